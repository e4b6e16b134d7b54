from django.db import models
from django.utils.translation import gettext_lazy as _

from catalog.models.base import Row, constraints
from catalog.models.fields import Figure, lazy_choices
from catalog.vocabulary import MOTOR_KINDS

_KEY = ("maker", "model")
_RANGES = (("rated_speed_rpm", "speed_max_rpm"), ("rated_torque_nm", "peak_torque_nm"))


class Motor(Row):
    """A motor whose figures can fill in a form."""

    KEY, RANGES = _KEY, _RANGES

    maker = models.CharField(_("Maker"), max_length=100)
    model = models.CharField(_("Model"), max_length=100)
    kind = models.CharField(_("Kind"), max_length=20, choices=lazy_choices(MOTOR_KINDS), default="induction")
    frame = models.CharField(_("Frame"), max_length=20, blank=True)
    poles = Figure(_("Poles"))
    power_kw = Figure(_("Power"))
    rated_speed_rpm = Figure(_("Rated speed"))
    speed_max_rpm = Figure(_("Top speed"))
    rated_torque_nm = Figure(_("Rated torque"))
    peak_torque_nm = Figure(_("Peak torque"))
    starting_torque_ratio = Figure(_("Starting to rated torque"))
    breakdown_torque_ratio = Figure(_("Breakdown to rated torque"))
    inertia_kgm2 = Figure(_("Inertia"))
    shaft_diameter_mm = Figure(_("Shaft diameter"))
    shaft_length_mm = Figure(_("Shaft length"))

    class Meta:
        verbose_name = _("motor")
        verbose_name_plural = _("motors")
        constraints = constraints(
            "motor",
            _KEY,
            _RANGES,
            positive="poles power_kw rated_speed_rpm speed_max_rpm rated_torque_nm peak_torque_nm inertia_kgm2 "
            "starting_torque_ratio breakdown_torque_ratio shaft_diameter_mm shaft_length_mm",
            choices={"kind": MOTOR_KINDS},
        )

    def __str__(self) -> str:
        return f"{self.maker} {self.model}"

    @property
    def peak_ratio(self) -> float | None:
        """An induction motor's peak is the larger of its starting and its breakdown torque."""
        listed = self.peak_torque_nm / self.rated_torque_nm if self.peak_torque_nm and self.rated_torque_nm else None
        breakdown = self.breakdown_torque_ratio or listed
        return breakdown and max(breakdown, self.starting_torque_ratio or 0)
