"""Candidates' cards and tables of checks. They are remembered, since a keystroke changes few of them."""

from collections.abc import Hashable, Iterable
from functools import lru_cache

from django import template
from django.template.loader import render_to_string
from django.utils.safestring import SafeString, mark_safe

from catalog.wording import language
from selector.reports.rows import CheckRow
from selector.reports.shortlist import Card

register = template.Library()


@register.simple_tag(takes_context=True)
def candidate_card(context: template.Context, card: Card) -> SafeString:
    """The frame is remembered apart from the checks, which change far more often."""
    result, reader = context["result"], language()
    frame = _part(
        "card",
        reader,
        card=card._replace(checks=(), open_checks=()),
        on_step=bool(context.get("step")),
        read_only=bool(context.get("read_only")),
        is_check=result.is_check,
        is_users_choice=result.is_users_choice,
    )
    reasons = "".join(_part("card_reason", reader, row=row) for row in card.open_checks)
    return mark_safe(frame.replace("<!--reasons-->", reasons).replace("<!--checks-->", check_table(card.checks)))


@register.simple_tag
def check_table(rows: Iterable[CheckRow]) -> SafeString:
    reader = language()
    body = "".join(_part("check_row", reader, row=row) for row in rows)
    return mark_safe(f'<table class="checks">{_part("check_head", reader)}<tbody>{body}</tbody></table>')


@lru_cache(maxsize=2048)
def _part(name: str, _language: str, **context: Hashable) -> SafeString:
    return render_to_string(f"results/{name}.html", context)
