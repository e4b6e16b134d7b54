"""Orders a checked catalogue. Only the rows that are shown become objects."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calculations.sheet import STATUSES, Check, Status, worst
from catalog.columns import Columns
from selector.matching.comparison import FAIL, Comparison, Row

_CHECK_SLOTS = 64  # more than any row has checks


@dataclass(frozen=True, slots=True)
class Candidate:
    row: Row
    checks: dict[str, Check]
    verdict: Status
    # The unknown figures that leave a check unconfirmed.
    missing: tuple[str, ...]

    @property
    def key(self) -> str:
        key: str = self.row["key"]
        return key

    @property
    def failed(self) -> list[Check]:
        return [check for check in self.checks.values() if check.status == "fail"]


class Ranking:
    """By verdict, then fewest checks not passed, then room to adjust, then the table's order, which is by size.

    `shared` are the drive's own checks, the same for every row. No maker is favoured.
    """

    def __init__(
        self,
        table: Columns,
        comparisons: Iterable[Comparison],
        shared: Iterable[Check] = (),
        cramped: np.ndarray | None = None,
    ) -> None:
        self.table = table
        with np.errstate(all="ignore"):  # NaN is how the columns say "unknown"
            self.comparisons = list(comparisons)
        own = {comparison.name for comparison in self.comparisons}
        self.shared = [check for check in shared if check.name not in own]
        self._statuses = np.stack([comparison.status for comparison in self.comparisons])
        floor = STATUSES.index(worst(check.status for check in self.shared))
        self._verdicts = np.maximum(self._statuses.max(axis=0), np.int8(floor))
        not_passed = (self._statuses > 0).sum(axis=0, dtype=np.int8)
        self._rank = (self._verdicts.astype(np.int16) * _CHECK_SLOTS + not_passed) * 2
        if cramped is not None:
            self._rank += cramped
        self._candidates: dict[int, Candidate] = {}

    def __len__(self) -> int:
        return len(self.table)

    @cached_property
    def fitting_count(self) -> int:
        return int(np.count_nonzero(self._verdicts < FAIL))

    def candidate(self, index: int) -> Candidate:
        if index not in self._candidates:
            row = self.table.row(index)
            checks, missing = {}, []
            for comparison in self.comparisons:
                if check := comparison.check(index, row):
                    checks[check.name] = check
                    if check.status == "unconfirmed":
                        missing += [name for name in comparison.columns if row[name] is None]
            checks |= {check.name: check for check in self.shared}
            verdict = STATUSES[self._verdicts.item(index)]
            self._candidates[index] = Candidate(row, checks, verdict, tuple(dict.fromkeys(missing)))
        return self._candidates[index]

    def find(self, key: str) -> Candidate | None:
        index = self.table.index.get(key)
        return None if index is None else self.candidate(index)

    def __getitem__(self, places: slice) -> list[Candidate]:
        start, stop, _ = places.indices(len(self))
        return [self.candidate(index) for index in _smallest(self._rank, stop)[start:]]

    def fitting(self, count: int) -> list[Candidate]:
        return self[: min(count, self.fitting_count)]

    def near_misses(self, count: int) -> list[Candidate]:
        """The rows that fail the fewest checks, by the least. Each way of failing gets a place before any gets two."""
        failures = (self._statuses == FAIL).sum(axis=0, dtype=np.int8)
        failures[self._verdicts < FAIL] = _CHECK_SLOTS
        misses: list[int] = []
        while len(misses) < count and len(self) and (fewest := failures.min()) < _CHECK_SLOTS:
            rows = np.flatnonzero(failures == fewest)
            failures[rows] = _CHECK_SLOTS
            failing = [(c, np.flatnonzero(c.status[rows] == FAIL)) for c in self.comparisons]
            gap = self._rank[rows] * 1e-9
            for comparison, places in failing:
                gap[places] += comparison.shortfall(rows[places])
            nearest = {int(places[gap[places].argmin()]) for _, places in failing if len(places)}
            order = dict.fromkeys([*sorted(nearest, key=lambda place: (gap[place], place)), *_smallest(gap, count)])
            misses += rows[list(order)[: count - len(misses)]].tolist()
        return [self.candidate(index) for index in misses]

    def strictest_check(self) -> tuple[str, int] | None:
        """The check that excluded most rows, and how many."""
        counts = [(check.name, len(self)) for check in self.shared if check.status == "fail"]
        counts += [(c.name, int(np.count_nonzero(c.status == FAIL))) for c in self.comparisons]
        name, count = max(counts, key=lambda pair: pair[1])
        return (name, count) if count else None


def _smallest(keys: np.ndarray, count: int) -> Sequence[int]:
    """Positions of the `count` smallest keys, in order, ties by position. Only those few are sorted."""
    if count <= 0:
        return []
    if count < len(keys):
        cut = np.partition(keys, count - 1)[count - 1]
        below = np.flatnonzero(keys < cut)
        positions = np.concatenate([below, np.flatnonzero(keys == cut)[: count - len(below)]])
    else:
        positions = np.arange(len(keys))
    ordered: list[int] = positions[np.argsort(keys[positions], kind="stable")].tolist()
    return ordered
