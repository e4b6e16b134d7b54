"""The misalignment check, for shaft couplings and for the coupling half of a direct drive."""

from __future__ import annotations

from typing import Any

import numpy as np

from calculations.coupling_load import misalignment_percent
from calculations.expression import Expr, variable
from calculations.glossary import GLOSSARY
from calculations.inputs import Values
from calculations.messages import N_
from calculations.method import Worksheet
from catalog.columns import Columns
from selector.matching.comparison import Comparison, Row, statuses

LIMITS = {
    "misalignment_axial_mm": "misalign_axial_mm",
    "misalignment_radial_mm": "misalign_radial_mm",
    "misalignment_angular_deg": "misalign_angular_deg",
}


def _pairs(options: Values, figures: Columns | Row) -> dict[str, tuple[Expr, Any]]:
    """By limit column: the misalignment that was given, and that limit. One of zero needs no limit."""
    pairs = {}
    for name, column in LIMITS.items():
        if actual := options.get(name):
            limit = np.asarray(figures[column], dtype=float)
            if actual < 0:
                limit = np.fmin(limit, np.asarray(figures["misalign_axial_inward_mm"], dtype=float))
            pairs[column] = variable(GLOSSARY[name].symbol, abs(actual), exact=True), limit
    return pairs


def misalignment(table: Columns, options: Values) -> Comparison | None:
    pairs = _pairs(options, table)
    if not pairs:
        return None
    unknown = np.any([np.isnan(limit) for _, limit in pairs.values()], axis=0)
    # An unknown limit adds nothing, so that the known ones alone can already fail.
    known = misalignment_percent(
        (actual, variable("", np.nan_to_num(limit, nan=np.inf))) for actual, limit in pairs.values()
    )
    fails = known.value > 100 + 1e-9
    return Comparison(
        "misalignment",
        statuses(fails, unknown),
        N_("Confirm that it takes your axial, radial and angular misalignment together."),
        N_("The shares of the three limits may total 100 %. Align the shafts better."),
        tuple(pairs),
        required=np.where(unknown & ~fails, np.nan, known.value),
        high=100.0,
        unit="percent",
    )


def write_misalignment(sheet: Worksheet, options: Values, row: Row) -> None:
    """The same sum for one variant, as a formula for the report."""
    pairs = _pairs(options, row)
    if pairs and not any(np.isnan(limit) for _, limit in pairs.values()):
        terms = ((x, variable(GLOSSARY[name].symbol, float(limit), exact=True)) for name, (x, limit) in pairs.items())
        sheet.step("misalignment_percent", misalignment_percent(terms))
