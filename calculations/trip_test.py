"""How accurately a clutch trips: one series of readings (Lab, equations 3 and 6 to 10). It needs two or more.

>>> round(TRIP_TEST(readings_um="940 1010 985", calibration_nmm_um=5.54).values["mean_torque_nm"], 2)
5.42
"""

from __future__ import annotations

import numpy as np

from calculations.expression import call, sqrt, variable
from calculations.inputs import ask
from calculations.messages import N_, message, refusal
from calculations.method import Method, Worksheet
from calculations.sources import lab

FIELDS = (
    ask("readings_um", "numbers"),
    ask("calibration_nmm_um"),
    ask("torques_nm", "numbers"),
    ask("confidence", low=0.5, high=0.9999, default=0.95),
    ask("calculated_torque_nm"),
    ask("accuracy_limit", low=1, high=10, default=1.2),
)


def student_factor(confidence: float, freedom: float) -> float:
    """Two-sided."""
    from scipy.special import stdtrit  # slow to import

    return float(stdtrit(freedom, (1 + confidence) / 2))


def evaluate_test(sheet: Worksheet) -> None:
    torques = _torques(sheet)
    n = variable("n", len(torques))
    mean = sheet.step("mean_torque_nm", variable("Σ M_i", torques.sum()) / n, lab(7))
    squares = variable("Σ (M_i − M_c)²", ((torques - mean.value) ** 2).sum())
    error = sheet.step("standard_error_nm", sqrt(squares / (n * (n - 1))), lab(8))
    confidence = sheet["confidence"]
    factor = sheet.step("student_factor", call("t", student_factor(confidence.value, n.value - 1), confidence, n - 1))
    sheet.step("confidence_half_width_nm", factor * error, lab(9))
    if calculated := sheet.optional("calculated_torque_nm"):
        sheet.step("deviation_percent", 100 * ((mean - calculated) / mean), lab(10))
    ratio = sheet.step("accuracy_ratio", variable("M_max", torques.max()) / variable("M_min", torques.min()), lab(3))
    sheet.check_at_most("trips_accurately", ratio, sheet["accuracy_limit"], "")


def _torques(sheet: Worksheet) -> np.ndarray:
    if sheet.has("readings_um") == sheet.has("torques_nm"):
        raise refusal("torques_nm", message("Give either the trip torques or the dial readings."))
    name = "readings_um" if sheet.has("readings_um") else "torques_nm"
    values = np.array(sheet.answer(name))
    if len(values) < 2:
        raise refusal(name, message("A series needs at least two readings."))
    if name == "torques_nm":
        return values
    sheet.assume(message("Each trip torque is its reading times the calibration: M_i = m_i · Δ, equation (6)."))
    torques: np.ndarray = values * sheet["calibration_nmm_um"].value / 1000
    return torques


TRIP_TEST = Method("trip_test", N_("Trip test"), FIELDS, evaluate_test)
