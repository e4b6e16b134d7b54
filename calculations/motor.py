from calculations.expression import Expr
from calculations.formatting import Amount
from calculations.messages import message
from calculations.method import Worksheet
from calculations.sheet import OURS, Citation

# In kg·m² for each N·m. Every motor of the shipped catalogue lies well inside.
INERTIA_PER_TORQUE = (2e-6, 0.05)


def rated_torque(sheet: Worksheet, power: str, speed: Expr, citation: Citation = OURS) -> Expr:
    """The motor's rated torque: as given, or else from the input `power` in kW."""
    if given := sheet.optional("motor_rated_torque_nm"):
        return given
    kilowatts = sheet.need(power, message("Give the motor's power or its rated torque."))
    return sheet.step("motor_rated_torque_nm", 9550 * kilowatts / speed, citation)


def question_inertia(sheet: Worksheet, inertia: Expr, rated: Expr) -> None:
    """A figure in kg·cm² taken for kg·m² can pass for a larger motor's, but not beside this motor's torque."""
    low, high = INERTIA_PER_TORQUE
    if not low <= inertia.value / rated.value <= high:
        text = message(
            "An inertia of {inertia} is unusual for a motor of {rated}. Is the unit right? 1 kg·cm² is 0.0001 kg·m².",
            inertia=Amount(inertia.value, "kgm2"),
            rated=Amount(rated.value, "nm"),
        )
        sheet.warn("implausible_value", text)
