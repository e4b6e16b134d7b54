from django.db import models


class GapHit(models.Model):
    """A figure of a series whose absence left one selection unconfirmed."""

    selection = models.CharField(max_length=12, db_index=True)
    maker = models.CharField(max_length=100)
    series = models.CharField(max_length=100)
    table = models.CharField(max_length=20)
    column = models.CharField(max_length=40)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.series} {self.column}"
