"""What a step and a flow are."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from calculations.inputs import Values
from selector.forms.answers import Typed
from selector.forms.questions import Section


def _nothing(_values: Values) -> Mapping[str, Any]:
    return {}


@dataclass(frozen=True)
class Step:
    slug: str
    short_title: str
    title: str
    lead: str
    # From the earlier steps' values and this step's own texts.
    sections: Callable[[Values, Typed], tuple[Section, ...]]
    advice: tuple[str, ...] = ()
    # Earlier answers, a change in which means that this step must be looked at again.
    depends_on: tuple[str, ...] = ()
    # First answers for a step that has not been opened yet.
    suggest: Callable[[Values], Mapping[str, Any]] = _nothing
    # Values that follow from the answers so far.
    derive: Callable[[Values], Mapping[str, Any]] = _nothing
    # Faults that no single field shows, by the field to blame.
    objections: Callable[[Values], Mapping[str, Any]] = _nothing
    # A template for the top of the side panel, and what it shows for the answers so far.
    panel: tuple[str, Callable[[Values], Mapping[str, Any]]] | None = None
    optional: bool = False
    # The step with the method's inputs, beside which the results follow the typing.
    sizes: bool = False


@dataclass(frozen=True)
class Flow:
    name: str
    title: str
    steps: tuple[Step, ...]

    def step(self, slug: str) -> Step | None:
        return next((step for step in self.steps if step.slug == slug), None)

    def after(self, step: Step) -> str:
        following = self.steps[self.steps.index(step) + 1 :]
        return following[0].slug if following else "result"

    def before(self, step: Step) -> str:
        position = self.steps.index(step)
        return self.steps[position - 1].slug if position else ""
