"""Reads a number as a person types it: either decimal sign, grouped thousands, fractions, powers of ten, a unit.

Text that could mean two things is refused with both meanings. Nothing is ever evaluated.
"""

from __future__ import annotations

import math
import re
from functools import lru_cache
from typing import NamedTuple

from calculations import units
from calculations.formatting import EXACT_DIGITS, Amount, typed_form
from calculations.messages import Message, message

LONGEST_TEXT = 80
DIAMETER_SIGNS = "Øø⌀∅"


class NumberError(ValueError):
    def __init__(self, cause: Message) -> None:
        super().__init__(cause.render())
        self.cause = cause


class Typed(NamedTuple):
    """`value` is in the field's unit; `magnitude` is the number as typed, and `unit_text` what followed it."""

    value: float
    magnitude: float
    unit_text: str


_SIGNS = str.maketrans("−–—‑‒’", "-----'", "\u200b\u200e\u200f\ufeff")
_RAISED = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "-+0123456789")
_RAISED_POWER = re.compile("10([⁻⁺-]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)")
_VULGAR = str.maketrans(
    {"½": " 1/2", "¼": " 1/4", "¾": " 3/4", "⅛": " 1/8", "⅜": " 3/8", "⅝": " 5/8", "⅞": " 7/8", "⁄": "/"}
)
_TIMES = "[·⋅∙•*×xXхХ]"
_NUMBER = re.compile(
    rf"""(?P<sign>[+-]?)\ ?
    (?:
        10\ ?\^\ ?\(?(?P<lone_power>[+-]?\d{{1,3}})\)?
      | (?:(?P<whole>\d+)[\ -])?(?P<above>\d+)\ ?/\ ?(?P<below>\d+)
      | (?P<digits>[1-9]\d{{0,2}}(?:[\ ']\d{{3}})+(?!\d)(?:[.,]\d+)? | [.,]?\d[\d.,]*)
        (?:
            [eEеЕ](?P<e_power>[+-]?\d+)
          | \ ?{_TIMES}\ ?10\ ?(?:\^\ ?\(?|\*\*|(?=-))(?P<power>[+-]?\d+)\)?
          | \ 10\^(?P<spaced_power>[+-]?\d+)
        )?
    )\ ?(?P<rest>.*)""",
    re.VERBOSE | re.ASCII,
)
_RATIO = re.compile(r"([^:]+):([^:]+)")
_RANGE_TAIL = re.compile(r"(?:-|…|\.\.+|÷|to|до) ?[\d.,]*\d")
_GROUPED = {sign: re.compile(rf"[1-9]\d{{0,2}}(?:\{sign}\d{{3}})+") for sign in ".,"}


@lru_cache(maxsize=1024)  # a keystroke has every other field read again
def parse_number(text: str, unit: str = "", language: str = "en", chosen_unit: str = "") -> Typed:
    """Read `text` for a field held in `unit`. A unit in the text wins over `chosen_unit`, the one picked beside it.

    >>> parse_number("37 kg·cm²", "kgm2").value
    0.0037
    """
    if len(text) > LONGEST_TEXT:
        raise NumberError(message("Too long for a number: at most {limit} characters.", limit=LONGEST_TEXT))
    shown = " ".join(text.split())
    plain = _RAISED_POWER.sub(lambda found: "10^" + found[1].translate(_RAISED), shown.translate(_SIGNS))
    plain = " ".join(plain.translate(_VULGAR).lstrip(DIAMETER_SIGNS).split())
    if not unit and (ratio := _RATIO.fullmatch(plain)):
        driving, driven = (parse_number(part, "", language).value for part in ratio.groups())
        value = _finite(_quotient(driving, driven), shown)
        return Typed(value, value, "")
    found = _NUMBER.fullmatch(plain)
    if not found:
        raise _not_a_number(shown)
    magnitude = _finite(_magnitude(found, shown, language), shown)
    if unit and found["above"] and not _is_usual_fraction(found["above"], found["below"]):
        raise NumberError(
            message(
                "“{text}” could be a fraction, or the two figures {first} and {second}. Type one number.",
                text=shown,
                first=f"{found['whole'] or ''} {found['above']}".strip(),
                second=found["below"],
            )
        )
    rest = found["rest"]
    if not rest:
        value = units.convert(magnitude, chosen_unit or unit, unit)
    elif rest == "%" and not unit:
        value = magnitude / 100
    else:
        value = units.convert(magnitude, _unit_named(rest, unit, shown, language), unit)
    return Typed(_finite(value, shown) + 0.0, magnitude, rest)


def retype(text: str, unit: str, typed_in: str, language: str) -> str:
    """Text typed in one language, written so that it means the same in another. Unreadable text is kept as it is."""
    if typed_in == language or not ("," in text or "." in text):
        return text
    try:
        typed = parse_number(text, unit, typed_in)
    except NumberError:
        return text
    return f"{typed_form(typed.magnitude, language)} {typed.unit_text}".strip()


def in_other_unit(text: str, unit: str, language: str, chosen_unit: str = "") -> Amount | None:
    """Readable text as it was meant, if that was in another unit than the field's."""
    typed = parse_number(text, unit, language, chosen_unit)
    meant = (units.find_unit(typed.unit_text, unit) if typed.unit_text else chosen_unit) or unit
    return Amount(typed.magnitude, meant, EXACT_DIGITS) if meant != unit else None


def _magnitude(found: re.Match[str], shown: str, language: str) -> float:
    if found["lone_power"]:
        size = float(f"1e{found['lone_power']}")
    elif found["above"]:
        size = _quotient(float(found["above"]), float(found["below"]))
        if found["whole"] and size >= 1:
            raise _not_a_number(shown)
        size += float(found["whole"] or 0)
    else:
        power = found["e_power"] or found["power"] or found["spaced_power"]
        # Nobody groups thousands in front of a power of ten.
        digits = _decimal(found["digits"], shown, comma_may_group=language != "ru" and not power)
        size = float(f"{digits}e{power or 0}")
        if size == 0 and float(digits):
            raise _out_of_reach(shown)
    return -size if found["sign"] == "-" else size


def _is_usual_fraction(above: str, below: str) -> bool:
    """Such as 1/20 hp or 15/16 in, and unlike the 2900/3500 of a rating plate."""
    part, whole = int(above), int(below)
    return part < whole and math.gcd(part, whole) == 1 and (part == 1 or whole in (3, 4, 8, 16, 32, 64, 128))


def _decimal(digits: str, shown: str, *, comma_may_group: bool) -> str:
    if " " in digits or "'" in digits:
        return re.sub("[ ']", "", digits).replace(",", ".")
    signs = [character for character in digits if character in ".,"]
    if len(signs) < 2:
        if comma_may_group and _GROUPED[","].fullmatch(digits):
            raise NumberError(
                message(
                    "“{text}” could mean {whole} or {decimal}. Type it in one of these two forms.",
                    text=shown,
                    whole=digits.replace(",", ""),
                    decimal=digits.replace(",", "."),
                )
            )
        return digits.replace(",", ".")
    whole, fraction = (digits, "") if signs[-1] == signs[0] else digits.rsplit(signs[-1], 1)
    if not _GROUPED[signs[0]].fullmatch(whole):
        raise _not_a_number(shown)
    return f"{whole.replace(signs[0], '')}.{fraction}"


def _unit_named(spelling: str, unit: str, shown: str, language: str) -> str:
    if _RANGE_TAIL.match(spelling):
        raise NumberError(message("“{text}” is a range. Type one number.", text=shown))
    if found := units.find_unit(spelling, unit):
        return found
    if meanings := units.AMBIGUOUS.get(unit, {}).get(units.squeeze(spelling)):
        first, second = (units.UNITS[key].symbol(language) for key in meanings)
        raise NumberError(
            message("“{unit}” could mean {first} or {second}. Say which.", unit=spelling, first=first, second=second)
        )
    if not any(character.isalpha() or character in '°%"' for character in spelling):
        raise _not_a_number(shown)
    if not unit:
        raise NumberError(message("This is a pure number: leave out “{unit}”.", unit=spelling))
    known = tuple(offered.symbol(language) for offered in units.offered_units(unit))
    raise NumberError(message("“{unit}” is not a unit of this quantity. Use {known}.", unit=spelling, known=known))


def _quotient(above: float, below: float) -> float:
    if below == 0:
        raise NumberError(message("A fraction or ratio cannot have zero as its second part."))
    return above / below


def _finite(value: float, shown: str) -> float:
    if not math.isfinite(value):
        raise _out_of_reach(shown)
    return value


def _out_of_reach(shown: str) -> NumberError:
    return NumberError(message("“{text}” is too large or too small to calculate with.", text=shown))


def _not_a_number(shown: str) -> NumberError:
    return NumberError(message("“{text}” cannot be read as a number.", text=shown))
