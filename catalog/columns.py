"""Rows held as numpy columns, with NaN for unknown, so that a check runs over a whole catalogue in one pass."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np


class Columns:
    def __init__(self, arrays: Mapping[str, np.ndarray]) -> None:
        self.arrays = dict(arrays)
        self._categories: dict[str, tuple[list[Any], np.ndarray]] = {}

    @classmethod
    def of(cls, records: Sequence[Mapping[str, Any]], numbers: Iterable[str], others: Iterable[str]) -> Columns:
        """Yes and no count as numbers, so that they can be unknown too."""
        arrays = {name: np.array([record.get(name) for record in records], dtype=float) for name in numbers}
        for name in others:
            shared: dict[Any, Any] = {}  # equal texts are kept once
            values = (shared.setdefault(value := record.get(name, ""), value) for record in records)
            arrays[name] = np.fromiter(values, dtype=object, count=len(records))
        return cls(arrays)

    def __len__(self) -> int:
        return len(self.arrays["key"])

    def __getitem__(self, name: str) -> np.ndarray:
        return self.arrays[name]

    def take(self, which: np.ndarray) -> Columns:
        return Columns({name: array[which] for name, array in self.arrays.items()})

    def only(self, key: str) -> Columns:
        return self.take(np.array([self.index[key]]))

    def current(self) -> Columns:
        """Without the retired rows."""
        return self.take(self["retired"] == 0) if self["retired"].any() else self

    def row(self, index: int) -> dict[str, Any]:
        """One row as plain values, with None for unknown."""
        values = ((name, array.item(index)) for name, array in self.arrays.items())
        return {name: None if value != value else value for name, value in values}

    @cached_property
    def index(self) -> dict[str, int]:
        return {key: position for position, key in enumerate(self.arrays["key"])}

    def each(self, name: str, function: Callable[[Any], float | None]) -> np.ndarray:
        """`function` of a text column, called once for each distinct text. None becomes NaN."""
        if name not in self._categories:
            codes: dict[Any, int] = {}
            positions = np.fromiter((codes.setdefault(text, len(codes)) for text in self[name]), np.intp, len(self))
            self._categories[name] = list(codes), positions
        texts, positions = self._categories[name]
        return np.array([function(text) for text in texts], dtype=float)[positions]

    def is_in(self, name: str, texts: Iterable[str]) -> np.ndarray:
        return self.each(name, frozenset(texts).__contains__) == 1

    def filled(self, figures: Mapping[str, Mapping[str, float]]) -> Columns:
        """A copy in which figures, by row key and column, stand in for unknown ones. Known figures stay."""
        copy = Columns(self.arrays)
        copy._categories, copy.index = self._categories, self.index
        for key, supplied in figures.items():
            position = self.index.get(key)
            for name, value in supplied.items():
                if position is not None and name in self.arrays and math.isnan(self[name][position]):
                    if copy[name] is self[name]:
                        copy.arrays[name] = self[name].copy()
                    copy[name][position] = value
        return copy
