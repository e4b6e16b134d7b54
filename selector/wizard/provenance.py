"""What a report can say of a stored selection's answers, beyond their values."""

from __future__ import annotations

from typing import Any

from django.utils.translation import gettext_lazy

from calculations.typed_numbers import in_other_unit
from selector.wizard.motors import motor_behind
from selector.wizard.progress import Progress


def steps_to_review(progress: Progress) -> list[Any]:
    """Translated when shown, since a report may be in another language than the page."""
    return [gettext_lazy(page.step.title) for page in progress.pages.values() if progress.status(page) == "review"]


def provenance(progress: Progress) -> dict[str, Any]:
    """As arguments for `report_html`."""
    originals = {}
    for page in progress.pages.values():
        for name, value in page.reading.values.items():
            spec, answers = page.reading.asked[name].spec, page.answers
            if isinstance(value, float):
                typed = answers.texts[name], spec.unit, answers.language_of(name), answers.chosen_unit(spec)
                if original := in_other_unit(*typed):
                    originals[name] = original
    asked = {name for page in progress.pages.values() for name in page.reading.asked}
    motor = motor_behind(progress.values, asked)
    return {"to_review": steps_to_review(progress), "originals": originals, "motor": motor}
