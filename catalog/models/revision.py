"""A mark that changes with every write to the catalogue, so that each worker's cache sees an edit at once."""

from __future__ import annotations

import secrets
from typing import Any

from django.db import connection, models, transaction


class Revision(models.Model):
    # Random rather than counted: a rolled-back or restored database must never repeat a mark.
    mark = models.CharField(max_length=32)

    def __str__(self) -> str:
        return self.mark


def current_revision() -> str:
    # Plain SQL, because this runs at every keystroke and the ORM costs ten times the query.
    with connection.cursor() as cursor:
        cursor.execute("SELECT mark FROM catalog_revision WHERE id = 1")
        row = cursor.fetchone()
    return row[0] if row else ""


def mark_changed() -> None:
    mark = secrets.token_hex(16)
    if not Revision.objects.filter(pk=1).update(mark=mark):
        Revision.objects.update_or_create(pk=1, defaults={"mark": mark})


def claim_revision(expected: str) -> bool:
    """Sets a new mark, if the present one is `expected`. Other writers then wait until this transaction ends."""
    Revision.objects.get_or_create(pk=1)
    return bool(Revision.objects.filter(pk=1, mark=expected).update(mark=secrets.token_hex(16)))


class MarkingQuerySet(models.QuerySet):
    """Bulk writes bypass `save`, so they set the mark themselves."""

    @transaction.atomic
    def update(self, **kwargs: Any) -> int:
        mark_changed()
        return super().update(**kwargs)

    @transaction.atomic
    def delete(self) -> Any:
        mark_changed()
        return super().delete()

    @transaction.atomic
    def bulk_create(self, *args: Any, **kwargs: Any) -> Any:
        mark_changed()
        return super().bulk_create(*args, **kwargs)


class MarkingManager(models.Manager):
    def get_queryset(self) -> Any:
        return MarkingQuerySet(self.model, using=self._db)
