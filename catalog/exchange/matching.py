"""Finds the stored row that a file's row means, although a spreadsheet may have turned size 01 into 1."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from functools import lru_cache

from calculations.messages import Message, message
from catalog.exchange.reading import Line
from catalog.tables import Key, Record, Table

KEEP_AS_TEXT = message(
    "Spreadsheets turn 01 into 1. Format the column as text and restore the sizes, or use the XLSX export."
)


@lru_cache(maxsize=200_000)
def folded(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


@lru_cache(maxsize=200_000)
def as_a_spreadsheet_sees(text: str) -> str:
    """01, 1 and 1,0 are all one number to it."""
    return repr(float(text.replace(",", "."))) if re.fullmatch(r"[0-9]{1,9}([.,][0-9]+)?", text) else folded(text)


class StoredRows:
    def __init__(self, table: Table) -> None:
        self.table = table
        self.records = table.records()
        self._indexes: dict[Key, dict[Key, list[Record]]] = {}

    def alike(self, values: Record) -> list[Record]:
        """Stored rows whose key a spreadsheet could not tell from this one, by the key columns that the file has."""
        names = tuple(name for name in self.table.key if name in values)
        if names not in self._indexes:
            index = self._indexes[names] = defaultdict(list)
            for record in self.records:
                index[tuple(as_a_spreadsheet_sees(record[name]) for name in names)].append(record)
        return self._indexes[names].get(tuple(as_a_spreadsheet_sees(values[name]) for name in names), [])


def same_key(values: Record, record: Record, table: Table) -> bool:
    return all(folded(values[name]) == folded(record[name]) for name in table.key if name in values)


def find_stored(line: Line, alike: list[Record]) -> list[Record]:
    """The rows with exactly this key, or else the one whose key lost its zeros on the way."""
    values, table = line.values, line.table
    exact = [record for record in alike if same_key(values, record, table)]
    if len(exact) > 1:  # keys that differ by letter case alone
        exact = [r for r in exact if all(values[name] == r[name] for name in table.key if name in values)] or exact
    if exact:
        return exact
    # A spreadsheet drops zeros and never adds one. A size kept as text is meant as it stands.
    lost_zeros = [r for r in alike if all(len(values[name]) <= len(r[name]) for name in table.key if name in values)]
    if line.size_is_text:
        return [record for record in lost_zeros if folded(record["size"]) == folded(values["size"])]
    return lost_zeros


def mistaken_size(line: Line, stored: Record, alike: list[Record]) -> Message | None:
    """Would this row give size 1 the figures of size 01?"""
    for twin in (record for record in alike if len(record.get("size", "")) > len(stored.get("size", ""))):
        to_twin, to_stored = (_distance(line.values, record) for record in (twin, stored))
        if to_twin < to_stored and (to_twin == 0 or not line.size_is_text):
            return message(
                "These look like the figures of size {twin}, and would overwrite size {size}. {advice}",
                twin=twin["size"],
                size=stored["size"],
                advice=KEEP_AS_TEXT,
            )
    return None


def _distance(values: Record, record: Record) -> float:
    pairs = ((new, record[name]) for name, new in values.items() if isinstance(new, float) and record[name] is not None)
    return sum(abs(new - old) / (abs(new) + abs(old)) for new, old in pairs if new != old)
