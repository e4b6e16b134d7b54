"""What a page says back under each field, and which fields it shows. Full pages and live updates share this."""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import NamedTuple

from calculations.formatting import EXACT_DIGITS, Amount
from calculations.inputs import REQUIRED, Values, doubt
from calculations.messages import Message, message
from catalog.wording import language, say
from selector.forms.questions import Section, holds
from selector.forms.reading import Reading


class Note(NamedTuple):
    tone: str  # "understood", "doubt" or "error"
    text: str


class Feedback(NamedTuple):
    notes: dict[str, Note]
    # Ids of the fields, sections and drawings that do not apply.
    hidden: set[str]

    def as_json(self) -> str:
        return json.dumps({"notes": self.notes, "hidden": sorted(self.hidden)}, ensure_ascii=False)


def feedback(
    sections: tuple[Section, ...],
    reading: Reading,
    known: Values,
    refused: Mapping[str, Message],
    *,
    insist: bool = False,
) -> Feedback:
    """`refused` are the method's objections. Empty required fields are faults only once the user tries to go on."""
    notes = {}
    reader = language()
    for name, value in reading.values.items():
        spec = reading.asked[name].spec
        if question := doubt(spec, value):
            notes[name] = Note("doubt", say(question))
        elif isinstance(value, float):
            notes[name] = Note("understood", "= " + Amount(value, spec.unit, EXACT_DIGITS).text(reader))
        elif isinstance(value, list):
            shown = "; ".join(Amount(item, "", EXACT_DIGITS).text(reader) for item in value)
            notes[name] = Note("understood", say(message("Read as ({count}): {list}", count=len(value), list=shown)))
    unfinished = reading.objections | dict.fromkeys(reading.unanswered, REQUIRED) if insist else {}
    errors = {**refused, **unfinished, **reading.errors}
    notes |= {name: Note("error", say(cause)) for name, cause in errors.items() if name in reading.asked}

    hidden: set[str] = set()
    for number, section in enumerate(sections):
        absent = [question.name for question in section.questions if question.name not in reading.asked]
        hidden.update(f"field-{name}" for name in absent)
        if not holds(section.when, known) or (absent and len(absent) == len(section.questions)):
            hidden.add(f"section-{number}")
        hidden.update(f"drawing-{name}" for name, when in section.drawings.items() if not holds(when, known))
    return Feedback(notes, hidden)
