"""How a variant is named, and ordered."""

from __future__ import annotations

from django.utils.translation import gettext

from calculations.formatting import EXACT_DIGITS, Amount, round_above
from calculations.limiter import HOLDING_CHECKS
from calculations.messages import N_, message
from calculations.sheet import SLACK
from catalog.vocabulary import CONNECTIONS, MATERIALS
from catalog.wording import language, say
from selector.matching.comparison import Row
from selector.matching.hubs import SHAFTS
from selector.matching.outcome import Outcome
from selector.matching.ranking import Candidate

# Names of shipped parts that are words, not codes.
_PART_NAMES = frozenset(
    (
        N_("clamping hub"),
        N_("clamping hub with keyway"),
        N_("shrink-disc hub"),
        N_("keyed hub"),
        N_("keyless hub"),
        N_("one pack"),
        N_("two packs"),
        *MATERIALS,
    )
)


def part_name(name: str) -> str:
    return gettext(name) if name in _PART_NAMES else name


def variant_name(row: Row) -> str:
    """ "mayr EAS-compact 490.610.0, size 0". What the type code already says is not repeated."""
    series, size, code = row["series"], row["size"], row.get("type_code", "")
    says_series = bool(code and series) and code.startswith(series)
    name = " ".join(filter(None, (row["maker"], "" if says_series else series, code)))
    if not size or (says_series and size in code):
        return name
    return gettext("%(name)s, size %(size)s") % {"name": name, "size": size}


def variant_details(row: Row) -> str:
    """What tells a variant from its siblings."""
    if "second_hub_name" in row:
        first, second = (_hub(row, prefix) for prefix in SHAFTS)
        hubs = first and (f"2 × {first}" if first == second else f"{first} + {second}")
        return ", ".join(filter(None, (part_name(row["element"]), hubs)))
    connection = gettext(CONNECTIONS[row["connection"]]).lower() if row.get("connection") else ""
    return ", ".join(filter(None, (part_name(row["element"]), part_name(row.get("hub_name", "")) or connection)))


def _hub(row: Row, prefix: str) -> str:
    name, material = row[f"{prefix}hub_name"], row[f"{prefix}hub_material"]
    if not name:
        return ""
    hub = part_name(name) if name in _PART_NAMES else gettext("hub %(name)s") % {"name": name}
    return f"{hub} ({part_name(material)})" if material else hub


def order_line(outcome: Outcome) -> str | None:
    """Nothing that fails a check gets one. It always states the setting, since makers ship a default otherwise."""
    candidate = outcome.recommended
    if candidate is None or candidate.verdict == "fail" or outcome.is_check:
        return None
    row, options = candidate.row, outcome.request.options
    if not outcome.is_limiter:
        sides = (gettext("drive side: %(hub)s"), gettext("driven side: %(hub)s"))
        hubs = (", ".join(filter(None, (_hub(row, x), _bore(options.get(shaft))))) for x, shaft in SHAFTS.items())
        ends = (side % {"hub": hub} for side, hub in zip(sides, hubs, strict=True))
        keys = gettext("two keyways in each hub") if options.get("key_count") == 2 else ""
        return "; ".join(filter(None, (variant_name(row), part_name(row["element"]), *ends, keys)))
    connection = gettext(CONNECTIONS[row["connection"]]).lower() if row["connection"] else ""
    parts = [variant_name(row), connection, _bore(options.get("shaft_diameter_mm"))]
    if "second_bore" in candidate.checks:
        half = (part_name(row["element"]), part_name(row["hub_name"]), _bore(options.get("second_shaft_diameter_mm")))
        parts.append(gettext("coupling side: %(bore)s") % {"bore": ", ".join(filter(None, half))})
    if duty := outcome.sheet.duty:
        parts.append(say(message("set to {setting}", setting=Amount(_as_ordered(duty.setting_nm, candidate), "nm", 4))))
    return "; ".join(filter(None, parts))


def _as_ordered(setting_nm: float, candidate: Candidate) -> float:
    """To four digits, but never rounded down to where the clutch would not hold."""
    rounded = float(f"{setting_nm:.4g}")
    needed = (check.required or 0.0 for name, check in candidate.checks.items() if name in HOLDING_CHECKS)
    return round_above(setting_nm, 4) if max(needed, default=0.0) > rounded * SLACK else rounded


def _bore(shaft_mm: float | None) -> str:
    if shaft_mm is None:
        return gettext("bore to be stated")
    return gettext("bore Ø%(diameter)s") % {"diameter": Amount(shaft_mm, "mm", EXACT_DIGITS).text(language())}
