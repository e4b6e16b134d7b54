from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from calculations.inputs import Values
from calculations.messages import Message, Refusal
from calculations.method import Method
from calculations.sheet import Sheet
from selector.forms.answers import Answers
from selector.forms.questions import Section
from selector.forms.reading import read_answers
from selector.reports.plot import Plot


class Example(NamedTuple):
    label: str
    values: Mapping[str, Any]


@dataclass(frozen=True)
class Calculator:
    slug: str
    title: str
    lead: str
    drawing: str
    method: Method
    sections: tuple[Section, ...]
    examples: tuple[Example, ...]
    # The results to put first.
    headline: tuple[str, ...]
    # Inputs that this page never asks for.
    fixed: Mapping[str, Any] = field(default_factory=dict)
    # Where the form's answers are not simply the method's inputs.
    solve: Callable[[Values], Sheet] | None = None
    plots: Callable[[Sheet], list[Plot]] | None = None
    # A template for results beyond figures, checks and plots, and what it shows.
    details: tuple[str, Callable[[Sheet, Values], Mapping[str, Any]]] | None = None
    report: str = "reports/calculator.html"


class Calculation:
    """A calculator with a user's answers."""

    def __init__(self, calculator: Calculator, answers: Answers) -> None:
        self.calculator = calculator
        self.answers = answers
        self.reading = read_answers(calculator.sections, answers, {})
        self.sheet: Sheet | None = None
        self.refused: dict[str, Message] = {}
        if self.reading.is_complete:
            values = self.reading.values | dict(calculator.fixed)
            try:
                self.sheet = calculator.solve(values) if calculator.solve else calculator.method.solve_with(values)
            except Refusal as refused:
                self.refused = {name: causes[0] for name, causes in refused.errors.items()}
