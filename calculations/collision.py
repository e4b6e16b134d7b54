"""An estimate of the force with which a screw axis hits an obstacle. The method is ours.

A rigid drive without friction or gravity meets a linear spring. Speed control holds the speed until the force reaches
the motor's limit, and the motor then pushes at that limit. Every phase is harmonic, so nothing is integrated.
"""

from __future__ import annotations

import math
from collections.abc import Mapping

import numpy as np

from calculations import screw_axis
from calculations.expression import PI, cos, degrees, sin, smallest, sqrt
from calculations.inputs import ask
from calculations.messages import N_, message
from calculations.method import Method, Worksheet

OWN_FIELDS = (ask("obstacle_stiffness_n_um", default=100.0), ask("reaction_time_ms", low=0, default=10.0))
ESTIMATE = message(
    "The collision forces are an estimate: a rigid drive without friction or gravity meets a linear spring."
)
Curve = tuple[np.ndarray, np.ndarray]  # seconds from first contact, and newtons
_POINTS = 40


def estimate(sheet: Worksheet) -> None:
    axis = screw_axis.size_axis(sheet)
    v = axis.feed_speed
    c = sheet.step("stiffness_n_m", sheet["obstacle_stiffness_n_um"] * 1_000_000)
    m = sheet.step("equivalent_mass_kg", axis.total_inertia * (axis.motor_omega / v) ** 2)
    m1 = sheet.step("drive_side_mass_kg", axis.drive_side * (axis.clutch_omega / v) ** 2)
    m2 = sheet.step("load_side_mass_kg", axis.load_side * (axis.clutch_omega / v) ** 2)
    motor = sheet.step("motor_force_n", axis.motor_peak * axis.motor_omega / v)
    setting = sheet.step("setting_force_n", axis.setting * axis.clutch_omega / v)
    impact = sheet.step("impact_force_n", v * sqrt(c * m))

    sheet.step("peak_force_unprotected_n", motor + impact)
    phase = degrees(180) / PI * (sheet["reaction_time_ms"] / 1000) * sqrt(c / m)
    theta = sheet.step("reaction_angle_deg", smallest(phase, degrees(90)))
    braked = sqrt((2 * motor + impact * sin(theta)) ** 2 + (impact * cos(theta)) ** 2) - motor
    sheet.step("peak_force_current_monitoring_n", braked)

    if setting.value <= motor.value:
        trip, speed_squared = sheet.step("trip_force_n", setting), v**2
    else:
        trip = sheet.step("trip_force_n", motor + (setting - motor) * ((m1 + m2) / m1))
        speed_squared = v**2 - (trip - motor) ** 2 / (c * (m1 + m2))
    if speed_squared.value <= 0:
        for name in ("peak_force_disconnecting_n", "peak_force_slipping_n"):
            sheet.step(name, motor + v * sqrt(c * (m1 + m2)))
        sheet.warn("clutch_never_trips", message("In this collision the force never reaches the clutch's setting."))
    else:
        speed = sheet.step("trip_speed_m_s", v if setting.value <= motor.value else sqrt(speed_squared))
        sheet.step("peak_force_disconnecting_n", sqrt(trip**2 + c * m2 * speed**2))
        sheet.step("peak_force_slipping_n", setting + sqrt((trip - setting) ** 2 + c * m2 * speed**2))
    sheet.assume(ESTIMATE)


def force_curves(values: Mapping[str, float]) -> dict[str, Curve]:
    """The force over time for each `peak_force_<name>_n` of a sheet, up to the rebound after the first peak."""
    c, v, motor = values["stiffness_n_m"], values["feed_speed_m_s"], values["motor_force_n"]
    m, m2 = values["equivalent_mass_kg"], values["load_side_mass_kg"]
    both = values["drive_side_mass_kg"] + m2

    def ramp(force: float) -> Curve:
        return np.array([0, force / (c * v)]), np.array([0, force])

    def swing(before: Curve, push: float, mass: float, speed: float, until: float | None = None) -> Curve:
        """A mass, pushed with a constant force, goes on compressing the spring: up to the phase `until`, or back."""
        offset, swell = before[1][-1] - push, speed * math.sqrt(c * mass)
        if until is None:
            amplitude = math.hypot(offset, swell)
            until = math.atan2(swell, offset) + math.acos(min(max(-push, 0) / amplitude, 1))
        phases = np.linspace(0, until, _POINTS)[1:]
        times, forces = (
            before[0][-1] + phases * math.sqrt(mass / c),
            push + offset * np.cos(phases) + swell * np.sin(phases),
        )
        return np.append(before[0], times), np.append(before[1], forces)

    theta = math.radians(values["reaction_angle_deg"])
    curves = {
        "unprotected": swing(ramp(motor), motor, m, v),
        "current_monitoring": swing(swing(ramp(motor), motor, m, v, theta), -motor, m, v * math.cos(theta)),
    }
    if "trip_speed_m_s" not in values:
        return curves | dict.fromkeys(("disconnecting", "slipping"), swing(ramp(motor), motor, both, v))
    trip, speed = values["trip_force_n"], values["trip_speed_m_s"]
    tripped = ramp(trip) if trip <= motor else swing(ramp(motor), motor, both, v, math.acos(min(speed / v, 1)))
    return curves | {
        "disconnecting": swing(tripped, 0, m2, speed),
        "slipping": swing(tripped, values["setting_force_n"], m2, speed),
    }


COLLISION = Method("collision", N_("Collision"), (*screw_axis.FIELDS, *OWN_FIELDS), estimate)
