"""The trip test's results: a table of its series, the plot, and the record's heading."""

from __future__ import annotations

from typing import Any, NamedTuple

from django.utils.translation import gettext

from calculations.formatting import EXACT_DIGITS, WORKING_DIGITS, Amount, digits_to_tell_apart, format_number
from calculations.inputs import Values
from calculations.messages import N_
from calculations.sheet import Sheet
from calculations.trip_test import TRIP_TEST
from catalog.wording import language
from selector.calculators.calculator import Calculator, Example
from selector.calculators.spring_clutches import RIG
from selector.calculators.trip_form import RECORD_FIELDS, SECTIONS, solve_test
from selector.reports.plot import Plot, Trace
from selector.reports.rows import STATUS_WORDS, value_row


class SeriesRow(NamedTuple):
    number: str
    force: str
    reading_count: int
    measured: str
    calculated: str
    deviation: str
    ratio: str
    status: str
    word: str
    readings: str


def _row(number: str, sheet: Sheet) -> SeriesRow:
    values, reader = sheet.values, language()
    check = sheet.checks["trips_accurately"]
    listed = sheet.given.get("readings_um") or sheet.given["torques_nm"]

    def shown(name: str, digits: int = 3) -> str:
        return format_number(values[name], reader, digits) if name in values else "–"

    *first, last = listed.value
    readings = [
        *(format_number(x, reader, EXACT_DIGITS) for x in first),
        Amount(last, listed.spec.unit, EXACT_DIGITS).text(reader),
    ]
    return SeriesRow(
        number,
        shown("spring_force_n"),
        len(listed.value),
        f"{shown('mean_torque_nm', WORKING_DIGITS)} ± {shown('confidence_half_width_nm', 2)}",
        shown("calculated_torque_nm"),
        shown("deviation_percent", 2),
        shown("accuracy_ratio", max(WORKING_DIGITS, digits_to_tell_apart(values["accuracy_ratio"], check.high))),
        check.status,
        gettext(STATUS_WORDS[check.status]),
        "; ".join(readings),
    )


def _details(sheet: Sheet, values: Values) -> dict[str, Any]:
    return {
        "series": [_row(number, part) for number, part in sheet.parts.items()],
        "record": [value_row(spec, values.get(spec.name, "")) for spec in RECORD_FIELDS],
    }


def _plots(sheet: Sheet) -> list[Plot]:
    series = [part.values for part in sheet.parts.values() if "calculated_torque_nm" in part.values]
    if not series:
        return []
    calculated, measured, errors = (
        [values[name] for values in series]
        for name in ("calculated_torque_nm", "mean_torque_nm", "confidence_half_width_nm")
    )
    line = (0, 1.1 * max(calculated))
    traces = [
        Trace(gettext("Measured equals calculated"), line, line, "dotted"),
        Trace(gettext("Mean ± ε"), calculated, measured, "points", errors),
    ]
    return [Plot(gettext("Measured against calculated"), gettext("Calculated, N·m"), gettext("Measured, N·m"), traces)]


# The Lab prints its rig but no measurements.
_CONSTRUCTED_READINGS = {1: [940, 1010, 985], 2: [1890, 1975, 2010], 3: [2850, 2990, 2930]}
TRIP = Calculator(
    "trip-test",
    N_("Trip test"),
    N_("How accurately does a clutch trip? Evaluate your readings, and print a test record to sign."),
    "trip_test",
    TRIP_TEST,
    SECTIONS,
    (
        Example(
            N_("Example: the DM-40 rig, with made-up readings"),
            {"calibration_nmm_um": 5.54, "kind": "cam", **RIG["cam"]}
            | {f"series{number}_spring_force_n": 100 * number for number in _CONSTRUCTED_READINGS}
            | {f"series{number}_readings_um": readings for number, readings in _CONSTRUCTED_READINGS.items()},
        ),
    ),
    (),
    solve=solve_test,
    plots=_plots,
    details=("calculators/trip_series.html", _details),
    report="reports/trip_record.html",
)
