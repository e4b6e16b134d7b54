"""A part's inertia, as given or from its size."""

from calculations.expression import PI, Expr, variable
from calculations.inputs import Field, ask
from calculations.messages import N_, message, refusal
from calculations.method import Worksheet

MATERIALS = {"steel": N_("Steel"), "aluminium": N_("Aluminium"), "cast_iron": N_("Cast iron"), "brass": N_("Brass")}
# Nominal densities. The report prints the one that was used.
DENSITY_KG_M3 = {"steel": 7850.0, "aluminium": 2700.0, "cast_iron": 7200.0, "brass": 8500.0}


def part_fields(part: str, **rules: object) -> tuple[Field, ...]:
    """`<part>_inertia_kgm2`, and the dimensions that can stand in for it."""
    extra: dict = dict(rules)
    return (
        ask(f"{part}_inertia_kgm2", low=0, **extra),
        ask(f"{part}_diameter_mm", **extra),
        ask(f"{part}_length_mm", **extra),
        ask(f"{part}_bore_mm", low=0, **extra),
        ask(f"{part}_material", choices=MATERIALS, default="steel", **extra),
    )


def part_inertia(sheet: Worksheet, part: str) -> Expr:
    """The given inertia, or that of a cylinder, solid or bored."""
    name = f"{part}_inertia_kgm2"
    if sheet.has(name) or not (sheet.has(f"{part}_diameter_mm") or sheet.has(f"{part}_length_mm")):
        return sheet.need(name, message("Give the inertia, or the part's diameter and length."))
    diameter, length = sheet[f"{part}_diameter_mm"], sheet[f"{part}_length_mm"]
    density = variable("ρ", DENSITY_KG_M3[sheet.answer(f"{part}_material")], exact=True)
    section = (diameter / 1000) ** 4
    if bore := sheet.optional(f"{part}_bore_mm"):
        if bore.value >= diameter.value:
            raise refusal(f"{part}_bore_mm", message("The bore must be smaller than the outer diameter."))
        section = section - (bore / 1000) ** 4
    return sheet.step(name, PI / 32 * density * section * (length / 1000))
