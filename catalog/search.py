"""Search in any letter case. SQLite folds only ASCII, and PostgreSQL only what its locale knows."""

import re
from collections.abc import Iterable

from django.db.models import Q

from calculations.inputs import printable

MOST_WORDS = 10


def containing(text: str, fields: Iterable[str]) -> Q:
    """Rows in which every word of `text` stands in one of the fields."""
    condition = Q()
    for word in printable(text)[:200].split()[:MOST_WORDS]:
        is_phone = len(word) > 6 and word.removeprefix("+").isdecimal()
        pattern = ("[-() ]*" if is_phone else "").join(map(_either_case, word))
        condition &= Q(*((f"{field}__regex", pattern) for field in fields), _connector=Q.OR)
    return condition


def _either_case(letter: str) -> str:
    if letter in "еёЕЁ":
        return "(?:е|ё|Е|Ё)"
    if letter.isalpha():
        return f"(?:{letter.lower()}|{letter.upper()}|{letter})"
    return re.escape(letter)
