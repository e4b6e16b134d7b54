"""Candidates as cards."""

from __future__ import annotations

from typing import NamedTuple

from django.utils.translation import gettext

from calculations.formatting import Amount, typed_form
from calculations.messages import message
from catalog.wording import say
from selector.matching.outcome import Outcome
from selector.matching.ranking import Candidate
from selector.matching.settings_window import admitting_setting
from selector.reports.naming import variant_details, variant_name
from selector.reports.rows import STATUS_WORDS, CheckRow, check_rows


class Action(NamedTuple):
    """A button that sets one answer. Its value is `name=text`, and after a tab the variant to choose with it."""

    label: str
    value: str


class Card(NamedTuple):
    key: str
    name: str
    details: str
    verdict: str
    word: str
    checks: tuple[CheckRow, ...]
    open_checks: tuple[CheckRow, ...]
    is_recommended: bool
    takes_figures: bool
    figures_source: str
    remedy: Action | None


def action(label: str, name: str, value: float | str) -> Action:
    return Action(label, f"{name}={typed_form(value) if isinstance(value, float) else value}")


def setting_action(outcome: Outcome, candidate: Candidate) -> Action | None:
    setting = admitting_setting(outcome, candidate)
    if setting is None:
        return None
    label = say(message("Set the clutch to {setting}", setting=Amount(setting, "nm", 5)))
    button = action(label, "torque_setting_nm", setting)
    return button if outcome.is_check else button._replace(value=f"{button.value}\t{candidate.key}")


def card(outcome: Outcome, candidate: Candidate) -> Card:
    rows = check_rows(candidate.checks)
    supplied = outcome.request.figures.get(candidate.key, {})
    # Where the drive itself fails, its own remedies already stand above the list.
    remedy = None if outcome.sheet.remedies or outcome.is_check else setting_action(outcome, candidate)
    return Card(
        candidate.key,
        variant_name(candidate.row),
        variant_details(candidate.row),
        candidate.verdict,
        gettext(STATUS_WORDS[candidate.verdict]),
        tuple(rows),
        tuple({row.note or row.name: row for row in rows if row.status == candidate.verdict != "pass"}.values()),
        outcome.recommended is not None and candidate.key == outcome.recommended.key,
        bool(supplied or (candidate.missing and candidate.verdict != "fail")),
        supplied.get("source", ""),
        remedy,
    )
