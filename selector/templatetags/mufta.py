"""Tags and filters that every template has."""

from functools import cache

from django import template
from django.conf import settings
from django.utils.safestring import SafeString, mark_safe

from config.environment import VERSION, asset_folder
from selector.reports.typesetting import with_symbols

register = template.Library()


@register.filter
def symbols(text: object) -> SafeString:
    return with_symbols(str(text))


@register.simple_tag
def drawing(name: str) -> SafeString:
    """A drawing set into the page, so that its labels use the page's font. The text around it says what it shows."""
    return _drawing(name)


@cache
def _drawing(name: str) -> SafeString:
    svg = (asset_folder("templates") / "drawings" / f"{name}.svg").read_text(encoding="utf-8")
    return mark_safe(svg.replace("<svg ", '<svg class="drawing" aria-hidden="true" ', 1))


@register.simple_tag
def asset(path: str) -> str:
    """A static file's address, which changes with each version so that no browser keeps an old one."""
    return f"{settings.STATIC_URL}{path}?v={VERSION}"
