"""What a form's buttons can do besides saving: choose a candidate, set one answer, or fill in a motor."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from django.utils.translation import gettext

from calculations.inputs import printable
from selector.wizard.models import Selection
from selector.wizard.motors import find_motor, motor_answers
from selector.wizard.progress import Progress
from selector.wizard.storage import StoredStep, store_step


def apply_actions(selection: Selection, posted: Mapping[str, Any]) -> str | None:
    """Returns what to tell the user, if anything."""
    if "choose" in posted:
        _choose(selection, posted["choose"])
    if "set" in posted:
        answer, _, key = printable(posted["set"]).partition("\t")
        name, _, text = answer.partition("=")
        set_answers(selection, {name: text[:600] or None})
        if key:
            _choose(selection, key)
    if posted.get("fill") == "motor" and (motor := find_motor(printable(posted.get("motor", "")))):
        set_answers(selection, motor_answers(motor))
        return gettext("Filled in for %(motor)s. Compare the figures with its rating plate.") % {"motor": motor}
    return None


def _choose(selection: Selection, key: str) -> None:
    """Only a candidate that does not fail can be chosen. An empty key goes back to the ranking's first."""
    outcome = Progress(selection).outcome
    candidate = outcome.ranking.find(key) if outcome else None
    if not key or (candidate and candidate.verdict != "fail"):
        selection.candidate = key


def set_answers(selection: Selection, values: Mapping[str, Any]) -> None:
    """Each value goes to the step that asks for it. One that no step asks for is dropped."""
    progress = Progress(selection)
    for page in progress.pages.values():
        if own := {name: value for name, value in values.items() if name in page.reading.asked}:
            stored = page.stored or StoredStep()
            store_step(selection, page.step.slug, stored.rewritten(stored.answers.with_values(own)))


def confirm(selection: Selection, slug: str) -> None:
    """The user has looked at this step in the light of the present earlier answers."""
    page = Progress(selection).pages[slug]
    if page.stored and not page.blocks:
        store_step(selection, slug, replace(page.stored, basis=page.basis))
