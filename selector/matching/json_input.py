"""JSON as editors and shells save it, with limits that keep a refusal quick."""

from __future__ import annotations

import json
import re
from typing import Any

from calculations.inputs import printable
from calculations.messages import Message, message, refusal

MOST_BYTES = 20_000_000
DEEPEST = 20
_STRING_OR_BRACKET = re.compile(r'"[^"\\]*(?:\\.[^"\\]*)*"?|[\[\]{}]', re.DOTALL)


def parse_json(content: bytes, name: str) -> Any:
    """`name` is what a refusal is filed under."""
    if len(content) > MOST_BYTES:
        raise refusal(name, message("Larger than {limit} MB.", limit=MOST_BYTES // 1_000_000))
    try:
        text = content.decode(json.detect_encoding(content))
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise refusal(name, message("Line {line} is not UTF-8. Save the file as UTF-8.", line=line)) from error
    if _is_too_deep(text):
        raise refusal(name, message("Nested more than {limit} levels deep.", limit=DEEPEST))
    try:
        # Integers as floats, since Python refuses to convert one of thousands of digits.
        return json.loads(text, object_pairs_hook=_without_repeats, parse_int=float)
    except json.JSONDecodeError as error:
        raise refusal(name, _syntax_fault(error)) from error


def _syntax_fault(error: json.JSONDecodeError) -> Message:
    near = printable(error.doc[error.pos : error.pos + 20]).strip()
    return message(
        "Not valid JSON at line {line}, column {column}, near “{near}”.",
        line=error.lineno,
        column=error.colno,
        near=near,
    )


def _is_too_deep(text: str) -> bool:
    depth = 0
    for token in _STRING_OR_BRACKET.finditer(text):
        first = text[token.start()]
        depth += (first in "[{") - (first in "]}")
        if depth > DEEPEST:
            return True
    return False


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for name, value in pairs:
        if (first := found.setdefault(printable(name), value)) is not value and first != value:
            raise refusal(printable(name)[:80], message("This name is given twice, with different values."))
    return found
