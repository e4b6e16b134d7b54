"""The closed forms against a step-by-step integration of the same model."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.collision import COLLISION, force_curves
from tests.support import AXIS, CLUTCH

COLLISIONS = st.fixed_dictionaries(
    {
        "layout": st.sampled_from(["clutch_on_screw", "clutch_on_motor"]),
        "carriage_mass_kg": st.floats(50, 3000),
        "obstacle_stiffness_n_um": st.sampled_from([0.5, 3, 20, 100, 400]),
        "reaction_time_ms": st.floats(0, 60).map(lambda ms: round(ms, 1)),
        "torque_setting_nm": st.floats(15, 250),
    }
).map(lambda varied: AXIS | CLUTCH | varied)


def integrate(values, protection):
    """Times and forces until the carriage stops, from Newton's law alone."""
    c, speed = values["obstacle_stiffness_n_um"] * 1e6, values["feed_speed_m_s"]
    motor, setting, load = values["motor_force_n"], values["setting_force_n"], values["load_side_mass_kg"]
    has_clutch = protection in ("disconnecting", "slipping")
    mass = values["drive_side_mass_kg"] + load if has_clutch else values["equivalent_mass_kg"]
    step = math.sqrt(load / c) / 1500
    # Speed control holds the speed until something gives, so that stretch is a straight line.
    force = min(motor, setting) if has_clutch else motor
    time = limit_reached = force / (c * speed)
    tripped, trace = has_clutch and setting <= motor, [(0, 0), (time, force)]
    while speed > 0:
        if tripped:
            acceleration = ((setting if protection == "slipping" else 0) - force) / load
        else:
            brakes = protection == "current_monitoring" and time - limit_reached >= values["reaction_time_ms"] / 1000
            acceleration = ((-motor if brakes else motor) - force) / mass
            tripped = has_clutch and force + load * acceleration >= setting
        speed += acceleration * step
        force, time = force + c * speed * step, time + step
        trace.append((time, force))
    return np.array(trace).T


@settings(max_examples=30)
@given(COLLISIONS)
def test_peaks_and_curves_match_the_integration(inputs):
    values = COLLISION(**inputs).values
    for protection, (times, forces) in force_curves(values).items():
        stepped_times, stepped = integrate(values, protection)
        peak = values[f"peak_force_{protection}_n"]
        assert stepped.max() == pytest.approx(peak, rel=3e-3), protection
        assert np.interp(stepped_times, times, forces) == pytest.approx(stepped, abs=6e-3 * peak), protection


@given(COLLISIONS)
def test_monitoring_never_makes_it_worse_and_slipping_never_beats_disconnecting(inputs):
    values = COLLISION(**inputs).values
    assert values["peak_force_current_monitoring_n"] <= values["peak_force_unprotected_n"] * (1 + 1e-12)
    assert values["peak_force_disconnecting_n"] <= values["peak_force_slipping_n"] * (1 + 1e-12)
