"""A maker's table of one figure against another, written as "30=1; 60=1.5". Nothing is interpolated."""

from __future__ import annotations

from functools import lru_cache

from calculations.formatting import typed_form
from calculations.messages import message
from calculations.typed_numbers import NumberError, parse_number

Pairs = tuple[tuple[float, float], ...]


@lru_cache(maxsize=1024)
def parse_pairs(text: str) -> Pairs:
    pairs = []
    for entry in filter(str.strip, text.split(";")):
        key, equals, value = entry.partition("=")
        if not equals:
            raise NumberError(message("“{text}” is not a pair. Write pairs as in 20=83; 22=91.", text=entry.strip()))
        # Read as Russian, where a comma is always the decimal sign.
        pairs.append((parse_number(key, "", "ru").value, parse_number(value, "", "ru").value))
    if len(dict(pairs)) < len(pairs) or any(value <= 0 for _, value in pairs):
        raise NumberError(message("Each first number may stand once, and each second must be above zero."))
    return tuple(sorted(pairs))


def format_pairs(pairs: Pairs) -> str:
    return "; ".join(f"{typed_form(key)}={typed_form(value)}" for key, value in pairs)


def at_next_higher(pairs: Pairs, key: float) -> float | None:
    return next((value for column, value in pairs if key <= column), None)


def at_next_lower(pairs: Pairs, key: float) -> float | None:
    """None outside the table, on either side."""
    if not pairs or key > pairs[-1][0]:
        return None
    return next((value for column, value in reversed(pairs) if column <= key), None)
