"""Shaft couplings and their hubs as columns. A coupling's `group` is that of the hubs which fit it."""

from __future__ import annotations

from typing import NamedTuple

from catalog.columns import Columns
from catalog.tables import Record
from catalog.variants import by_size, number_columns, or_last, size_of, variant_key

# Group 0 holds one hub of which nothing is known, for couplings that have none in the catalogue.
_UNKNOWN_HUB: Record = {"key": "", "group": 0, "inferred": False, "verified": True, "sources": ()}
_COUPLING_TEXTS = "key maker series size type_code design element temperature_factors sources".split()
_HUB_TEXTS = "key name material connection torque_by_bore fit sources".split()
# What a user may supply for a coupling, and no row of it holds.
_OPEN = ("rustproof", "hub_torque_nm")


class CouplingColumns(NamedTuple):
    couplings: Columns
    hubs: Columns


def coupling_columns(couplings: list[Record], hubs: list[Record]) -> CouplingColumns:
    """Couplings smallest first: by the largest bore of their hubs, then by top torque. Hubs likewise in each group."""
    groups = by_size((hub for hub in hubs if not hub["retired"]), "design")
    numbers = {size: number for number, size in enumerate(groups, 1)}
    ordered = [_UNKNOWN_HUB]
    for size, members in groups.items():
        members.sort(key=lambda hub: (not hub["connection"], or_last(hub["bore_max_mm"]), hub["id"]))
        ordered += (hub | {"group": numbers[size]} for hub in members)
    for coupling in couplings:
        size = size_of(coupling, "design")
        bores = [hub["bore_max_mm"] for hub in groups.get(size, ()) if hub["bore_max_mm"]]
        coupling.update(
            key=variant_key(*size, coupling["element"]),
            group=numbers.get(size, 0),
            largest_bore=max(bores, default=None),
            coupling_nominal_nm=coupling["torque_nominal_nm"],
            coupling_max_nm=coupling["torque_max_nm"],
        )
    couplings.sort(key=lambda row: (or_last(row["largest_bore"]), or_last(row["torque_max_nm"]), row["key"]))
    extra = ("group", "verified", "backlash_free", "coupling_nominal_nm", "coupling_max_nm", *_OPEN)
    return CouplingColumns(
        Columns.of(couplings, [*number_columns("couplings"), *extra], _COUPLING_TEXTS),
        Columns.of(ordered, [*number_columns("hubs"), "group", "verified"], _HUB_TEXTS),
    )
