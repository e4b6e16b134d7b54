"""Cam and ball clutches: spring force and trip torque, either from the other (Lab, equations 1 and 2).

Both formulas are lost from the Lab's text, and are rebuilt from its list of symbols and from the geometry.

>>> sheet = DETENT_CLUTCH(kind="cam", diameter_mm=64, flank_angle_deg=45, friction_angle_deg=5, shaft_diameter_mm=40,
...     spline_friction=0.15, spring_force_n=100)
>>> round(sheet.values["trip_torque_nm"], 2)
5.34
"""

from __future__ import annotations

from calculations.expression import Expr, arcsin, arctan, tan
from calculations.formatting import Amount, round_above
from calculations.inputs import ask
from calculations.messages import N_, message, refusal
from calculations.method import Method, Worksheet
from calculations.sources import lab
from calculations.spring import SPRING_FIELDS, Law, highest, solve_spring

KINDS = {"cam": N_("Cam clutch"), "ball": N_("Ball clutch")}
_BALL = ("kind", ("ball",))
FIELDS = (
    ask("kind", choices=KINDS, required=True),
    ask("diameter_mm", required=True, hint=N_("The cams' outer diameter, or the circle of the balls.")),
    ask("shaft_diameter_mm", required=True, hint=N_("The one that guides the sliding half.")),
    ask("flank_angle_deg", high=89.9),
    ask("ball_diameter_mm", only_if=_BALL),
    ask("ball_protrusion_mm", only_if=_BALL),
    ask("friction_angle_deg", low=0, high=45, required=True),
    ask("spline_friction", low=0, high=2, required=True),
    ask("friction_angle_high_deg", low=0, high=45),
    ask("spline_friction_high", low=0, high=2),
    *SPRING_FIELDS,
)


def size_detent(sheet: Worksheet) -> None:
    diameter, shaft = sheet["diameter_mm"], sheet["shaft_diameter_mm"]
    flank = _flank_angle(sheet)

    def law(friction_angle: Expr, friction: Expr) -> Law | None:
        """None if the clutch locks: friction then takes more than the flanks push."""
        bracket = tan(flank - friction_angle) - friction * (diameter / shaft)
        return Law(diameter, bracket, None) if bracket.value > 1e-12 else None

    angle, friction = sheet["friction_angle_deg"], sheet["spline_friction"]
    smallest = sheet.step("smallest_angle_deg", angle + arctan(friction * (diameter / shaft)))
    nominal = law(angle, friction)
    if nominal is None:
        cause = message(
            "The clutch locks: at {angle}, friction on the flanks and the splines is more than the flanks can push "
            "aside, whatever the spring. It releases from {smallest}.",
            angle=Amount(flank.value, "deg"),
            smallest=Amount(round_above(max(smallest.value, flank.value), digits=3), "deg"),
        )
        raise refusal("flank_angle_deg" if sheet.has("flank_angle_deg") else "ball_protrusion_mm", cause)
    upper = None
    if sheet.has("friction_angle_high_deg") or sheet.has("spline_friction_high"):
        upper = law(highest(sheet, "friction_angle_high_deg", angle), highest(sheet, "spline_friction_high", friction))
        if upper is None:
            sheet.warn("locks_at_high_friction", message("At the highest friction this clutch locks and never trips."))
    solve_spring(sheet, nominal, upper, lab(1))
    sheet.assume(message("Cam and ball clutches of this kind suit low speeds and torques."))
    sheet.assume(message("The manual's equations (1) and (2) are rebuilt from its symbols and the geometry."))


def _flank_angle(sheet: Worksheet) -> Expr:
    if sheet.answer("kind") == "cam" or sheet.has("flank_angle_deg"):
        return sheet["flank_angle_deg"]
    ball, protrusion = sheet["ball_diameter_mm"], sheet["ball_protrusion_mm"]
    if protrusion.value >= ball.value:
        raise refusal("ball_protrusion_mm", message("The protrusion must be less than the ball's diameter."))
    return sheet.step("flank_angle_deg", arcsin((ball - protrusion) / ball), lab(2))


DETENT_CLUTCH = Method("detent_clutch", N_("Cam or ball clutch"), FIELDS, size_detent)
