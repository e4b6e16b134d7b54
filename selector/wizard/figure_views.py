"""Supplying a figure that the catalogue lacks, from a data sheet, for one selection."""

from __future__ import annotations

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext
from django.views.decorators.http import require_http_methods

from calculations.inputs import REQUIRED, Values, reversed_ranges
from calculations.messages import N_, Message, message
from selector.forms.questions import Section, question
from selector.forms.submission import Submission
from selector.matching.figures import FIGURES, FOR_SHAFTS, RANGES, SOURCE
from selector.matching.outcome import Outcome, supplied_numbers
from selector.matching.ranking import Candidate
from selector.matching.request import MOST_SUPPLIED_VARIANTS
from selector.reports.shortlist import card
from selector.wizard.progress import Progress
from selector.wizard.result_views import needs_outcome, result_context
from selector.wizard.storage import editing


@require_http_methods(["GET", "HEAD", "POST"])
@needs_outcome
def figures(request: HttpRequest, progress: Progress, outcome: Outcome) -> HttpResponse:
    selection, key = progress.selection, request.GET.get("candidate", "")
    back = selection.url(request.GET["back"] if request.GET.get("back") in progress.pages else "result")
    candidate = outcome.find(key)
    if candidate is None:
        messages.warning(request, gettext("That variant is no longer among the candidates."))
        return redirect(back)
    applying = supplied_numbers(outcome.request).get(key, {}).keys() | {"source"}
    supplied = {name: value for name, value in selection.figures.get(key, {}).items() if name in applying}
    submission = Submission(
        request,
        _sections(candidate, supplied),
        supplied,
        lambda typed: _objections(candidate, typed, selection.figures),
    )
    if submission.is_accepted:
        values = submission.values if submission.values.keys() - {"source"} else {}
        if "hub_torque_nm" in values:
            values = values | {
                spec.name: progress.values[spec.name] for spec in FOR_SHAFTS if spec.name in progress.values
            }
        with editing(selection.token) as selection:
            if request.POST.get("revision") == str(selection.revision):
                others = {other: known for other, known in selection.figures.items() if other != key}
                selection.figures = others | ({key: values} if values else {})
                return redirect(back)
    is_stale = submission.is_accepted
    context = result_context(progress, card=card(outcome, candidate), back=back, is_stale=is_stale)
    revision = submission.revision_to_show(selection.revision)
    return submission.page("wizard/figures.html", status=409 if is_stale else 200, revision=revision, **context)


def _sections(candidate: Candidate, supplied: Values) -> tuple[Section, ...]:
    specs = [spec for name, spec in FIGURES.items() if name in candidate.missing or name in supplied]
    asked = (question(spec, blank=N_("Not known") if spec.kind == "flag" else "") for spec in specs)
    return (Section(N_("Figures from the data sheet"), (*asked, question(SOURCE, wide=True, required=False))),)


def _objections(candidate: Candidate, values: Values, all_supplied: Values) -> dict[str, Message]:
    if candidate.key not in all_supplied and len(all_supplied) >= MOST_SUPPLIED_VARIANTS:
        return {"source": message("At most {limit} entries.", limit=MOST_SUPPLIED_VARIANTS)}
    if values and "source" not in values:
        return {"source": REQUIRED}
    faults = reversed_ranges(RANGES, candidate.row | values)
    # Blame the end of the range that the user typed.
    typed = ((low, high) for low, high in RANGES if low in faults and {low, high} & values.keys())
    return {low if low in values else high: faults[low] for low, high in typed}
