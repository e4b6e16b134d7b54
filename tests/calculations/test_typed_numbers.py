import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations import units
from calculations.formatting import EXACT_DIGITS, format_number, typed_form
from calculations.inputs import ask, doubt, read_value
from calculations.typed_numbers import NumberError, parse_number, retype
from tests.support import TYPED_NUMBERS

MORE = [
    ("motor_inertia_kgm2", "en", "3.7 10⁻³ kg·m²", 0.0037),
    ("motor_inertia_kgm2", "en", "1,234e-3", 0.001234),
    ("motor_inertia_kgm2", "en", "0,003", 0.003),
    ("motor_inertia_kgm2", "en", "1 lb·ft²", 0.45359237 * 0.3048**2),
    ("motor_inertia_kgm2", "en", "1 lb-in-s^2", 4.4482216 * 0.0254),
    ("motor_rated_torque_nm", "ru", "150 кгс·см", 14.70998),
    ("motor_rated_torque_nm", "ru", "150 кг·см", 14.70998),
    ("motor_rated_torque_nm", "ru", "150 кгсм", "refused"),
    ("motor_rated_torque_nm", "en", "500 mN·m", 0.5),
    ("motor_rated_torque_nm", "en", "5 MN·m", "refused"),
    ("motor_rated_torque_nm", "en", "12…14", "refused"),
    ("motor_speed_rpm", "en", "1,234,567", 1234567),
    ("motor_speed_rpm", "en", "1485 1/min", 1485),
    ("motor_speed_rpm", "en", "100 rad/s", 3000 / math.pi),
    ("motor_speed_rpm", "en", "14 85", "refused"),
    ("motor_speed_rpm", "en", "1,48,5", "refused"),
    ("shaft_diameter_mm", "en", "1-3/8 in", 34.925),
    ("shaft_diameter_mm", "en", "1½″", 38.1),
    ("shaft_diameter_mm", "ru", "Ø20 мм", 20),
    ("shaft_diameter_mm", "en", "1/0", "refused"),
    ("shaft_diameter_mm", "en", "__import__('os')", "refused"),
    ("motor_speed_rpm", "en", "2900/3500", "refused"),
    ("motor_speed_rpm", "ru", "1 450/1750", "refused"),
    ("shaft_diameter_mm", "en", "24/28", "refused"),
    ("shaft_diameter_mm", "en", "11/2 in", "refused"),
    ("shaft_diameter_mm", "en", "15/16 in", 23.8125),
    ("motor_power_kw", "en", "1/20 hp", 0.037285),
    ("ratio", "en", "60/24", 2.5),
    ("ratio", "en", "20:1", 20),
    ("ratio", "ru", "12,5:1", 12.5),
    ("ambient_c", "en", "104 °F", 40),
]
ROWS = [(row["field"], row["language"], row["typed"], row["means"]) for row in TYPED_NUMBERS] + MORE


@pytest.mark.parametrize(("name", "language", "typed", "means"), ROWS)
def test_what_people_type(name, language, typed, means):
    if means == "refused":
        with pytest.raises(NumberError):
            read_value(ask(name), typed, language)
    else:
        assert read_value(ask(name), typed, language) == pytest.approx(float(means), rel=1e-3)


@pytest.mark.parametrize(("typed", "meanings"), [("1,485", ("1485", "1.485")), ("120 lbs", ("lbf·in", "lbf·ft"))])
def test_text_with_two_meanings_is_refused_with_both(typed, meanings):
    with pytest.raises(NumberError) as refused:
        parse_number(typed, "nm", "en")
    assert all(meaning in str(refused.value) for meaning in meanings)


def test_a_typed_unit_wins_over_the_picked_one():
    assert parse_number("2", "mm", "en", "in").value == 50.8
    assert parse_number("2 cm", "mm", "en", "in").value == 20


@pytest.mark.parametrize("family", units.FAMILIES.values(), ids=units.FAMILIES)
def test_no_spelling_names_two_units(family):
    for unit in family:
        for spelling in (unit.english, unit.russian, *unit.spellings.split()):
            assert spelling.startswith("10") or units.find_unit(spelling, family[0].key) == unit.key, spelling
        assert math.isfinite(units.convert(1, unit.key, family[0].key))


def test_an_inertia_in_the_wrong_unit_draws_a_question():
    assert "unit" in doubt(ask("motor_inertia_kgm2"), 37.0).render()
    assert doubt(ask("motor_inertia_kgm2"), 0.0037) is None


NUMBER_LIKE = st.text("0123456789.,+-−eE×x·^⁻³²/ :'\"%()½inmkg", max_size=20)
LANGUAGE = st.sampled_from(["en", "ru"])


@given(NUMBER_LIKE | st.text(max_size=100), st.sampled_from(["", "nm", "mm", "kgm2", "c"]), LANGUAGE)
def test_any_text_gives_a_finite_number_or_a_refusal(text, unit, language):
    try:
        outcome = math.isfinite(parse_number(text, unit, language).value)
    except NumberError as refused:
        outcome = bool(refused.cause.render())
    assert outcome


@given(st.floats(1e-11, 1e11), LANGUAGE)
def test_a_number_reads_back_as_it_is_shown(value, language):
    assert parse_number(typed_form(value, language), "", language).value == pytest.approx(value, rel=1e-6)
    assert parse_number(format_number(value, language, EXACT_DIGITS), "", language).value == pytest.approx(value, 1e-6)


@given(st.floats(1e-6, 1e6), st.sampled_from(["", " in", " мм"]))
def test_a_language_switch_keeps_the_meaning(value, unit):
    russian = f"{value:.3f}".replace(".", ",") + unit
    assert parse_number(retype(russian, "mm", "ru", "en"), "mm", "en").value == parse_number(russian, "mm", "ru").value
