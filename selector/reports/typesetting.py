"""Symbols and formulas as HTML. Fractions are plain CSS, which browsers and WeasyPrint set alike."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache
from html import escape
from typing import NamedTuple

from django.utils import translation
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext

from calculations.expression import Expr, Notation
from calculations.formatting import WORKING_DIGITS, Amount
from calculations.glossary.limiter import REQUIRED_TORQUE_SYMBOL
from calculations.sheet import Citation, Sheet, Step
from calculations.sources import SOURCES
from catalog.wording import language, say

CHARACTERS_PER_LINE = 100
_TAG = re.compile("<[^>]*>")
_DIGIT_INDEX = re.compile("<sub>([0-9])</sub>")
_SUBSCRIPTED = re.compile(r"(?<![\w.])([A-Za-zα-ω])_([^\W_]+)(?!\w)")


@lru_cache(maxsize=4096)
def with_symbols(text: str) -> SafeString:
    """Escapes a text and lowers the index of symbols such as M_G."""
    return mark_safe(_SUBSCRIPTED.sub(r"\1<sub>\2</sub>", escape(text)))


@lru_cache(maxsize=1024)
def symbol_html(symbol: str, reader: str) -> SafeString:
    if symbol == REQUIRED_TORQUE_SYMBOL:
        with translation.override(reader):
            symbol = gettext(symbol)
    return with_symbols(symbol.replace(".", ",") if reader == "ru" else symbol)


class HtmlNotation(Notation):
    def symbol(self, symbol: str) -> str:
        """A digit takes the font's own index, as a power does: each element more slows a PDF."""
        return _DIGIT_INDEX.sub(lambda found: "₀₁₂₃₄₅₆₇₈₉"[int(found[1])], symbol_html(symbol, self.language))

    def fraction(self, above: Expr, below: Expr) -> str:
        return f'<span class="frac"><span>{above.show(self)}</span><span>{below.show(self)}</span></span>'

    def power(self, base: str, exponent: str) -> str:
        return base + {"2": "²", "3": "³", "4": "⁴"}.get(exponent, f"<sup>{exponent}</sup>")

    def root(self, radicand: str) -> str:
        return f'√<span class="root">{radicand}</span>'

    def brackets(self, inner: str) -> str:
        if "frac" in inner:
            return f'<span class="tall">(</span>{inner}<span class="tall">)</span>'
        return f"({inner})"


class FormulaLine(NamedTuple):
    label: str
    source: str
    # Symbol, formula, formula with numbers, result. A part that would repeat its neighbour is left out.
    parts: list[SafeString]

    @property
    def is_short(self) -> bool:
        """Surely one line of a report, which then need not work out where it may break."""
        return len(_TAG.sub("", " = ".join(self.parts))) <= CHARACTERS_PER_LINE


def formula_line(step: Step) -> FormulaLine:
    reader = language()
    result = Amount(step.value, step.unit, WORKING_DIGITS)
    symbol = HtmlNotation(reader).symbol(step.term.symbol)
    written = [] if step.expr.is_constant else [step.expr.show(HtmlNotation(reader))]
    if not step.expr.is_single:
        written.append(step.expr.show(HtmlNotation(reader, numbers=True)))
    parts = [symbol, *(part for part in written if part.replace(" ", "") != symbol)]
    parts = list(dict.fromkeys([*parts, f"<b>{escape(result.text(reader))}</b>"]))
    return FormulaLine(gettext(step.term.label), _cited(step.citation), [mark_safe(part) for part in parts])


def _cited(citation: Citation) -> str:
    source = gettext(SOURCES[citation.source].short)
    if citation.number.startswith("T"):
        return gettext("%(source)s, table %(number)s") % {"source": source, "number": citation.number[1:]}
    return f"{source} ({citation.number})" if citation.number else source


def formula_groups(sheets: Iterable[Sheet]) -> list[tuple[str, list[FormulaLine]]]:
    """Each sheet's formulas under its title, if it has one."""
    return [
        (say(sheet.title) if sheet.title else "", [formula_line(step) for step in sheet.steps.values()])
        for sheet in sheets
        if sheet.steps
    ]
