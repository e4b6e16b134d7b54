"""A calculator's sheet in the reader's language, for its page and its PDF."""

from __future__ import annotations

from calculations.inputs import Values
from calculations.sheet import Sheet
from catalog.wording import say
from selector.calculators.calculator import Calculator
from selector.reports.dossier import cited_sources
from selector.reports.rows import check_rows, input_rows, result_rows
from selector.reports.typesetting import formula_groups


class CalculatorResult:
    def __init__(self, calculator: Calculator, sheet: Sheet, values: Values) -> None:
        sheets = (sheet, *sheet.parts.values())
        self.sheet = sheet
        self.key_figures = result_rows(sheet, calculator.headline)[:4]
        self.plots = calculator.plots(sheet) if calculator.plots else []
        self.details = calculator.details and (calculator.details[0], calculator.details[1](sheet, values))
        self.checks = check_rows(sheet.checks)
        self.warnings = [(notice.code, say(notice.message)) for notice in sheet.warnings]
        self.inputs = input_rows(sheet)
        self.formula_groups = formula_groups(sheets)
        self.assumptions = list(dict.fromkeys(say(text) for part in sheets for text in part.assumptions))
        self.method_sources = cited_sources(*sheets)
