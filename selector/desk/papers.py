"""What a case would print as it stands: a report on its selection, or an offer."""

from __future__ import annotations

import hashlib
from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import Any

from django.utils.translation import gettext

from calculations.messages import N_
from selector.desk.models import Case, Company
from selector.desk.money import money_text
from selector.desk.offer_record import offer_differences, offer_record, position_terms
from selector.desk.quotation import Line, Quotation
from selector.desk.record import Difference, Record, differences, fingerprint, record_of
from selector.matching.outcome import Outcome
from selector.reports.documents import document_html, report_html
from selector.reports.dossier import Dossier
from selector.wizard.progress import Progress
from selector.wizard.provenance import provenance

OPTIONAL_PARTS = {
    "calculation": N_("Calculation"),
    "alternatives": N_("Alternatives"),
    "near_misses": N_("Nearest misses"),
    "checklist": N_("Questions for the supplier"),
}
# Longer ones would run into the time limit of a PDF.
MOST_WITH_ANNEX = 15


def letterhead(case: Case) -> dict[str, Any]:
    """All that a PDF gets to see of a case. The internal note and the contact details are not among it."""
    return {
        "company": Company.objects.first(),
        "customer": case.customer,
        "covering_note": case.printed_note,
        "left_out": case.left_out or (),
    }


class Paper(ABC):
    case: Case
    # By the selection's reference. None where its answers are incomplete.
    outcomes: dict[str, Outcome | None]

    @abstractmethod
    def obstacles(self) -> list[str]:
        """What keeps it from being issued."""

    @property
    @abstractmethod
    def can_be_drafted(self) -> bool: ...

    def length_fault(self) -> str:
        """Why it is too long to print, even as a draft. Empty if it is not."""
        return ""

    @abstractmethod
    def html(self, reference: str, *, one_page: bool = False, **stamp: Any) -> str: ...

    @abstractmethod
    def record(self) -> Record: ...

    @abstractmethod
    def fingerprint(self) -> str:
        """Of what can change behind the salesperson's back."""

    @abstractmethod
    def differences(self, record: Record) -> Iterable[Difference]: ...

    def changes_since(self, record: Record) -> list[Difference]:
        if ("offer" in record) == self.case.is_offer:
            return list(self.differences(record))
        kinds = [gettext("Report"), gettext("Offer")]
        return [Difference(gettext("Notes"), gettext("Kind"), *(kinds if self.case.is_offer else reversed(kinds)))]


class ReportPaper(Paper):
    def __init__(self, case: Case, outcome: Outcome | None, context: dict[str, Any]) -> None:
        self.case, self.outcome, self.context = case, outcome, context
        self.outcomes = {case.selection.reference: outcome}

    def obstacles(self) -> list[str]:
        return [] if self.outcome else [gettext("The answers are incomplete, so there is nothing to issue yet.")]

    @property
    def can_be_drafted(self) -> bool:
        return self.outcome is not None

    def html(self, reference: str, *, one_page: bool = False, **stamp: Any) -> str:
        assert self.outcome
        return report_html(self.outcome, reference, one_page=one_page, **self.context | letterhead(self.case) | stamp)

    def record(self) -> Record:
        assert self.outcome
        return record_of(self.case, self.outcome)

    def fingerprint(self) -> str:
        return fingerprint(self.outcome) if self.outcome else ""

    def differences(self, record: Record) -> Iterable[Difference]:
        return differences(record, self.case, self.outcome)


class OfferPaper(Paper):
    def __init__(self, case: Case) -> None:
        self.case, self.quotation = case, Quotation(case.offer)
        self.outcomes = {line.position.selection.reference: line.outcome for line in self.quotation.lines}

    def obstacles(self) -> list[str]:
        return [text for text in (*self.quotation.obstacles(), self.length_fault()) if text]

    def length_fault(self) -> str:
        if not self._has_annex or len(self.outcomes) <= MOST_WITH_ANNEX:
            return ""
        text = gettext("An offer of more than %(limit)s positions must leave out all four optional parts.")
        return text % {"limit": MOST_WITH_ANNEX}

    @property
    def _has_annex(self) -> bool:
        return self.case.left_out is not None and bool(OPTIONAL_PARTS.keys() - self.case.left_out)

    @property
    def can_be_drafted(self) -> bool:
        return bool(self.outcomes) and not any(line.obstacle for line in self.quotation.lines)

    def html(self, reference: str, *, one_page: bool = False, **stamp: Any) -> str:
        return document_html(
            "reports/offer.html",
            reference,
            quotation=self.quotation,
            positions=[_as_printed(line) for line in self.quotation.lines],
            has_annex=self._has_annex,
            **letterhead(self.case) | stamp,
        )

    def record(self) -> Record:
        return offer_record(self.quotation)

    def fingerprint(self) -> str:
        seen = [
            (line.outcome and fingerprint(line.outcome), line.listed._replace(stock=0)) for line in self.quotation.lines
        ]
        return hashlib.sha256(repr(seen).encode()).hexdigest()

    def differences(self, record: Record) -> Iterable[Difference]:
        return offer_differences(record, self.quotation)


def _as_printed(line: Line) -> dict[str, Any]:
    assert line.outcome
    origins = provenance(line.progress)
    return {
        **position_terms(line),
        **origins,
        "number": line.number,
        "lead_time": line.lead_time.rstrip("."),
        "title": line.position.selection.title,
        "result": Dossier(line.outcome, origins["originals"]),
        "price": "" if line.price is None else money_text(line.price),
        "amount": "" if line.amount is None else money_text(line.amount),
    }


def paper_of(case: Case) -> Paper:
    if case.is_offer:
        return OfferPaper(case)
    progress = Progress(case.selection)
    return ReportPaper(case, progress.outcome, provenance(progress) if progress.outcome else {})
