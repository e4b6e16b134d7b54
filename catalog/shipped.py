"""Brings the shipped CSV files into the database, without ever undoing an administrator's work.

Each row is merged three ways, between what was shipped before, what is shipped now and what is stored.
"""

from __future__ import annotations

import csv
import json
from pathlib import Path
from typing import Any

from django.db import models, transaction
from simple_history.utils import bulk_create_with_history

from catalog.models import ShippedRow
from catalog.tables import SERIES_COLUMNS, TABLES, Record, Table, series_ids

DATA = Path(__file__).parent / "data"
REASON = "Mufta"  # in the history, for what came with the program


@transaction.atomic
def load_shipped(folder: Path = DATA) -> tuple[int, int]:
    """Returns how many rows were added, and how many corrected."""
    counts = [_merge(table, read_shipped(table, folder)) for table in TABLES.values()]
    return sum(added for added, _ in counts), sum(corrected for _, corrected in counts)


def read_shipped(table: Table, folder: Path = DATA) -> list[Record]:
    with (folder / f"{table.name}.csv").open(encoding="utf-8", newline="") as file:
        return [
            {name: _cell(field, row.get(name, "")) for name, field in table.columns.items()}
            for row in csv.DictReader(file)
        ]


def _cell(field: models.Field, text: str) -> Any:
    if not text:
        return field.get_default()
    if isinstance(field, models.BooleanField):
        return text == "yes"
    return float(text) if isinstance(field, models.FloatField) else text


def _merge(table: Table, records: list[Record]) -> tuple[int, int]:
    known = {mark.key: mark for mark in ShippedRow.objects.filter(table=table.name)}
    shipped = {json.dumps(table.key_of(record), ensure_ascii=False): record for record in records}
    corrected = sum(
        _correct(table, known[key], record)
        for key, record in shipped.items()
        if key in known and known[key].values != record
    )
    return _add(table, {key: record for key, record in shipped.items() if key not in known}), corrected


def _add(table: Table, new: dict[str, Record]) -> int:
    if not new:
        return 0
    series = _shipped_series()
    rows = {
        key: table.model(**table.model_values(record, series))
        for key, record in new.items()
        if not table.in_series or (record["maker"], record["series"]) in series
    }
    names = [table.model._meta.get_field(name).attname for name in table.model.KEY]  # type: ignore[union-attr]
    taken = {tuple(key): pk for pk, *key in table.model.objects.values_list("id", *names)}
    for row in rows.values():  # a row that an administrator entered first stays theirs
        row.pk = taken.get(tuple(getattr(row, name) for name in names))
    fresh = [row for row in rows.values() if row.pk is None]
    bulk_create_with_history(fresh, table.model, default_change_reason=REASON)
    ShippedRow.objects.bulk_create(
        ShippedRow(table=table.name, key=key, row_id=row.pk, values=new[key]) for key, row in rows.items()
    )
    return len(fresh)


def _shipped_series() -> dict[tuple[str, ...], int]:
    """Series by their shipped names, which an administrator may have changed since."""
    stored = series_ids()
    alive = set(stored.values())
    marks = ShippedRow.objects.filter(table="series").values_list("key", "row_id")
    return stored | {tuple(json.loads(key)): row_id for key, row_id in marks if row_id in alive}


def _correct(table: Table, mark: ShippedRow, record: Record) -> bool:
    before, mark.values = mark.values, record
    mark.save()
    row = table.model.objects.filter(pk=mark.row_id).first()
    if row is None:
        return False
    corrections = {
        name: value
        for name, value in record.items()
        if name not in SERIES_COLUMNS
        and getattr(row, name) == before.get(name, table.columns[name].get_default()) != value
    }
    # A correction that clashes with an edit, such as a new minimum above an edited maximum, gives way to it.
    if not corrections or table.model.contradictions(vars(row) | corrections):
        return False
    vars(row).update(corrections, _change_reason=REASON)
    row.save()
    return True
