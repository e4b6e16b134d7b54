from django.db import DatabaseError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.utils.translation import gettext
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from catalog.models.revision import current_revision
from config.environment import VERSION
from selector.wizard.flows import FLOWS
from selector.wizard.recent import recent_selections


@never_cache
@require_safe
def home(request: HttpRequest) -> HttpResponse:
    recent = [(selection, gettext(FLOWS[selection.flow].title)) for selection in recent_selections(request)]
    steps = [gettext(step.title) for step in FLOWS["limiter"].steps]
    return render(request, "site/home.html", {"recent": recent, "steps": steps})


@never_cache
@require_safe
def health(_request: HttpRequest) -> HttpResponse:
    try:
        current_revision()
    except DatabaseError:
        return JsonResponse({"status": "no database"}, status=503)
    return JsonResponse({"status": "ok", "version": VERSION})


@require_safe
def robots(_request: HttpRequest) -> HttpResponse:
    closed = "".join(f"Disallow: /{folder}/\n" for folder in ("s", "r", "setup", "desk", "admin", "api"))
    return HttpResponse(f"User-agent: *\n{closed}", content_type="text/plain")
