"""Conveyors, extruders, hoists and gearmotors: the Guide's start check, carried over to any drive. The method is ours.

Power and speed alone give a result, and each further figure sharpens it.

>>> round(ROTARY_DRIVE(motor_power_kw="2 hp", motor_speed_rpm=1750, ratio="20:1").values["torque_setting_nm"])
244
"""

from __future__ import annotations

from calculations import limiter
from calculations.duty import MARGIN, Duty, Start
from calculations.expression import GRAVITY, PI, Expr, constant, total
from calculations.formatting import Amount
from calculations.inputs import ask
from calculations.messages import N_, message, refusal
from calculations.method import Method, Worksheet
from calculations.motor import question_inertia, rated_torque
from calculations.sheet import SLACK, Check

FIELDS = (
    ask("motor_power_kw"),
    ask("motor_rated_torque_nm"),
    ask("motor_speed_rpm", required=True),
    ask("ratio", default=1.0),
    ask("efficiency", high=1, default=1.0),
    ask("service_factor", low=1, high=100, default=1.5),
    ask("load_torque_nm"),
    ask("pull_force_n"),
    ask("hanging_mass_kg"),
    ask("drum_diameter_mm"),
    ask("peak_torque_ratio", low=1, high=100),
    ask("motor_inertia_kgm2"),
    ask("load_inertia_kgm2", symbol="I_L", hint=N_("At the clutch shaft, without a hanging mass.")),
    ask("starts_under_load", "flag", default=True),
    *limiter.LIMITER_FIELDS,
)
_LOADS = ("load_torque_nm", "pull_force_n", "hanging_mass_kg")


def size_drive(sheet: Worksheet) -> None:
    n1, i, efficiency = sheet["motor_speed_rpm"], sheet["ratio"], sheet["efficiency"]
    rated = rated_torque(sheet, "motor_power_kw", n1)
    speed = sheet.step("clutch_speed_rpm", n1 / i)
    available = sheet.step("clutch_rated_torque_nm", rated * i * efficiency)
    running = sheet.step("running_torque_nm", _load_torque(sheet) or available)
    required = sheet.step("required_torque_nm", sheet["service_factor"] * running)
    setting = limiter.choose_setting(sheet, required)
    limiter.check_running_torque(sheet, setting, running)

    has_inertias = sheet.has("motor_inertia_kgm2") and sheet.has("load_inertia_kgm2")
    motor = None
    if has_inertias or sheet.has("peak_torque_ratio"):
        ratio = sheet.need("peak_torque_ratio", message("With the inertias, the start check needs the motor's peak."))
        peak = limiter.limited_peak(sheet, rated, sheet.step("motor_peak_torque_nm", ratio * rated))
        motor = limiter.Motor(rated, peak, sheet.step("clutch_peak_torque_nm", peak * i * efficiency))
    _check_load(sheet, running, available, motor)

    start = None
    if motor and has_inertias:
        start = _check_start(sheet, motor, setting, running, speed)
    else:
        _check_start_without_inertias(sheet, motor, setting)
    limiter.conclude(sheet, setting, motor.peak_at_clutch if motor else None)
    sheet.duty = Duty(
        speed_rpm=speed.value,
        setting_nm=setting.value,
        running_torque_nm=running.value,
        peak_torque_nm=motor.peak_at_clutch.value if motor else None,
        start=start,
        gravity_load=sheet.has("hanging_mass_kg"),
    )


def _load_torque(sheet: Worksheet) -> Expr | None:
    given = [name for name in _LOADS if sheet.has(name)]
    if not given:
        sheet.leave_unchecked(message("The load's own torque: the motor's rated torque stands in for it."))
        return None
    if given == ["load_torque_nm"]:
        return sheet["load_torque_nm"]
    if "load_torque_nm" in given:
        raise refusal("load_torque_nm", message("Give the load as a torque or at a drum, not both."))
    forces = [sheet["pull_force_n"]] if sheet.has("pull_force_n") else []
    if sheet.has("hanging_mass_kg"):
        forces.append(sheet["hanging_mass_kg"] * GRAVITY)
    return sheet.step("load_torque_nm", total(*forces) * sheet["drum_diameter_mm"] / 2000)


def _check_load(sheet: Worksheet, running: Expr, available: Expr, motor: limiter.Motor | None) -> None:
    name = next((name for name in _LOADS if sheet.has(name)), None)
    load = Amount(running.value, "nm")
    if name and motor and running.value >= motor.peak_at_clutch.value:
        raise refusal(name, limiter.stalling(running, motor.peak_at_clutch))
    if running.value > available.value * SLACK:
        rated = Amount(available.value, "nm")
        text = message("The load of {load} is above the motor's rated {rated} at the clutch.", load=load, rated=rated)
        sheet.warn("load_exceeds_rated_torque", text)


def _check_start(sheet: Worksheet, motor: limiter.Motor, setting: Expr, running: Expr, speed: Expr) -> Start:
    question_inertia(sheet, sheet["motor_inertia_kgm2"], motor.rated)
    loaded = sheet.answer("starts_under_load")
    drive, load = sheet["motor_inertia_kgm2"] * sheet["ratio"] ** 2, sheet["load_inertia_kgm2"]
    if mass := sheet.optional("hanging_mass_kg"):
        if not loaded:
            raise refusal("starts_under_load", message("A drive with a hanging mass always starts under load."))
        load = load + sheet.step("hanging_inertia_kgm2", mass * (sheet["drum_diameter_mm"] / 2000) ** 2)
    steady = sheet.step("steady_torque_nm", running if loaded else constant(0))
    clutch = limiter.clutch_inertia(sheet, "flange")
    drive_side = sheet.step("drive_side_inertia_kgm2", drive + clutch.hub)
    load_side = sheet.step("load_side_inertia_kgm2", load + clutch.flange)
    limiter.check_start(sheet, setting, motor, steady, (drive_side, load_side), clutch)
    omega = sheet.step("clutch_angular_speed_rad_s", PI * speed / 30)
    limiter.energies(sheet, (drive + load) * omega**2 / 2, load_side * omega**2 / 2)
    return Start(steady.value, drive.value, load.value)


def _check_start_without_inertias(sheet: Worksheet, motor: limiter.Motor | None, setting: Expr) -> None:
    for name in ("motor_inertia_kgm2", "load_inertia_kgm2", "starts_under_load"):
        if sheet.has(name):
            sheet.answer(name)  # one half of a pair is no mistake, so it draws no warning
    check = Check("holds_during_acceleration", "unconfirmed", high=setting.value, unit="nm")
    if motor and MARGIN * motor.peak_at_clutch.value < setting.value:
        sheet.check(check._replace(status="pass", required=MARGIN * motor.peak_at_clutch.value))
        return
    task = message("Confirm that a start does not trip it, or give both inertias and the motor's peak torque.")
    sheet.check(check._replace(note=task))
    sheet.leave_unchecked(message("The start: it needs the inertias of the motor and the load, and the motor's peak."))


ROTARY_DRIVE = Method("rotary_drive", N_("Rotary drive"), FIELDS, size_drive)
