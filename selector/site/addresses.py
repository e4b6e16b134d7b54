from ipaddress import ip_address

from django.conf import settings
from django.http import HttpRequest


def absolute(request: HttpRequest, path: str) -> str:
    """For links that leave the browser: in mails, reports and QR codes."""
    return settings.PUBLIC_URL + path if settings.PUBLIC_URL else request.build_absolute_uri(path)


def client_address(request: HttpRequest) -> str:
    """Only what our own proxies added to X-Forwarded-For is believed: anyone can send the rest."""
    forwarded = [part.strip() for part in request.headers.get("X-Forwarded-For", "").split(",")]
    if 0 < settings.PROXIES <= len(forwarded):
        try:
            return str(ip_address(forwarded[-settings.PROXIES]))
        except ValueError:
            pass
    address: str = request.META.get("REMOTE_ADDR", "")
    return address
