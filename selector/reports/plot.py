"""X-y plots as SVG. Line patterns, not colours, tell the curves apart.

A template rather than a plotting library: these follow the user's typing, and have to take about a millisecond.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from calculations.formatting import EXACT_DIGITS, format_number
from catalog.wording import language

LEFT, RIGHT, TOP, BOTTOM = 56, 468, 10, 216
Style = Literal["main", "dashed", "dotted", "band", "points"]
_PAINT = {
    "main": 'fill="none" stroke="#16202c" stroke-width="2.4"',
    "dashed": 'fill="none" stroke="#a5211a" stroke-width="1.8" stroke-dasharray="7 4"',
    "dotted": 'fill="none" stroke="#12508f" stroke-width="2" stroke-dasharray="2 3"',
    "band": 'fill="#fbdfae" stroke="none"',
    "points": 'fill="#16202c" stroke="#16202c" stroke-width="1.2"',
}


class Trace(NamedTuple):
    """A band's points go round its outline. `errors` are half-widths, for points."""

    label: str
    x: Sequence[float]
    y: Sequence[float]
    style: Style = "main"
    errors: Sequence[float] = ()


class Axis:
    """Round ticks that span the values and zero."""

    def __init__(self, values: Sequence[float], start: float, end: float) -> None:
        low, high = min(0.0, *values), max(0.0, *values)
        rough = (high - low) / 5 or 1.0
        power = 10.0 ** math.floor(math.log10(rough))
        self.step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= rough)
        self.first, self.last = math.floor(low / self.step), max(math.ceil(high / self.step - 1e-9), 1)
        self.start, self.end = start, end

    def at(self, value: float) -> float:
        return self.start + (value / self.step - self.first) / (self.last - self.first) * (self.end - self.start)

    @property
    def ticks(self) -> list[tuple[str, str]]:
        values = (number * self.step for number in range(self.first, self.last + 1))
        return [(f"{self.at(value):.1f}", format_number(value, language(), EXACT_DIGITS)) for value in values]


class Drawn(NamedTuple):
    label: str
    paint: str
    path: str
    sample: str


@dataclass
class Plot:
    title: str
    x_label: str
    y_label: str
    traces: Sequence[Trace]

    @cached_property
    def x(self) -> Axis:
        return Axis([x for trace in self.traces for x in trace.x], LEFT, RIGHT)

    @cached_property
    def y(self) -> Axis:
        bars = [y + side * e for t in self.traces for y, e in zip(t.y, t.errors, strict=False) for side in (-1, 1)]
        return Axis([*bars, *(y for trace in self.traces for y in trace.y)], BOTTOM, TOP)

    @cached_property
    def drawn(self) -> list[Drawn]:
        samples = {"band": "M0 1H28V9H0Z", "points": _marker(14, 5)}
        return [Drawn(t.label, _PAINT[t.style], self._path(t), samples.get(t.style, "M0 5H28")) for t in self.traces]

    def _path(self, trace: Trace) -> str:
        points = [(self.x.at(x), self.y.at(y)) for x, y in zip(trace.x, trace.y, strict=True)]
        if trace.style != "points":
            return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points) + ("Z" if trace.style == "band" else "")
        reaches = (self.y.at(0) - self.y.at(error) for error in trace.errors)
        bars = (
            f"M{x - 4:.1f} {y - reach:.1f}h8M{x:.1f} {y - reach:.1f}v{2 * reach:.1f}M{x - 4:.1f} {y + reach:.1f}h8"
            for (x, y), reach in zip(points, reaches, strict=False)
        )
        return "".join((*(_marker(x, y) for x, y in points), *bars))


def _marker(x: float, y: float) -> str:
    return f"M{x:.1f} {y - 4:.1f}l4 4-4 4-4-4z"
