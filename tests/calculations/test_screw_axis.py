import math

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from calculations.messages import Refusal
from calculations.screw_axis import SCREW_AXIS
from tests.support import AXIS, CLUTCH

AXES = st.fixed_dictionaries(
    {
        "layout": st.sampled_from(["clutch_on_screw", "clutch_on_motor"]),
        "carriage_mass_kg": st.floats(5, 3000),
        "lead_mm": st.floats(2, 40),
        "inclination_deg": st.just(0) | st.floats(0.1, 90),
        "motor_speed_rpm": st.floats(500, 6000),
        "screw_speed_rpm": st.floats(500, 3000),
        "motor_rated_torque_nm": st.floats(5, 30),
        "motor_peak_torque_nm": st.floats(30, 120),
        "motor_inertia_kgm2": st.floats(1e-4, 0.05),
    }
).map(lambda varied: AXIS | varied)


def solved(**inputs):
    try:
        return SCREW_AXIS(**inputs)
    except Refusal:
        assume(False)


def start(sheet):
    return sheet.checks["holds_during_acceleration"].status


@given(AXES, st.floats(1.01, 3))
def test_a_heavier_carriage_never_lowers_the_acceleration_torque(axis, factor):
    light, heavy = solved(**axis), solved(**axis | {"carriage_mass_kg": axis["carriage_mass_kg"] * factor})
    assert heavy.values["acceleration_torque_nm"] >= light.values["acceleration_torque_nm"]


@given(AXES)
def test_acceleration_torque_agrees_with_newtons_law_for_the_carriage(axis):
    """In forces along the axis, which shares no formula with the method."""
    sheet = solved(**axis | {"layout": "clutch_on_screw"})
    per_metre = 2000 * math.pi / axis["lead_mm"]
    motor_per_metre = per_metre * axis["motor_speed_rpm"] / axis["screw_speed_rpm"]
    drive = (axis["motor_inertia_kgm2"] + 0.0006) * motor_per_metre**2 + 0.01132 * per_metre**2
    load = axis["carriage_mass_kg"] + 0.00067 * per_metre**2
    weight = axis["carriage_mass_kg"] * 9.81 * math.sin(math.radians(axis["inclination_deg"]))
    acceleration = (axis["motor_peak_torque_nm"] * motor_per_metre - weight) / (drive + load)
    assert sheet.values["acceleration_torque_nm"] == pytest.approx((load * acceleration + weight) / per_metre)


@given(AXES)
def test_each_remedy_cures_the_failure_and_none_goes_below_the_running_torque(axis):
    sheet = solved(**axis | CLUTCH)
    assert bool(sheet.remedies) == (sheet.verdict == "fail")
    for remedy in sheet.remedies:
        assert SCREW_AXIS(**axis | CLUTCH | {remedy.name: remedy.value}).verdict == "pass"


@given(AXES)
def test_the_allowed_clutch_inertia_is_the_exact_border(axis):
    sheet = solved(**axis)
    assume("allowed_clutch_inertia_kgm2" in sheet.values)
    allowed = sheet.values["allowed_clutch_inertia_kgm2"]
    half = f"clutch_{sheet.duty.load_half}_inertia_kgm2"
    assert start(sheet) == "unconfirmed"
    assert start(SCREW_AXIS(**axis | {half: allowed * 0.999})) == "pass"
    assert start(SCREW_AXIS(**axis | {half: allowed * 1.001})) == "fail"


def test_an_unknown_inertia_passes_only_where_none_could_matter():
    assert start(SCREW_AXIS(**AXIS | {"torque_setting_nm": 96})) == "unconfirmed"
    sheet = SCREW_AXIS(**AXIS | {"torque_setting_nm": 97})
    assert start(sheet) == "pass"
    assert [warning.code for warning in sheet.warnings] == ["motor_cannot_trip"]


def test_the_drive_side_half_alone_confirms_nothing():
    assert start(SCREW_AXIS(**AXIS | {"clutch_flange_inertia_kgm2": 0.000234})) == "unconfirmed"


def test_a_whole_inertia_goes_on_the_load_side():
    sheet = SCREW_AXIS(**AXIS | {"clutch_inertia_kgm2": 0.001})
    assert sheet.values["load_side_inertia_kgm2"] == pytest.approx(0.0020885 + 0.001, rel=1e-4)
    assert sheet.values["drive_side_inertia_kgm2"] == pytest.approx(0.02852)


def test_a_bored_aluminium_pulley():
    size = {"diameter_mm": 100, "length_mm": 30, "bore_mm": 20, "material": "aluminium", "inertia_kgm2": None}
    sheet = SCREW_AXIS(**AXIS | {f"screw_pulley_{name}": value for name, value in size.items()})
    mass = 2700 * math.pi * (0.05**2 - 0.01**2) * 0.03
    assert sheet.values["screw_pulley_inertia_kgm2"] == pytest.approx(mass * (0.05**2 + 0.01**2) / 2)


@pytest.mark.parametrize("principle", ["friction", "hysteresis", "locked"])
def test_a_load_holding_clutch_is_credited_with_no_energy(principle):
    sheet = SCREW_AXIS(**AXIS | {"principle": principle})
    assert not {"diverted_energy_j", "energy_with_clutch_j", "diverted_energy_percent"} & sheet.values.keys()
    assert any("No energy" in note.render() for note in sheet.assumptions)


def test_a_clutch_heavier_than_what_it_cuts_off_gains_nothing():
    sheet = SCREW_AXIS(**AXIS | {"clutch_hub_inertia_kgm2": 0.04})
    assert "no_energy_diverted" in [warning.code for warning in sheet.warnings]


@pytest.mark.parametrize(
    ("change", "name"),
    [
        ({"layout": "direct"}, "screw_speed_rpm"),
        ({"screw_inertia_kgm2": None}, "screw_inertia_kgm2"),
        ({"screw_inertia_kgm2": None, "screw_diameter_mm": 32}, "screw_length_mm"),
        ({"inclination_deg": 91}, "inclination_deg"),
        ({"motor_torque_limit_nm": 10}, "motor_torque_limit_nm"),
    ],
)
def test_contradictions_are_refused_by_name(change, name):
    with pytest.raises(Refusal) as refused:
        SCREW_AXIS(**AXIS | change)
    assert list(refused.value.errors) == [name]
