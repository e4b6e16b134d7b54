from functools import cache
from typing import Any

from calculations.inputs import Values
from calculations.messages import N_
from selector.wizard.step import Step
from selector.wizard.steps.axis import axis_sections

_sections = cache(axis_sections)


def _suggest(values: Values) -> dict[str, Any]:
    return {"layout": "clutch_on_screw", "inclination_deg": 90 if values.get("machine") == "vertical_axis" else None}


SIZING = Step(
    "sizing",
    N_("Sizing"),
    N_("Size it"),
    N_("Type numbers as you have them, with or without a unit. The results follow."),
    lambda values, _typed: _sections(values.get("drive")),
    depends_on=("machine", "gravity_load", "principle", "drive"),
    suggest=_suggest,
    derive=lambda _values: {"method": "screw_axis"},
    sizes=True,
)
