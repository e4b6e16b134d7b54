from catalog.models.base import Row
from catalog.models.coupling import Coupling, CouplingHalf, Hub
from catalog.models.exchange import Import, Upload
from catalog.models.gap import GapHit
from catalog.models.limiter import Limiter
from catalog.models.motor import Motor
from catalog.models.revision import Revision
from catalog.models.series import Series
from catalog.models.shipped import ShippedRow

__all__ = [
    "Coupling",
    "CouplingHalf",
    "GapHit",
    "Hub",
    "Import",
    "Limiter",
    "Motor",
    "Revision",
    "Row",
    "Series",
    "ShippedRow",
    "Upload",
]
