"""Checks that limiters and shaft couplings share."""

from __future__ import annotations

from collections.abc import Iterator

from calculations.inputs import Values
from calculations.messages import N_, Message, message
from calculations.sheet import Check
from catalog.columns import Columns
from selector.matching.comparison import Comparison, Row, doubtful, fill, has_trait, within

# Inch bores are printed to a hundredth of a millimetre: 7/8 in stands as 22.22.
BORE_TOLERANCE_MM = 0.011


def speed(table: Columns, speed_rpm: float) -> Comparison:
    task, fix = N_("Confirm that it may run at {required}."), N_("It would fit at a speed of {high} or less.")
    return within("speed", speed_rpm, table, None, "speed_max_rpm", "rpm", task=task, fix=fix)


def bore(table: Columns, shaft_mm: float | None, name: str = "bore") -> Comparison:
    low, high = f"{name}_min_mm", f"{name}_max_mm"
    fix = N_("It would fit a shaft of {allowed}.")
    return within(name, shaft_mm, table, low, high, "mm", task=_bore_task, fix=fix, tolerance=BORE_TOLERANCE_MM)


def _bore_task(check: Check, _row: Row) -> Message:
    if check.required is not None:
        return fill(N_("Confirm that it can be had with a bore of {required}."), check)
    if check.name == "second_bore":
        return message("Give the second shaft's diameter, so that its bore can be checked.")
    return message("Give the shaft diameter, so that the bore can be checked.")


def surroundings(table: Columns, options: Values, ambient_c: float | None) -> Iterator[Comparison]:
    if ambient_c is not None:
        task, fix = N_("Confirm that it may work at {required}."), N_("It would fit at {allowed}.")
        yield within("temperature", ambient_c, table, "temp_min_c", "temp_max_c", "c", task=task, fix=fix)
    if options.get("rustproof"):
        task, fix = N_("Confirm that it is rustproof."), N_("This variant is not rustproof.")
        yield has_trait("rustproof", table, task=task, fix=fix)
    if options.get("backlash_free"):
        task, fix = N_("Confirm that it is free of backlash."), N_("It is not sold as free of backlash.")
        yield has_trait("backlash_free", table, task=task, fix=fix)


def published(table: Columns) -> Comparison:
    task = N_("Have the maker confirm the figures: some are inferred, not published for this very type.")
    return doubtful("published_figures", table["inferred"] == 1, task)
