"""Starting, opening, copying and deleting a selection."""

from __future__ import annotations

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from selector.wizard.actions import set_answers
from selector.wizard.examples import EXAMPLES, example_selection
from selector.wizard.flows import FLOWS
from selector.wizard.models import Selection
from selector.wizard.progress import Progress
from selector.wizard.recent import remember
from selector.wizard.storage import find_selection


def begin(request: HttpRequest, selection: Selection) -> HttpResponse:
    selection.save()
    return remember(request, redirect(_next_page(selection)), selection)


def _next_page(selection: Selection) -> str:
    progress = Progress(selection)
    return selection.url("result" if progress.outcome else progress.page_to_mend.step.slug)


@require_POST
def start(request: HttpRequest, flow: str) -> HttpResponse:
    if flow not in FLOWS:
        raise Http404
    return begin(request, Selection(flow=flow))


@require_POST
def example(request: HttpRequest, name: str) -> HttpResponse:
    if name not in EXAMPLES:
        raise Http404
    return begin(request, example_selection(EXAMPLES[name]))


@never_cache
@require_safe
def open_selection(_request: HttpRequest, token: str) -> HttpResponse:
    return redirect(_next_page(find_selection(token)))


@require_POST
def copy(request: HttpRequest, token: str) -> HttpResponse:
    original = find_selection(token)
    twin = Selection(flow=original.flow, steps=original.steps, candidate=original.candidate, figures=original.figures)
    set_answers(twin, {"title": gettext("%(title)s (copy)") % {"title": original.title[:180] or original.reference}})
    messages.success(request, gettext("This is the copy. The original is unchanged."))
    return begin(request, twin)


@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def delete(request: HttpRequest, token: str) -> HttpResponse:
    selection = find_selection(token)
    if request.method != "POST":
        return render(request, "wizard/delete.html", {"selection": selection})
    selection.delete()
    messages.success(request, gettext("The selection has been deleted."))
    return redirect("home")
