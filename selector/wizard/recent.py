"""This browser's recent selections. Only the browser holds the list, in a cookie."""

from __future__ import annotations

import re

from django.conf import settings
from django.http import HttpRequest, HttpResponse

from selector.wizard.models import Selection

COOKIE = "recent"
MOST = 12
_YEAR_S = 365 * 24 * 3600


def _tokens(request: HttpRequest) -> list[str]:
    return re.findall(r"[\w-]{20,64}", request.COOKIES.get(COOKIE, ""), re.ASCII)[:MOST]


def recent_selections(request: HttpRequest) -> list[Selection]:
    tokens = _tokens(request)
    return list(Selection.objects.filter(token__in=tokens).order_by("-updated")) if tokens else []


def remember(request: HttpRequest, response: HttpResponse, selection: Selection) -> HttpResponse:
    tokens = _tokens(request)
    if tokens[:1] != [selection.token]:
        value = ".".join(list(dict.fromkeys([selection.token, *tokens]))[:MOST])
        secure = settings.SESSION_COOKIE_SECURE
        response.set_cookie(COOKIE, value, max_age=_YEAR_S, httponly=True, samesite="Lax", secure=secure)
    return response
