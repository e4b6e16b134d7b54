"""Logs that hold no secret link, and the headers that keep such links out of search engines."""

from __future__ import annotations

import logging
import re
import time
from collections.abc import Callable

from django.http import HttpRequest, HttpResponse

_SECRET = re.compile(r"/(s|r|setup)(/|%2F)[^/\s'\"]{8,}", re.IGNORECASE)
_requests = logging.getLogger("mufta.requests")


class WithoutSecrets(logging.Formatter):
    """Works on the finished line, so that tracebacks and other libraries' messages are covered too."""

    def format(self, record: logging.LogRecord) -> str:
        return _SECRET.sub(r"/\1/***", super().format(record))


def request_log(get_response: Callable[[HttpRequest], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    def middleware(request: HttpRequest) -> HttpResponse:
        started = time.perf_counter()
        response = get_response(request)
        if request.path != "/" and not request.path.startswith("/calculators/"):
            response["X-Robots-Tag"] = "noindex, nofollow"
        # Keystrokes and health checks would drown the rest. A query may hold a search for a person, so it is left out.
        if response.status_code >= 400 or not (request.path == "/health/" or "HTTP_HX_REQUEST" in request.META):
            took_ms = 1000 * (time.perf_counter() - started)
            _requests.info("%s %.200r %s %.0f ms", request.method, request.path, response.status_code, took_ms)
        return response

    return middleware
