from catalog.models.base import Row
from catalog.models.coupling import Coupling, CouplingHalf, Hub
from catalog.models.limiter import Limiter
from catalog.models.motor import Motor
from catalog.models.revision import Revision
from catalog.models.series import Series
from catalog.models.shipped import ShippedRow

__all__ = ["Coupling", "CouplingHalf", "Hub", "Limiter", "Motor", "Revision", "Row", "Series", "ShippedRow"]
