from __future__ import annotations

import time
from collections.abc import Callable, Mapping
from statistics import median

from scripts.web_client import Reply


def timed(action: Callable[[], object]) -> float:
    """In milliseconds. A request that fails ends the benchmark."""
    started = time.perf_counter()
    result = action()
    took = 1000 * (time.perf_counter() - started)
    if isinstance(result, Reply) and result.status >= 400:
        raise RuntimeError(f"A request failed with status {result.status}.")
    return took


def medians(actions: Mapping[str, Callable[[], object]], rounds: int, warm_up: int = 1) -> dict[str, float]:
    """The actions take turns, so that whatever else the machine does falls on all of them alike."""
    times: dict[str, list[float]] = {name: [] for name in actions}
    for _ in range(warm_up + rounds):
        for name, action in actions.items():
            times[name].append(timed(action))
    return {name: median(taken[warm_up:]) for name, taken in times.items()}
