from calculations.expression import Expr
from calculations.messages import message
from calculations.method import Worksheet
from calculations.sheet import OURS, Citation


def rated_torque(sheet: Worksheet, power: str, speed: Expr, citation: Citation = OURS) -> Expr:
    """The motor's rated torque: as given, or else from the input `power` in kW."""
    if given := sheet.optional("motor_rated_torque_nm"):
        return given
    kilowatts = sheet.need(power, message("Give the motor's power or its rated torque."))
    return sheet.step("motor_rated_torque_nm", 9550 * kilowatts / speed, citation)
