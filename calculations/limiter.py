"""The part of sizing that every drive shares: the setting, the start check with its remedies, and the energies."""

from __future__ import annotations

from typing import NamedTuple

from calculations import duty
from calculations.duty import MARGIN, Half
from calculations.expression import Expr, constant, variable
from calculations.formatting import Amount, round_above, round_below
from calculations.inputs import ask
from calculations.messages import Message, message, refusal
from calculations.method import Worksheet
from calculations.principles import PRINCIPLES, SIGNALS, SLIPPING, SWITCHES
from calculations.sheet import OURS, SLACK, Check, Citation, Remedy, Status
from calculations.sources import guide

CLUTCH_INERTIA_FIELDS = (
    ask("clutch_hub_inertia_kgm2", low=0),
    ask("clutch_flange_inertia_kgm2", low=0),
    ask("clutch_inertia_kgm2", low=0),
)
# What the earlier steps of a selection have decided.
CONTEXT_FIELDS = (ask("principle", choices=PRINCIPLES), ask("signal", choices=SIGNALS))
WEAKEST_PART_FIELDS = (
    ask("weakest_part_torque_nm"),
    ask("setting_tolerance_percent", low=0, high=100, default=10.0),
)
LIMITER_FIELDS = (
    ask("torque_setting_nm"),
    ask("motor_torque_limit_nm"),
    *WEAKEST_PART_FIELDS,
    *CLUTCH_INERTIA_FIELDS,
    *CONTEXT_FIELDS,
)


class ClutchInertia(NamedTuple):
    """The clutch's two halves, with zero for one that is not known."""

    hub: Expr
    flange: Expr
    load_half: Half
    load_side_known: bool


class Motor(NamedTuple):
    """The motor's rated and peak torque at its own shaft, and that peak at the clutch."""

    rated: Expr
    peak: Expr
    peak_at_clutch: Expr


def clutch_inertia(sheet: Worksheet, load_half: Half) -> ClutchInertia:
    """Only the load-side half can make a start fail, so only that one has to be known."""
    symbols = {"hub": "I_N", "flange": "I_D"}
    halves = {half: sheet.optional(f"clutch_{half}_inertia_kgm2") for half in symbols}
    whole = sheet.optional("clutch_inertia_kgm2")
    if halves[load_half] is None and whole:
        halves[load_half] = variable(symbols[load_half], whole.value, exact=True)
        sheet.assume(message("Only the clutch's whole inertia is known. All of it is put on the load side."))
    elif halves[load_half] is None:
        sheet.assume(message("The clutch's own inertia is not known. It is taken as zero in M_A and the energies."))
    elif None in halves.values():
        sheet.assume(
            message("The inertia of the clutch's drive side is not known and is taken as zero, which is safe.")
        )
    if whole and sheet.has(f"clutch_{load_half}_inertia_kgm2"):
        sheet.assume(message("The inertia of the clutch's load side is known, so its whole inertia is not used."))
    hub, flange = (halves[half] or variable(symbol, 0.0) for half, symbol in symbols.items())
    return ClutchInertia(hub, flange, load_half, halves[load_half] is not None)


def limited_peak(sheet: Worksheet, rated: Expr, peak: Expr) -> Expr:
    """The motor's peak torque, or the lower limit that its drive is set to."""
    limit = sheet.optional("motor_torque_limit_nm")
    if limit is None or limit.value >= peak.value:
        return peak
    if limit.value * SLACK < rated.value:
        raise refusal(
            "motor_torque_limit_nm",
            message("A limit below the rated torque of {rated} could drop the load.", rated=Amount(rated.value, "nm")),
        )
    sheet.warn(
        "motor_torque_limited",
        message("This result holds only if the drive limits the motor to {limit}.", limit=Amount(limit.value, "nm")),
    )
    return limit


def choose_setting(sheet: Worksheet, required: Expr, citation: Citation = OURS) -> Expr:
    return sheet.optional("torque_setting_nm") or sheet.step("torque_setting_nm", required, citation)


def stalling(load: Expr, peak: Expr) -> Message:
    amounts = {"load": Amount(load.value, "nm"), "peak": Amount(peak.value, "nm")}
    return message("This load of {load} stalls the motor, whose peak at the clutch is {peak}.", **amounts)


def check_running_torque(sheet: Worksheet, setting: Expr, running: Expr) -> None:
    least = sheet.step("running_torque_with_margin_nm", MARGIN * running)
    holds = least.value <= setting.value * SLACK
    note = None if holds else message("The clutch would trip during normal work.")
    sheet.check(Check("carries_running_torque", _status(holds), least.value, high=setting.value, unit="nm", note=note))


def check_start(
    sheet: Worksheet,
    setting: Expr,
    motor: Motor,
    steady: Expr,
    sides: tuple[Expr, Expr],
    clutch: ClutchInertia,
    citation: Citation = OURS,
) -> None:
    """Does the clutch stay engaged through a start at the motor's peak torque?"""
    drive_side, load_side = sides
    peak = motor.peak_at_clutch
    share = sheet.step("load_share", duty.load_share(drive_side, load_side), citation)
    torque = sheet.step("acceleration_torque_nm", duty.acceleration_torque(peak, steady, share), citation)
    needed = sheet.step("acceleration_torque_with_margin_nm", MARGIN * torque, citation._replace(number=""))
    status: Status = "pass"
    note = None
    if needed.value >= setting.value:
        status, note = "fail", message("The clutch would trip while the drive accelerates.")
        _offer_motor_limit(sheet, setting, motor, steady, share)
    elif not clutch.load_side_known and MARGIN * peak.value >= setting.value:
        status, note = "unconfirmed", _inertia_task(sheet, setting, peak, steady, sides, clutch.load_half)
    sheet.check(Check("holds_during_acceleration", status, needed.value, high=setting.value, unit="nm", note=note))


def _inertia_task(
    sheet: Worksheet, setting: Expr, peak: Expr, steady: Expr, sides: tuple[Expr, Expr], load_half: Half
) -> Message:
    critical = duty.critical_share(setting, peak, steady)
    if critical.value >= 1:  # exactly on the edge: any finite inertia holds, and no limit can be named
        return inertia_task(load_half, None)
    critical = sheet.step("critical_load_share", critical)
    allowed = sheet.step("allowed_clutch_inertia_kgm2", duty.allowed_clutch_inertia(*sides, critical))
    return inertia_task(load_half, allowed.value)


def inertia_task(load_half: Half, allowed_kgm2: float | None) -> Message:
    if allowed_kgm2 is None:
        return message("Confirm the clutch's inertia.")
    limit = Amount(round_below(allowed_kgm2) if allowed_kgm2 > 0 else 0.0, "kgm2")
    if load_half == "hub":
        return message("Confirm that the hub-side inertia is below {limit}.", limit=limit)
    return message("Confirm that the flange-side inertia is below {limit}.", limit=limit)


def _offer_motor_limit(sheet: Worksheet, setting: Expr, motor: Motor, steady: Expr, share: Expr) -> None:
    if setting.value / MARGIN <= steady.value:
        return
    limit = ((setting / MARGIN - steady) / share + steady) * (motor.peak / motor.peak_at_clutch)
    if limit.value < motor.rated.value:  # a lower limit could drop the load
        return
    sheet.step("allowed_motor_peak_torque_nm", limit)
    rounded = max(round_below(limit.value), motor.rated.value)
    text = message("Limit the motor's torque to {limit}", limit=Amount(rounded, "nm"))
    sheet.remedies.append(Remedy("motor_torque_limit_nm", rounded, text))


def energies(sheet: Worksheet, whole: Expr, after_trip: Expr, *, cited: bool = False) -> None:
    """The kinetic energy that meets an obstacle. Only a clutch that disconnects keeps any of it away."""

    def cite(equation: int) -> Citation:
        return guide(equation) if cited else OURS

    without = sheet.step("energy_without_clutch_j", whole, cite(8))
    if reason := why_nothing_is_diverted(sheet.answer("principle")):
        sheet.assume(reason)
        return
    remaining = sheet.step("energy_with_clutch_j", after_trip, cite(9))
    residual = sheet.step("residual_energy_percent", 100 * (remaining / without), cite(10))
    sheet.step("diverted_energy_j", without - remaining, cite(11))
    sheet.step("diverted_energy_percent", 100 - residual, cite(12))
    if residual.value >= 100:
        sheet.warn(
            "no_energy_diverted",
            message("Here the clutch gains nothing in a collision: it adds more moving mass than it disconnects."),
        )


def why_nothing_is_diverted(principle: str | None) -> Message | None:
    if principle in SLIPPING:
        return message("No energy is counted as diverted: a slipping clutch goes on pushing with M_G.")
    if principle == "locked":
        return message("No energy is counted as diverted: a locked clutch passes the whole torque.")
    return None


def conclude(sheet: Worksheet, setting: Expr, peak: Expr | None) -> None:
    """The checks and advice that compare the setting with everything above."""
    for context in CONTEXT_FIELDS:
        sheet.answer(context.name)
    if peak is not None and setting.value > peak.value * SLACK:
        sheet.warn(
            "motor_cannot_trip",
            message(
                "The setting of {setting} is above the {peak} that the motor can deliver at the clutch. "
                "Only an impact can trip it; a slow jam cannot.",
                setting=Amount(setting.value, "nm"),
                peak=Amount(peak.value, "nm"),
            ),
        )
    if (running := sheet.checks.get("carries_running_torque")) and running.status == "fail":
        sheet.remedies.clear()  # a limit on the motor would not be enough, and might stall it
    holding = [sheet.checks[name] for name in HOLDING_CHECKS if name in sheet.checks]
    lowest = max((sheet.steps[name].value for name in HOLDING_TORQUES if name in sheet.steps), default=0.0)
    highest = _check_weakest_part(sheet, setting, peak)
    if highest is not None and highest <= lowest:
        sheet.warn(
            "no_safe_setting",
            message(
                "No setting both holds and protects: the drive needs more than {lowest}, and the weakest part allows "
                "at most {highest}. Give the real load torque, soften the start, strengthen that part or "
                "move the clutch.",
                lowest=Amount(lowest, "nm"),
                highest=Amount(highest, "nm"),
            ),
        )
    elif any(check.status == "fail" for check in holding):
        raised = round_above(lowest)
        _offer_setting(sheet, raised if highest is None or raised <= highest else (lowest + highest) / 2)
    elif holding and highest is not None and setting.value > highest * SLACK:
        lowered = round_below(highest)
        _offer_setting(sheet, lowered if lowered > lowest else (lowest + highest) / 2)


HOLDING_TORQUES = ("running_torque_with_margin_nm", "acceleration_torque_with_margin_nm")
HOLDING_CHECKS = ("carries_running_torque", "holds_during_acceleration")


def _offer_setting(sheet: Worksheet, setting: float) -> None:
    sheet.step("suggested_setting_nm", constant(setting))
    text = message("Set the clutch to {setting}", setting=Amount(setting, "nm", 5))
    sheet.remedies.insert(0, Remedy("torque_setting_nm", setting, text))


def _check_weakest_part(sheet: Worksheet, setting: Expr, peak: Expr | None) -> float | None:
    """Returns the highest setting that protects the weakest part, if one was named."""
    weakest = sheet.optional("weakest_part_torque_nm")
    if weakest is None:
        sheet.leave_unchecked(message("Protection of the weakest part: its torque was not given."))
        return None
    scatter = 1 + sheet["setting_tolerance_percent"] / 100
    seen = sheet.step("highest_trip_torque_nm", setting * scatter).value
    highest: float = sheet.step("highest_setting_nm", weakest / scatter).value
    status = _status(seen <= weakest.value * SLACK)
    note = message("This check is static. An impact adds to the load.")
    if status == "fail":
        note = message(
            "The part would break before the clutch trips. This check is static: an impact adds to the load."
        )
    if sheet.answer("principle") == "locked":
        seen = max(seen, peak.value if peak else 0.0)
        if sheet.answer("signal") not in SWITCHES:
            status, note = "fail", message("A locked clutch limits nothing, and without a switch it protects nothing.")
            sheet.remedies.append(Remedy("signal", "proximity_switch", message("Add a proximity switch")))
            sheet.check(Check("protects_weakest_part", status, note=note))
            return highest
        if seen > weakest.value * SLACK:
            status, note = "fail", message("A locked clutch only signals, so the part sees the motor's peak torque.")
        else:
            status = "unconfirmed"
            note = message("Confirm that the drive stops before the part is overloaded: a locked clutch only signals.")
    sheet.check(Check("protects_weakest_part", status, seen, high=weakest.value, unit="nm", note=note))
    return highest


def _status(holds: bool) -> Status:
    return "pass" if holds else "fail"
