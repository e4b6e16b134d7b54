"""The language that a form was drawn in, and the buttons that change it without losing what was typed."""

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils import translation

from catalog.wording import language

LANGUAGES = ("en", "ru")


def form_language(request: HttpRequest) -> str:
    """Another tab may have switched the browser's language since this form was drawn. Its numbers have not changed."""
    typed_in = request.POST.get("typed_in", "")
    if typed_in in LANGUAGES:
        translation.activate(typed_in)
    return language()


def draw_in_chosen_language(request: HttpRequest) -> None:
    """For a form that is not stored, and so has to be drawn again in answer to its language button."""
    if request.POST.get("language") in LANGUAGES:
        translation.activate(request.POST["language"])


def switch_language(request: HttpRequest, response: HttpResponse) -> HttpResponse:
    if (wanted := request.POST.get("language", "")) in LANGUAGES:
        response.set_cookie(
            settings.LANGUAGE_COOKIE_NAME,
            wanted,
            max_age=settings.LANGUAGE_COOKIE_AGE,
            samesite="Lax",
            secure=settings.LANGUAGE_COOKIE_SECURE,
        )
    return response


def is_live(request: HttpRequest) -> bool:
    """Was this sent by the page while the user types, rather than by a button?"""
    return request.headers.get("HX-Request") == "true"
