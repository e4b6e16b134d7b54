"""Checks of torque limiters against a duty."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from calculations import duty as formulas
from calculations.duty import MARGIN, Duty, Start
from calculations.expression import variable
from calculations.inputs import Values
from calculations.limiter import inertia_task
from calculations.messages import N_, Message
from calculations.sheet import Check
from catalog.columns import Columns
from catalog.vocabulary import DIRECT_DESIGNS
from selector.matching import common_checks
from selector.matching.common_checks import BORE_TOLERANCE_MM
from selector.matching.comparison import Comparison, Row, doubtful, statuses, within
from selector.matching.half_checks import half_comparisons, joins_two_shafts


def limiter_comparisons(table: Columns, duty: Duty, options: Values) -> Iterator[Comparison]:
    yield within(
        "torque_range",
        duty.setting_nm,
        table,
        "torque_min_nm",
        "torque_max_nm",
        "nm",
        task=N_("Confirm that it can be set to {required}."),
        fix=N_("It would fit a setting of {allowed}."),
    )
    yield common_checks.speed(table, duty.speed_rpm)
    yield _bore(table, options.get("shaft_diameter_mm"))
    wants_direct = options.get("drive") == "direct" or options.get("design") in DIRECT_DESIGNS
    yield from half_comparisons(table, duty, options, wants_direct=wants_direct)
    if duty.start and duty.peak_torque_nm:
        yield _start(table, duty, duty.start, duty.peak_torque_nm)
    if duty.slip_power_w is not None:
        task = N_("Confirm that it sheds {required} of slip power.")
        fix = N_("It would fit at a slip power of {high} or less.")
        yield within("sheds_heat", duty.slip_power_w, table, None, "slip_power_max_w", "w", task=task, fix=fix)
    if width := options.get("element_width_mm"):
        task, fix = (
            N_("Confirm that it takes an element {required} wide."),
            N_("It takes an element up to {high} wide."),
        )
        yield within("element_width", width, table, None, "element_width_max_mm", "mm", task=task, fix=fix)
    yield from common_checks.surroundings(table, options)
    if "design" in options or "drive" in options:
        yield doubtful("design", table.is_in("design", [""]), N_("Confirm that it is made in the design you need."))
    elif joins_two_shafts(options):
        task = N_("It has no coupling half. Confirm how it joins the second shaft.")
        yield doubtful("design", ~table.is_in("design", DIRECT_DESIGNS), task)
    if "hub" in options:
        yield doubtful("hub", table.is_in("connection", [""]), common_checks.CONNECTION_TASK)
    yield common_checks.published(table)


def _bore(table: Columns, shaft_mm: float | None) -> Comparison:
    comparison = common_checks.bore(table, shaft_mm)
    stock = table["stock_bores_only"] == 1
    if shaft_mm is None or not stock.any():
        return comparison
    nearest = np.fmin(np.abs(table["bore_min_mm"] - shaft_mm), np.abs(table["bore_max_mm"] - shaft_mm))
    return comparison.at_best_unconfirmed(stock & (nearest > BORE_TOLERANCE_MM))


def _start(table: Columns, duty: Duty, start: Start, peak_nm: float) -> Comparison:
    """The start check of `calculations.limiter`, with each row's own inertia."""
    load_column = f"inertia_{duty.load_half}_kgm2"
    drive_column = "inertia_flange_kgm2" if duty.load_half == "hub" else "inertia_hub_kgm2"
    half = table[load_column]
    load_side = np.where(np.isnan(half), table["inertia_whole_kgm2"], half)
    drive_side = np.fmax(table[drive_column], 0)
    needed = formulas.start_torque(start, peak_nm, drive_side, np.fmax(load_side, 0))
    unknown = np.isnan(load_side) & (MARGIN * peak_nm >= duty.setting_nm)

    def task(_check: Check, row: Row) -> Message:
        critical = formulas.critical_share(
            variable("M_G", duty.setting_nm), variable("M_p", peak_nm), variable("M_s", start.steady_torque_nm)
        )
        if critical.value >= 1:
            return inertia_task(duty.load_half, None)
        sides = (
            variable("I_1", start.drive_inertia_kgm2 + (row[drive_column] or 0)),
            variable("I_2", start.load_inertia_kgm2),
        )
        return inertia_task(duty.load_half, formulas.allowed_clutch_inertia(*sides, critical).value)

    return Comparison(
        "holds_during_acceleration",
        statuses(needed >= duty.setting_nm, unknown),
        task,
        N_("It would hold with a setting above {required}."),
        (load_column, drive_column, "inertia_whole_kgm2"),
        required=needed,
        high=duty.setting_nm,
        unit="nm",
    )
