"""Finds the hub of each coupling that takes a shaft, and checks its joint with that shaft."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from calculations import parallel_key as keys
from calculations.expression import constant, variable
from calculations.inputs import Values
from calculations.messages import N_, Message, message
from calculations.sheet import Check
from catalog.columns import Columns
from selector.matching import common_checks
from selector.matching.comparison import FAIL, NOT_APPLICABLE, PASS, Comparison, Row, fill, statuses

SHAFTS = {"": "shaft_diameter_mm", "second_": "second_shaft_diameter_mm"}


class Joint(NamedTuple):
    """One shaft in a hub, for every row."""

    is_keyless: np.ndarray
    pressure: np.ndarray
    allowed_pressure: np.ndarray
    carried_torque: np.ndarray


def _joint(hubs: Columns, shaft_mm: float | None, torque: Any, options: Values, supplied: Columns | None) -> Joint:
    """`supplied` holds what the user has added for figures that a hub lacks."""
    length, allowed = hubs["hub_length_mm"], hubs.each("material", keys.allowed_pressure)
    if supplied is not None:
        length = np.where(np.isnan(length), supplied["hub_length_mm"], length)
        allowed = np.where(np.isnan(allowed), supplied["hub_pressure_max_mpa"], allowed)
    pressure = np.full(len(hubs), np.nan)
    if shaft_mm and (key := keys.key_for(shaft_mm)):
        ends = options.get("round_ends", True)
        bearing = keys.bearing_length(variable("L", length), constant(key.width_mm), round_ends=ends)
        count = keys.EFFECTIVE_KEYS[options.get("key_count", 1.0)]
        shaft, height, depth, effective = map(constant, (shaft_mm, key.height_mm, key.shaft_depth_mm, count))
        computed = keys.hub_pressure(variable("T", torque), shaft, height, depth, bearing, effective).value
        pressure = np.where(bearing.value > 0, computed, np.nan)
    carried = common_checks.friction_torque(hubs, shaft_mm, supplied)
    return Joint(hubs.is_in("connection", ["keyless"]), pressure, allowed, carried)


def best_hubs(couplings: Columns, hubs: Columns, shaft_mm: float | None, torque_nm: float, options: Values) -> Columns:
    """For each coupling, the smallest hub with the best verdict on this shaft, or else the nearest miss."""
    with np.errstate(all="ignore"):
        bore = common_checks.bore(hubs, shaft_mm)
        joint = _joint(hubs, shaft_mm, torque_nm, options, None)
        use = np.where(joint.is_keyless, torque_nm / joint.carried_torque, joint.pressure / joint.allowed_pressure)
        # A hub of unknown strength is no way out where even steel would fail.
        use = np.where(np.isnan(use) & ~joint.is_keyless & (joint.pressure > keys.STRONGEST_MPA), np.inf, use)
        gap = bore.shortfall(np.arange(len(hubs)))
    strength = statuses(use > 1, np.isnan(use) | hubs.is_in("connection", [""]))
    unwanted = hubs.each("connection", lambda kind: options.get("hub", kind) != kind and 1 + bool(kind))
    fails = (bore.status == FAIL) | (strength == FAIL)
    order = np.lexsort((np.where(strength == FAIL, use, 0), strength, bore.status, gap, fails, unwanted, hubs["group"]))
    _, firsts = np.unique(hubs["group"][order], return_index=True)
    return hubs.take(order[firsts][couplings["group"].astype(int)])


def with_hubs(couplings: Columns, first: Columns, second: Columns) -> Columns:
    """Couplings with the columns of their two hubs. A figure that belongs to both is unknown if either lacks it."""
    arrays = dict(couplings.arrays)
    for prefix, hubs in zip(SHAFTS, (first, second), strict=True):
        arrays |= {f"{prefix}bore_{end}_mm": hubs[f"bore_{end}_mm"] for end in ("min", "max")}
        arrays |= {f"{prefix}hub_{name}": hubs[name] for name in ("name", "material", "connection", "sources")}
        arrays[f"{prefix}key_length_mm"] = hubs["hub_length_mm"]
    allowed = [hubs.each("material", keys.allowed_pressure) for hubs in (first, second)]
    return Columns(
        arrays
        | {name: (first[name] + second[name]) / 2 for name in ("inertia_whole_kgm2", "total_length_mm")}
        | {name: np.maximum(first[name], second[name]) for name in ("gap_mm", "outer_diameter_mm")}
        | {
            "hub_length_mm": np.minimum(first["hub_length_mm"], second["hub_length_mm"]),
            "hub_pressure_max_mpa": np.minimum(*allowed),
            "inferred": np.maximum.reduce([part["inferred"] for part in (couplings, first, second)]),
            "verified": np.minimum.reduce([part["verified"] for part in (couplings, first, second)]),
        }
    )


def hub_comparisons(table: Columns, pair: list[Columns], torque: np.ndarray, options: Values) -> Iterator[Comparison]:
    """Each check stands once, for whichever of the two hubs is worse off."""
    keyed, keyless = [], []
    for hubs, shaft in zip(pair, SHAFTS.values(), strict=True):
        joint = _joint(hubs, options.get(shaft), torque, options, table)
        keyed.append(
            _key_pressure(joint).at_best_unconfirmed(hubs.is_in("connection", [""])).only_for(~joint.is_keyless)
        )
        keyless.append(common_checks.hub_torque(table, torque, joint.carried_torque).only_for(joint.is_keyless))
    yield _worse(*keyed)
    yield _worse(*keyless)
    if wanted := options.get("hub"):
        unknown = np.any([hubs.is_in("connection", [""]) for hubs in pair], axis=0)
        other = np.any([~hubs.is_in("connection", [wanted, ""]) for hubs in pair], axis=0)
        fix = N_("The catalogue has no hub with this shaft connection for it.")
        yield Comparison("hub", statuses(other, unknown), common_checks.CONNECTION_TASK, fix)


def key_beyond_steel(comparisons: list[Comparison]) -> np.ndarray:
    """Rows that can hardly be confirmed, although their hub's strength is not known."""
    key = next(comparison for comparison in comparisons if comparison.name == "hub_bears_key")
    beyond: np.ndarray = (key.status > PASS) & (key.required > keys.STRONGEST_MPA) & np.isnan(key.high)
    return beyond


def _key_pressure(joint: Joint) -> Comparison:
    pressure, allowed = joint.pressure, joint.allowed_pressure
    return Comparison(
        "hub_bears_key",
        statuses(pressure > allowed + 1e-9, np.isnan(pressure) | np.isnan(allowed)),
        _key_task,
        N_("The hub's keyway bears {high}. Use two keys, a stronger material or a larger shaft."),
        ("hub_length_mm", "hub_pressure_max_mpa"),
        required=pressure,
        high=allowed,
        unit="mpa",
    )


def _key_task(check: Check, _row: Row) -> Message:
    if check.required is None:
        return message("Confirm that each hub's joint with its shaft carries the required peak torque.")
    return fill(N_("Confirm that the hub bears a key pressure of {required}. Grey iron bears 120, steel 210."), check)


def _worse(first: Comparison, second: Comparison) -> Comparison:
    def strain(comparison: Comparison) -> np.ndarray:
        return np.nan_to_num(comparison.required / np.nan_to_num(comparison.high, nan=1.0))

    tied = (second.status == first.status) & (second.status != NOT_APPLICABLE)
    take = (second.status > first.status) | (tied & (strain(second) > strain(first)))
    first.status = np.where(take, second.status, first.status)
    first.required, first.high = (
        np.where(take, second.required, first.required),
        np.where(take, second.high, first.high),
    )
    return first
