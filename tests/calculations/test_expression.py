import math
import re
from functools import partial

import numpy as np
import pytest

from calculations.expression import Notation, sqrt, variable
from calculations.formatting import digits_to_tell_apart, format_number, round_above, round_below
from calculations.methods import METHODS
from tests.support import CALCULATIONS

A, B, C = variable("a", 6.0), variable("b", -2.0), variable("c", 0.5)


@pytest.mark.parametrize(
    ("expr", "symbols", "numbers", "value"),
    [
        (A - (B + C), "a − (b + c)", "6 − ((−2) + 0,5)", 7.5),
        (A / (B * C), "a/(b · c)", "6/((−2) · 0,5)", -6),
        ((A + B) ** 2, "(a + b)^2", "(6 + (−2))^2", 16),
        (1.5 * sqrt(A + B), "1,5 · √(a + b)", "1,5 · √(6 + (−2))", 3),
    ],
)
def test_one_formula_gives_the_number_and_both_printed_forms(expr, symbols, numbers, value):
    assert (expr.show(Notation("ru")), expr.show(Notation("ru", numbers=True)), expr.value) == (symbols, numbers, value)


def test_the_same_formula_runs_on_arrays():
    assert (variable("x", np.array([1.0, 3.0])) * A + 1).value.tolist() == [7, 19]


def evaluate_printed(text):
    """Works a printed formula out again as a reader would, with Python as the calculator."""
    text = re.sub(
        r"·10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)", lambda m: "e" + m[1].translate(str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")), text
    )
    for old, new in {"\u00a0": "", "·": "*", "−": "-", "^": "**", "√": "sqrt", "π": "pi", "°": ""}.items():
        text = text.replace(old, new)
    names = {"sqrt": math.sqrt, "pi": math.pi}
    for name in ("sin", "cos", "tan"):
        names[name] = partial(lambda f, x: f(math.radians(x)), getattr(math, name))
        names["arc" + name] = partial(lambda f, x: math.degrees(f(x)), getattr(math, "a" + name))
    return eval(text, names)


SOLVABLE = [c for c in CALCULATIONS if "refused" not in c]


@pytest.mark.parametrize("case", SOLVABLE, ids=lambda case: case["name"])
def test_every_printed_formula_gives_its_printed_result(case):
    sheet = METHODS[case["request"]["method"]](**case["request"]["input"])
    for step in (step for part in (sheet, *sheet.parts.values()) for step in part.steps.values()):
        printed = step.expr.show(Notation(numbers=True))
        if step.name != "student_factor":  # a distribution is not arithmetic on the page
            assert evaluate_printed(printed) == pytest.approx(step.value, rel=0.02, abs=1e-9), step.name


@pytest.mark.parametrize(
    ("value", "text"),
    [(42, "42"), (6.67951, "6.68"), (167.83, "167.8"), (2677.94, "2678"), (233476, "233\u00a0476"), (2e-8, "2·10⁻⁸")],
)
def test_numbers_for_reading(value, text):
    assert format_number(value) == text


def test_limits_are_rounded_to_the_safe_side():
    assert (round_below(35.1876), round_below(35.1), round_above(23.872), round_above(24)) == (35.1, 35.0, 24, 24.5)


def test_a_near_miss_gets_enough_digits_to_show():
    assert format_number(50.004, digits=digits_to_tell_apart(50.004, 50)) == "50.004"
