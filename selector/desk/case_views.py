"""One case on the desk: its notes, its drafts and its issued revisions."""

from __future__ import annotations

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.translation import gettext
from django.views.decorators.http import require_http_methods, require_safe

from catalog.wording import language, say
from selector.desk.access import sales_only
from selector.desk.actions import QUESTIONS
from selector.desk.case_form import CaseForm
from selector.desk.issuing import issue_paper, unstamped_text
from selector.desk.list_views import name_of
from selector.desk.models import Case, IssuedReport, without_pdfs
from selector.desk.offer_actions import act_on_offer, other_cases
from selector.desk.papers import OfferPaper, Paper, paper_of
from selector.desk.reader_views import stored_pdf
from selector.reports.documents import PANGO_ADVICE, download
from selector.reports.glyphs import unprintable
from selector.reports.pdf import PangoMissingError
from selector.reports.presentation import Presentation
from selector.site.addresses import absolute, is_loopback
from selector.site.language import LANGUAGES
from selector.site.overload import UnavailableError
from selector.wizard.gaps import note_gaps


def _paper(number: int) -> Paper:
    return paper_of(get_object_or_404(Case.objects.select_related("selection", "offer"), pk=number))


def _unprintable(request: HttpRequest, paper: Paper) -> str:
    return unprintable(unstamped_text(paper) + name_of(request.user)) if paper.can_be_drafted else ""


@require_http_methods(["GET", "HEAD", "POST"])
@sales_only
def case_page(request: HttpRequest, number: int) -> HttpResponse:
    paper = _paper(number)
    form = CaseForm(request, paper)
    try:
        return _answer(request, paper, form)
    except UnavailableError as error:
        messages.warning(request, say(error.cause))
        # Issuing has saved the notes. A draft has not, so its form stays at the revision that it was drawn from.
        revision = request.POST.get("revision", "") if "draft" in request.POST else str(paper.case.revision + 1)
        response = _page(request, _paper(number), form, revision, status=503)
        response["Retry-After"] = str(error.wait_s)
        return response


def _answer(request: HttpRequest, paper: Paper, form: CaseForm) -> HttpResponse:
    case, submission = paper.case, form.submission
    if submission.is_accepted and "draft" in request.POST:
        form.apply()  # not saved, since the page stays open and would then be stale
        if fault := paper.length_fault():
            messages.warning(request, fault)
            return _page(request, _paper(case.pk), form, request.POST.get("revision", ""), status=200)
        return _draft(request, paper, one_page=request.POST["draft"] == "summary" and not case.is_offer)
    unpriced = _unpriced(paper)
    if submission.is_accepted and form.save(request.POST.get("revision", "")):
        return _issue(request, _paper(case.pk), unpriced) if "issue" in request.POST else _saved(request, case)
    status = 409 if submission.is_accepted else 200
    return _page(request, paper, form, submission.revision_to_show(case.revision), status=status)


def _page(request: HttpRequest, paper: Paper, form: CaseForm, revision: str, *, status: int) -> HttpResponse:
    case, results = paper.case, {}
    for reference, outcome in paper.outcomes.items():
        if outcome:
            note_gaps(reference, outcome)
            results[reference] = Presentation(outcome)
    reports = list(without_pdfs(case.reports))
    context: dict[str, Any] = {"result": results.get(case.selection.reference)}
    if isinstance(paper, OfferPaper):
        lines = [(line, results.get(line.position.selection.reference)) for line in paper.quotation.lines]
        context = {"quotation": paper.quotation, "lines": lines, "other_cases": other_cases(case)}
    unverified = {
        (card.key, card.details): card
        for result in results.values()
        if result.is_unverified and (card := result.recommended)
    }
    return form.submission.page(
        "desk/case.html",
        status=status,
        case=case,
        paper=paper,
        is_stale=status == 409,
        revision=revision,
        read_only=True,
        editing_link=absolute(request, case.selection.get_absolute_url()),
        seen=paper.fingerprint(),
        unprintable=_unprintable(request, paper),
        unverified=list(unverified.values()),
        local_address=absolute(request, "/") if is_loopback(absolute(request, "/")) else "",
        reports=[(report, report.read_url and absolute(request, report.read_url)) for report in reports],
        differences=paper.changes_since(reports[0].record) if reports else [],
        **context,
    )


def _onward_addresses(case: Case) -> dict[str, str]:
    revisions = case.reports.values_list("revision", flat=True)
    letters = {f"mail-{revision}": reverse("case-mail", args=[case.pk, revision]) for revision in revisions}
    return {
        "selection": case.selection.get_absolute_url(),
        "contact": reverse("case-contact", args=[case.pk]),
        **letters,
    }


def _saved(request: HttpRequest, case: Case) -> HttpResponse:
    """A button that leads elsewhere saves first, so that what was typed is not lost on the way."""
    if asked := {name: request.POST[name] for name in QUESTIONS if name in request.POST}:
        return redirect(reverse("case-act", args=[case.pk], query=asked))
    if address := _onward_addresses(case).get(request.POST.get("then", "")):
        return redirect(address)
    if response := act_on_offer(request, case):
        return response
    messages.success(request, gettext("Saved."))
    return redirect(case)


def _unpriced(paper: Paper) -> set[int]:
    return set(paper.quotation.unpriced) if isinstance(paper, OfferPaper) else set()


def _refusal(request: HttpRequest, paper: Paper, were_unpriced: set[int]) -> str:
    if request.POST.get("seen") != paper.fingerprint():
        return gettext("The selection or the catalogue has changed since you opened this page. Nothing was issued.")
    if obstacles := paper.obstacles():
        return " ".join((gettext("Nothing was issued."), *obstacles))
    if _unpriced(paper) - were_unpriced:
        return gettext("Your changes have left a position without a price. Nothing was issued: check the total first.")
    if set(_unprintable(request, paper)) - set(request.POST.get("without", "")):
        return gettext("Nothing was issued: the report cannot print some characters. See below.")
    return ""


def _issue(request: HttpRequest, paper: Paper, were_unpriced: set[int]) -> HttpResponse:
    """With the notes that were just saved."""
    case, reader = paper.case, request.POST["issue"]
    if refusal := _refusal(request, paper, were_unpriced):
        messages.warning(request, refusal)
        return redirect(case)
    try:
        report, is_new = issue_paper(
            paper,
            reader if reader in LANGUAGES else language(),
            name_of(request.user)[:150],
            lambda path: absolute(request, path),
        )
    except PangoMissingError:
        messages.error(request, gettext(PANGO_ADVICE))
        return redirect(case)
    Case.objects.filter(pk=case.pk, owner=None).update(owner_id=request.user.pk)
    if not is_new:
        text = gettext("Nothing has changed since %(reference)s, so no new revision was made.")
    elif report.is_offer:
        text = gettext("Offer %(reference)s has been issued.")
    else:
        text = gettext("Report %(reference)s has been issued.")
    messages.success(request, text % {"reference": report.reference})
    return redirect(case)


def _draft(request: HttpRequest, paper: Paper, *, one_page: bool) -> HttpResponse:
    if not paper.can_be_drafted:
        return redirect(paper.case)
    reference = paper.case.selection.reference
    return download(request, reference, lambda: paper.html(reference, one_page=one_page), one_page=one_page)


@require_safe
@sales_only
def issued_pdf(_request: HttpRequest, number: int, revision: int, length: str) -> HttpResponse:
    reports = IssuedReport.objects.filter(case_id=number, revision=revision)
    return stored_pdf(reports, length, _request.GET.get("language", ""))
