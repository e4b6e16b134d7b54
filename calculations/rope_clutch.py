"""Does a rope clutch release before its sleeves collide? After the Paper, for a driven half that stands still.

The Paper prints the pin's ejection time as √(m/c), as if the pin moved at its final speed all the way. A spring needs
a quarter period, and only that gives the limits which the Paper itself states. The verdict uses the quarter period.

>>> sheet = ROPE_CLUTCH(rope_count=5, outer_diameter_mm=145, inner_diameter_mm=125, sleeve_diameter_mm=24,
...     moving_mass_kg=0.112, spring_rate_n_m=31250, angular_speed_rad_s=50, offset_angle_deg=20, driving_half="outer")
>>> round(sheet.values["largest_offset_deg"]), sheet.verdict
(28, 'pass')
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from calculations.expression import GRAVITY, PI, Expr, arccos, constant, cos, degrees, largest, sin, sqrt, variable
from calculations.formatting import Amount
from calculations.inputs import ask
from calculations.messages import N_, message, refusal
from calculations.method import Method, Worksheet
from calculations.sheet import Citation, Record, unrecorded
from calculations.sources import paper

HALVES = {"outer": N_("Outer half drives"), "inner": N_("Inner half drives")}
_PIN = ("sleeve_length_mm", "flange_thickness_mm", "sleeve_mass_kg", "friction")
FIELDS = (
    ask("driving_half", choices=HALVES, required=True),
    ask("rope_count", "integer", low=2, high=100, required=True),
    ask("outer_diameter_mm", required=True),
    ask("inner_diameter_mm", required=True),
    ask("sleeve_diameter_mm", required=True),
    ask("offset_angle_deg", low=0, high=180, required=True),
    ask("angular_speed_rad_s", required=True),
    ask("moving_mass_kg", required=True),
    ask("spring_rate_n_m", required=True),
    *(ask(name, low=0 if name == "friction" else None) for name in _PIN),
)
EXTRACTION_NOTE = message(
    "The paper prints the ejection time as √(m/c), as if the pin moved at its final speed all the way. A spring needs "
    "a quarter period, π/2 times as long, and only that gives the limits which the paper states. "
    "The verdict uses the quarter period."
)


class Geometry(NamedTuple):
    ropes: Expr
    outer: Expr
    inner: Expr
    sleeve: Expr
    circles: Expr
    contact: Expr
    omega: Expr


class Timing(NamedTuple):
    impact: Expr
    rope: Expr

    def limit_speed(self, omega: Expr, extraction: Expr) -> Expr:
        """The Paper's (φ − ω·t_r)/t_e, in which φ is ω·t_i. Never below zero."""
        speed = omega * (self.impact - self.rope) / extraction
        return speed if np.all(speed.value >= 0) else largest(speed, 0)


def timing(g: Geometry, offset: Expr, half: str, step: Record = unrecorded) -> Timing:
    """For one offset, or for an array of them."""
    angle = step("impact_angle_deg", degrees(360) / g.ropes - offset - g.contact, paper(8))
    impact = step("impact_time_ms", 1000 * (PI * angle / (degrees(180) * g.omega)), paper(2))
    length = step("rope_length_mm", sqrt(g.circles - g.outer * g.inner * cos(offset) / 2), paper(16))
    ratio, equation = (g.inner / g.outer, 17) if half == "outer" else (g.outer / g.inner, 18)
    rope = step("rope_time_ms", 1000 * (g.sleeve * sin(offset) / (g.omega * length)) * ratio, paper(equation))
    return Timing(impact, rope)


def check_release(sheet: Worksheet) -> None:
    half, offset = sheet.answer("driving_half"), sheet["offset_angle_deg"]
    geometry = _geometry(sheet)
    room = 360 / geometry.ropes.value - geometry.contact.value
    if room <= 0:
        raise refusal("rope_count", message("So many sleeves do not fit round these circles."))
    if offset.value >= room:
        cause = message(
            "At this offset the sleeves already touch. It must be below {limit}.", limit=Amount(room, "deg")
        )
        raise refusal("offset_angle_deg", cause)
    times = timing(geometry, offset, half, sheet.step)

    period = sqrt(sheet["moving_mass_kg"] / sheet["spring_rate_n_m"])
    extraction = sheet.step("extraction_time_ms", 1000 * (PI / 2) * period)
    uniform = sheet.step("extraction_time_uniform_ms", 1000 * period, paper(26))
    needed = sheet.step("release_time_ms", times.rope + extraction, paper(1))
    sheet.check_at_most("releases_in_time", needed, times.impact, "ms")
    sheet.step("limit_speed_rad_s", times.limit_speed(geometry.omega, extraction))
    sheet.step(
        "limit_speed_uniform_rad_s", times.limit_speed(geometry.omega, uniform), paper(27 if half == "outer" else 28)
    )

    for name, time in (("largest_offset_deg", extraction), ("largest_offset_uniform_deg", uniform)):
        if (found := _largest_offset(geometry, half, time.value, room)) is not None:
            sheet.step(name, constant(found), Citation("solved"))
    if "largest_offset_deg" not in sheet.steps:
        sheet.warn("too_fast_for_any_offset", message("At this speed the clutch releases in time at no offset."))
    _pin_and_spring(sheet)
    sheet.assume(EXTRACTION_NOTE)


def _geometry(sheet: Worksheet) -> Geometry:
    outer, inner, sleeve = sheet["outer_diameter_mm"], sheet["inner_diameter_mm"], sheet["sleeve_diameter_mm"]
    if inner.value >= outer.value:
        raise refusal("inner_diameter_mm", message("The inner pin circle must be smaller than the outer one."))
    circles = sheet.step("circle_term", (outer**2 + inner**2) / 4, paper(6))
    cosine = (circles - sleeve**2) / (outer * inner / 2)
    if abs(cosine.value) > 1:
        low, high = Amount((outer.value - inner.value) / 2), Amount((outer.value + inner.value) / 2, "mm")
        cause = message("The method is for sleeves that can meet: here, of {low} to {high}.", low=low, high=high)
        raise refusal("sleeve_diameter_mm", cause)
    contact = sheet.step("contact_angle_deg", arccos(cosine), paper(7))
    return Geometry(sheet["rope_count"], outer, inner, sleeve, circles, contact, sheet["angular_speed_rad_s"])


def _largest_offset(geometry: Geometry, half: str, extraction_ms: float, room: float) -> float | None:
    """The first offset at which the time runs out, by ever finer grids."""
    low, high = 0.0, room
    for _ in range(5):
        offsets = np.linspace(low, high, 200)
        times = timing(geometry, variable("ξ", offsets), half)
        in_time = times.impact.value >= times.rope.value + extraction_ms
        if not in_time[0]:
            return None
        first_late = int(np.argmin(in_time)) or len(offsets) - 1
        low, high = offsets[first_late - 1], offsets[first_late]
    return float(low)


def _pin_and_spring(sheet: Worksheet) -> None:
    if not any(sheet.has(name) for name in _PIN):
        return
    length, flange = sheet["sleeve_length_mm"], sheet["flange_thickness_mm"]
    stroke = sheet.step("spring_compression_mm", length + flange, paper(25))
    if sheet.has("sleeve_mass_kg") or sheet.has("friction"):
        work = (
            2000 * GRAVITY * sheet["friction"] * (sheet["sleeve_mass_kg"] * length + sheet["moving_mass_kg"] * flange)
        )
        sheet.step("friction_share_percent", 100 * (work / (sheet["spring_rate_n_m"] * stroke**2)), paper(25))


class Sweep(NamedTuple):
    offsets_deg: np.ndarray
    impact_ms: np.ndarray
    release_ms: np.ndarray
    limit_speed_rad_s: np.ndarray


def sweep(values: Mapping[str, float], half: str) -> Sweep:
    """A sheet's times and limit speed over every offset at which the sleeves are apart."""
    names = "rope_count outer_diameter_mm inner_diameter_mm sleeve_diameter_mm circle_term contact_angle_deg"
    geometry = Geometry(*(variable(name, values[name]) for name in (*names.split(), "angular_speed_rad_s")))
    offsets = np.linspace(0, 360 / values["rope_count"] - values["contact_angle_deg"], 61)[1:]
    times, extraction = timing(geometry, variable("ξ", offsets), half), variable("t_e", values["extraction_time_ms"])
    return Sweep(
        offsets,
        times.impact.value,
        (times.rope + extraction).value,
        times.limit_speed(geometry.omega, extraction).value,
    )


ROPE_CLUTCH = Method("rope_clutch", N_("Rope clutch"), FIELDS, check_release)
