"""Error pages that say what happened and what to do."""

from django.core.exceptions import DisallowedHost
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils.translation import gettext


def problem_page(request: HttpRequest, status: int, title: str, text: str) -> HttpResponse:
    return render(request, "site/problem.html", {"title": title, "text": text}, status=status)


def not_found(request: HttpRequest, exception: Exception | None = None) -> HttpResponse:
    text = gettext("The link may be incomplete, used up or revoked, or what it led to was deleted. Ask its sender.")
    return problem_page(request, 404, gettext("There is no such page"), text)


def forbidden(request: HttpRequest, exception: Exception | None = None) -> HttpResponse:
    text = gettext("Your account lacks the role that this page needs. An administrator can grant it.")
    return problem_page(request, 403, gettext("You may not open this page"), text)


def bad_request(_request: HttpRequest, exception: Exception | None = None) -> HttpResponse:
    """Without the request's context, since its host or its form is what could not be read."""
    if isinstance(exception, DisallowedHost):
        text = gettext(
            "The server does not know this address. Its administrator has to name it in MUFTA_URL or MUFTA_HOSTS."
        )
    else:
        text = gettext("It is malformed, or has more than 1000 fields. Go back, reload the page and try again.")
    context = {"title": gettext("The request cannot be read"), "text": text}
    return HttpResponse(render_to_string("site/problem.html", context), status=400)


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    text = gettext("This site needs cookies, and the form's own has expired. Go back, reload the page and try again.")
    return problem_page(request, 403, gettext("The form was not accepted"), text)


def server_error(_request: HttpRequest) -> HttpResponse:
    """Without the request's context, which may be what failed."""
    context = {
        "title": gettext("Something went wrong on the server"),
        "text": gettext("What you saved before is safe. Try again, and tell the administrator if it happens twice."),
    }
    return HttpResponse(render_to_string("site/problem.html", context), status=500)
