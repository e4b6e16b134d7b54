import math

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from calculations.detent_clutch import DETENT_CLUTCH
from calculations.friction_clutch import FRICTION_CLUTCH
from calculations.inputs import read_value
from calculations.messages import Refusal
from calculations.rope_clutch import ROPE_CLUTCH
from calculations.trip_test import TRIP_TEST
from calculations.typed_numbers import NumberError
from tests.support import case

CAM = case("rig's cam clutch")["input"] | {"spring_force_n": None}
CONE = case("rig's cone clutch")["input"] | {"trip_torque_nm": None, "friction": 0.35}
ROPE = case("paper's clutch at 20 degrees")["input"]
CALIBRATION = {"spring_calibration": "100=46,5; 200=41; 300=36"}
# The Lab's table 2: degrees of freedom, and the factor at 0.90 and 0.95.
STUDENT = [(1, 6.31, 12.7), (2, 2.92, 4.3), (3, 2.35, 3.18), (4, 2.13, 2.78), (5, 2.02, 2.57)]


@pytest.mark.parametrize(("freedom", "at_90", "at_95"), [*STUDENT, (999, 1.645, 1.96)])
def test_students_factor_against_the_manuals_table_and_the_normal_limit(freedom, at_90, at_95):
    for confidence, printed in ((0.9, at_90), (0.95, at_95)):
        sheet = TRIP_TEST(torques_nm=[40] * freedom + [41], confidence=confidence)
        assert sheet.values["student_factor"] == pytest.approx(printed, abs=0.007)


def test_the_accuracy_limit_is_inclusive_and_can_be_changed():
    assert TRIP_TEST(torques_nm=[10, 12]).verdict == "pass"
    assert TRIP_TEST(torques_nm=[10, 12], accuracy_limit=1.1).verdict == "fail"


def read_list(text, language="en"):
    return read_value(TRIP_TEST.by_name["torques_nm"], text, language)


@pytest.mark.parametrize(
    ("text", "numbers"),
    [
        ("41\t44,5\t39\r\n", [41, 44.5, 39]),
        ("41\n44.5\n\n39\n", [41, 44.5, 39]),
        ("41; 44,5; 39;", [41, 44.5, 39]),
        ("41, 44.5, 39", [41, 44.5, 39]),
        ("41,5, 44,5", [41.5, 44.5]),
        ("41,44.5,39", [41, 44.5, 39]),
        ("41,5 44,5", [41.5, 44.5]),
        ("940,1010,985", [940, 1010, 985]),
        ("940 985 1010", [940, 985, 1010]),
        ("98 102 99", [98, 102, 99]),
        ("985\n1 010", [985, 1010]),
        ("985 1\u00a0010", [985, 1010]),
        ("5,341\n5,42", [5.341, 5.42]),
        ("41 N·m; 0,044 kN·m", [41, 44]),
    ],
)
def test_lists_as_people_paste_them(text, numbers):
    assert read_list(text) == numbers


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("41,5,44,5", "one number (41.5) or two (41; 5)"),
        ("41,5,44", "one number (41.5)"),
        ("940,985", "or two (940; 985)"),
        ("985 1 010", "one number (1010)"),
        ("1,010\n1,020", "1010 or 1.010"),
        ("41\t42\n43\t44", "table"),
        ("41; x; 39", "Reading 2"),
        ("41; -3", "Reading 2"),
        ("1;" * 1001, "at most 1000"),
    ],
    ids=range(9),
)
def test_a_list_that_could_be_read_two_ways_is_queried(text, cause):
    with pytest.raises(NumberError) as refused:
        read_list(text)
    assert cause in str(refused.value)


@given(
    st.lists(st.integers(1000, 2900), min_size=2, max_size=30),
    st.sampled_from(["\t", "\n", "; ", " ", ", "]),
    st.sampled_from(".,"),
)
def test_any_row_or_column_reads_back(hundredths, separator, sign):
    text = separator.join(f"{number / 100:.2f}".replace(".", sign) for number in hundredths)
    assert read_list(text) == [number / 100 for number in hundredths]


@given(st.floats(20, 85), st.floats(1, 5000))
def test_force_and_torque_are_each_others_inverse(angle, force):
    torque = DETENT_CLUTCH(**CAM | {"flank_angle_deg": angle, "spring_force_n": force}).values["trip_torque_nm"]
    back = DETENT_CLUTCH(**CAM | {"flank_angle_deg": angle, "trip_torque_nm": torque})
    assert back.values["spring_force_n"] == pytest.approx(force)


def test_the_angle_named_for_a_locked_cam_is_the_smallest_that_releases():
    with pytest.raises(Refusal, match=r"releases from 18\.5°"):
        DETENT_CLUTCH(**CAM | {"flank_angle_deg": 18.4, "spring_force_n": 100})
    assert DETENT_CLUTCH(**CAM | {"flank_angle_deg": 18.5, "spring_force_n": 100}).values["trip_torque_nm"] > 0


def test_the_band_of_a_friction_range():
    values = FRICTION_CLUTCH(**CONE, friction_high=0.45, spring_force_n=100).values
    expected = [100 * 0.045 * friction / math.sin(math.radians(20)) for friction in (0.35, 0.45)]
    assert [values["trip_torque_nm"], values["trip_torque_high_nm"]] == pytest.approx(expected)
    sheet = DETENT_CLUTCH(**CAM | {"spring_force_n": 100, "spline_friction_high": 0.6})
    assert "locks_at_high_friction" in [warning.code for warning in sheet.warnings]


def test_the_springs_calibration_works_both_ways_but_is_not_extrapolated():
    assert FRICTION_CLUTCH(**CONE | CALIBRATION, spring_length_mm=43.75).values["spring_force_n"] == pytest.approx(150)
    assert FRICTION_CLUTCH(**CONE | CALIBRATION, spring_force_n=250).values["spring_length_mm"] == pytest.approx(38.5)
    assert "spring_length_mm" not in FRICTION_CLUTCH(**CONE | CALIBRATION, spring_force_n=400).values
    with pytest.raises(Refusal, match=r"covers 36 to 46\.5"):
        FRICTION_CLUTCH(**CONE | CALIBRATION, spring_length_mm=35)


@pytest.mark.parametrize(("half", "printed"), [("outer", 31.6), ("inner", 26.0)])
def test_the_papers_printed_time_gives_other_limits_than_it_states(half, printed):
    values = ROPE_CLUTCH(**ROPE | {"driving_half": half}).values
    assert values["largest_offset_uniform_deg"] == pytest.approx(printed, abs=0.05)


@given(st.floats(5, 150), st.floats(0.5, 40), st.sampled_from(["outer", "inner"]))
def test_the_limit_speed_and_the_largest_offset_are_where_the_verdict_turns(speed, offset, half):
    inputs = ROPE | {"angular_speed_rad_s": speed, "offset_angle_deg": offset, "driving_half": half}
    values = ROPE_CLUTCH(**inputs).values
    assume(values["limit_speed_rad_s"] > 0)
    for name, limit in (("angular_speed_rad_s", "limit_speed_rad_s"), ("offset_angle_deg", "largest_offset_deg")):
        verdicts = [ROPE_CLUTCH(**inputs | {name: values[limit] * factor}).verdict for factor in (0.999, 1.001)]
        assert verdicts == ["pass", "fail"]


@pytest.mark.parametrize("change", [{"offset_angle_deg": 60}, {"rope_count": 30}, {"inner_diameter_mm": 145}])
def test_impossible_rope_geometry_is_refused(change):
    with pytest.raises(Refusal) as refused:
        ROPE_CLUTCH(**ROPE | change)
    assert refused.value.errors.keys() == change.keys()
