"""Candidates' cards and tables of checks. They are remembered, since a keystroke changes few of them."""

from collections.abc import Iterable
from functools import cache, lru_cache

from django import template
from django.template.loader import render_to_string
from django.utils.safestring import SafeString, mark_safe

from catalog.wording import language
from selector.reports.rows import CheckRow
from selector.reports.shortlist import Card

register = template.Library()


@register.simple_tag(takes_context=True)
def candidate_card(context: template.Context, card: Card) -> SafeString:
    result = context["result"]
    return _card(
        card,
        language(),
        on_step=bool(context.get("step")),
        read_only=bool(context.get("read_only")),
        is_check=result.is_check,
        is_users_choice=result.is_users_choice,
    )


@lru_cache(maxsize=512)
def _card(card: Card, _language: str, **place: bool) -> SafeString:
    return render_to_string("results/card.html", {"card": card, **place})


@register.simple_tag
def check_table(rows: Iterable[CheckRow]) -> SafeString:
    return mark_safe(f'<table class="checks">{_head(language())}<tbody>{"".join(map(_row, rows))}</tbody></table>')


@cache
def _head(_language: str) -> str:
    return render_to_string("results/check_head.html")


@lru_cache(maxsize=2048)
def _row(row: CheckRow) -> str:
    return render_to_string("results/check_row.html", {"row": row})
