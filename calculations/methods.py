"""Every method, by its public name."""

from calculations.method import Method
from calculations.screw_axis import SCREW_AXIS

# Drives that put a duty on a torque limiter.
DRIVES: dict[str, Method] = {method.name: method for method in (SCREW_AXIS,)}
METHODS: dict[str, Method] = {**DRIVES}
