from django.db import models


class ShippedRow(models.Model):
    """A row as it was last shipped. What differs from it today is an administrator's edit."""

    table = models.CharField(max_length=20)
    key = models.CharField(max_length=500)
    row_id = models.BigIntegerField()
    values = models.JSONField()

    class Meta:
        constraints = (models.UniqueConstraint(fields=("table", "key"), name="shipped_row_key"),)

    def __str__(self) -> str:
        return f"{self.table} {self.key}"
