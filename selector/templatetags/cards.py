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
    result, reader, on_step = context["result"], language(), bool(context.get("step"))
    actions = ""
    if not context.get("read_only"):
        # The buttons do not depend on the checks, which change far more often.
        without_checks = card._replace(checks=(), open_checks=())
        place = {"on_step": on_step, "is_check": result.is_check, "is_users_choice": result.is_users_choice}
        actions = _part("card_actions", reader, card=without_checks, **place)
    return _part("card", reader, card=card, on_step=on_step, actions=actions)


@register.simple_tag
def check_table(rows: Iterable[CheckRow]) -> SafeString:
    reader = language()
    body = "".join(_part("check_row", reader, row=row) for row in rows)
    return mark_safe(f'<table class="checks">{_part("check_head", reader)}<tbody>{body}</tbody></table>')


@lru_cache(maxsize=2048)
def _part(name: str, _language: str, **context: Hashable) -> SafeString:
    return render_to_string(f"results/{name}.html", context)
