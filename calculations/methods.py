"""Every method, by its public name."""

from calculations.din740 import DIN740
from calculations.method import Method
from calculations.parallel_key import PARALLEL_KEY
from calculations.screw_axis import SCREW_AXIS

# Drives that put a duty on a torque limiter.
DRIVES: dict[str, Method] = {method.name: method for method in (SCREW_AXIS,)}
METHODS: dict[str, Method] = DRIVES | {method.name: method for method in (DIN740, PARALLEL_KEY)}
