"""Selects a torque limiter."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from calculations.duty import Duty
from calculations.inputs import Values, reversed_ranges
from calculations.limiter import CONTEXT_FIELDS
from calculations.messages import Refusal, message
from calculations.sheet import Notice, Sheet
from catalog.columns import Columns
from catalog.snapshot import Snapshot
from catalog.vocabulary import DIRECT_DESIGNS, INDIRECT_DESIGNS
from selector.matching.consistency import contradictions, open_questions
from selector.matching.half_checks import half_sheet
from selector.matching.hazards import load_hazards, signal_hazards
from selector.matching.limiter_checks import limiter_comparisons
from selector.matching.outcome import Outcome, recommend, supplied_numbers
from selector.matching.own_clutch import OWN_RANGES, own_clutch
from selector.matching.ranking import Candidate, Ranking
from selector.matching.request import Request
from selector.matching.series import suitable_series

ROOM_TO_ADJUST = 0.1
_INERTIA_COLUMNS = {
    "clutch_hub_inertia_kgm2": "inertia_hub_kgm2",
    "clutch_flange_inertia_kgm2": "inertia_flange_kgm2",
    "clutch_inertia_kgm2": "inertia_whole_kgm2",
}
_SLIP_COLUMNS = {"allowed_slip_power_w": "slip_power_max_w"}


def select_limiter(request: Request, catalogue: Snapshot) -> Outcome:
    options = request.options
    context = {spec.name: options[spec.name] for spec in CONTEXT_FIELDS if spec.name in options}
    inputs = request.inputs | {name: value for name, value in context.items() if name in request.method.by_name}
    sheet = request.method.solve(inputs)
    duty = sheet.duty
    assert duty is not None
    figures = supplied_numbers(request)
    shared = [*sheet.checks.values(), *open_questions(sheet, duty, options)]

    def rank(table: Columns) -> Ranking:
        table = table.filled(figures) if figures else table
        comparisons = limiter_comparisons(table, duty, options)
        return Ranking(table, comparisons, shared, _cramped(table, duty.setting_nm))

    designs = wanted_designs(options)
    suitable, current = _suitable(catalogue, options["principle"], designs, options.get("hub"))
    ranking = rank(current)
    notices: list[Notice] = []
    if "own_name" in options:
        recommended = _typed_clutch(options, rank)
    else:
        recommended, notices = recommend(request, ranking, suitable, rank)
    if recommended:
        sheet = _with_own_figures(request, inputs, recommended, duty) or sheet
    if recommended and inputs.keys() & {*_INERTIA_COLUMNS, *_SLIP_COLUMNS}:
        text = message("Each variant is checked with its own figures. Supply a variant's missing ones as `figures`.")
        notices.append(Notice("input_not_used", text))
    warnings = (
        *load_hazards(options, gravity_load=duty.gravity_load),
        *signal_hazards(options),
        *sheet.warnings,
        *contradictions(sheet, options, recommended),
        *notices,
    )
    series = tuple(suitable_series(catalogue, duty, options, designs))
    half = half_sheet(recommended.row, duty, options) if recommended else None
    return Outcome(request, sheet, ranking, recommended, warnings, series, (half,) if half else ())


def wanted_designs(options: Values) -> tuple[str, ...]:
    """Empty when any will do."""
    if "design" in options:
        return (options["design"],)
    return tuple({"direct": DIRECT_DESIGNS, "indirect": INDIRECT_DESIGNS}.get(options.get("drive", ""), ()))


def _suitable(
    catalogue: Snapshot, principle: str, designs: tuple[str, ...], connection: str | None
) -> tuple[Columns, Columns]:
    """Rows of the wanted kind, with and without the retired ones. One of unknown kind stays in, to be confirmed."""

    def build() -> tuple[Columns, Columns]:
        table = catalogue.limiters
        rows = table.is_in("principle", [principle])
        if designs:
            rows &= table.is_in("design", [*designs, ""])
        if connection:
            rows &= table.is_in("connection", [connection, ""])
        suitable = table.take(rows)
        return suitable, suitable.current()

    return catalogue.derived(("limiters", principle, designs, connection), build)


def _cramped(table: Columns, setting_nm: float) -> np.ndarray:
    low, high = table["torque_min_nm"], table["torque_max_nm"]
    margin = ROOM_TO_ADJUST * (high - low) - 1e-9
    return ~((low + margin <= setting_nm) & (setting_nm <= high - margin))


def _typed_clutch(options: Values, rank: Callable[[Columns], Ranking]) -> Candidate | None:
    if faults := reversed_ranges(OWN_RANGES, options):
        raise Refusal({name: [cause] for name, cause in faults.items()})
    return rank(own_clutch(options)).candidate(0)


def _with_own_figures(request: Request, inputs: Values, candidate: Candidate, duty: Duty) -> Sheet | None:
    """The sheet again, with the inertia or the allowed slip power of the clutch that is recommended."""
    columns = _INERTIA_COLUMNS if duty.start else _SLIP_COLUMNS if duty.slip_power_w is not None else {}
    known = {name: candidate.row[column] for name, column in columns.items() if candidate.row[column] is not None}
    if not known:
        return None
    return request.method.solve({name: value for name, value in inputs.items() if name not in columns} | known)
