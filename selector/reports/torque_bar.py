"""The torques of a drive against the clutch's range, as bars on one scale."""

from __future__ import annotations

from typing import NamedTuple

from django.utils.translation import gettext

from calculations.sheet import Check
from catalog.wording import say
from selector.matching.comparison import allowed_range
from selector.matching.outcome import Outcome
from selector.reports.rows import ValueRow, result_rows

_COLOURS = {
    "running_torque_nm": "#8b98a7",
    "acceleration_torque_with_margin_nm": "#8b98a7",
    "torque_setting_nm": "#16202c",
    "weakest_part_torque_nm": "#b3261e",
    "required_nominal_torque_nm": "#8b98a7",
    "coupling_nominal_torque_nm": "#16202c",
    "required_max_torque_nm": "#8b98a7",
    "coupling_max_torque_nm": "#16202c",
}


class Bar(NamedTuple):
    row: ValueRow
    # In hundredths of the scale, as text, so that no locale turns the point into a comma.
    start: str
    length: str
    colour: str


class TorqueBar(NamedTuple):
    bars: list[Bar]
    range: Bar | None
    setting: str


def torque_bar(outcome: Outcome) -> TorqueBar:
    sheet, candidate = outcome.sheet, outcome.recommended
    values = sheet.values
    torques = {name: values[name] for name in _COLOURS if name in values}
    low, high = (candidate.row[f"torque_{end}_nm"] if candidate and sheet.duty else None for end in ("min", "max"))
    scale = 98 / max(*torques.values(), high or 0)

    def place(torque: float) -> str:
        return f"{torque * scale:.2f}"

    rows = zip(torques, result_rows(sheet, torques), strict=True)
    bars = [Bar(row, "0", place(torques[name]), _COLOURS[name]) for name, row in rows]
    span = None
    if low is not None and high is not None and high >= low:
        text = say(allowed_range(Check("torque_range", "pass", None, low, high, "nm")))
        span = Bar(ValueRow(gettext("Range of the clutch"), "", text), place(low), place(high - low), "#f6b24a")
        bars.append(span)
    return TorqueBar(bars, span, place(sheet.duty.setting_nm) if sheet.duty else "")
