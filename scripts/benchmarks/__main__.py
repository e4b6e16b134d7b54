from __future__ import annotations

import argparse
import json
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from scripts.benchmarks import drive_lists, keystrokes, pages, printing
from scripts.chromium import find_chromium
from scripts.local_server import LocalServer

TARGETS = {
    "live_vs_bare_form": 1.25,
    "keystroke_in_browser": 120,
    "page_vs_bare_form": 2.5,
    "large_catalogue": 2,
    "catalogue_vs_bare_form": 2.5,
    "pdf_vs_chromium": 0.75,
    "reprint_vs_first": 0.02,
    "listed_drive_vs_bare_form": 1,
    "list_memory_growth": 1.1,
    "printing_interference": 3,
    "memory_growth": 1.3,
}
_SETTINGS: dict[str, Any] = {"DJANGO_SETTINGS_MODULE": "scripts.benchmarks.settings", "MUFTA_PDF_LIMIT": "0"}


def measure(folder: Path, chromium: str, *, quick: bool) -> dict[str, tuple[float, float]]:
    """Each ratio's two sides. A time that stands alone is set against 1 ms."""
    with ExitStack() as running:
        shipped, large = (LocalServer(folder / name, workers=1, **_SETTINGS) for name in ("shipped", "large"))
        with ThreadPoolExecutor() as pool:
            filling = pool.submit(pages.fill_catalogue, large)
            running.enter_context(shipped)
        filling.result()
        with large:
            ms = pages.measure_pages(shipped, large, rounds=30 if quick else 200)
        ms["keystroke"] = keystrokes.keystroke_ms(shipped, chromium, rounds=15 if quick else 60)
        ms |= printing.measure_pdfs(shipped, chromium, rounds=3 if quick else 41)
        listed = drive_lists.measure_list(shipped, rounds=1 if quick else 5)
    sides = {
        "live_vs_bare_form": (ms["live"], ms["bare_form"]),
        "keystroke_in_browser": (ms["keystroke"], 1),
        "page_vs_bare_form": (max(ms[f"page_{page}"] for page in pages.PAGES), ms["bare_form"]),
        "large_catalogue": (ms["live_large"], ms["live"]),
        "catalogue_vs_bare_form": (max(ms[f"catalogue_{page}"] for page in pages.CATALOGUE_PAGES), ms["bare_form"]),
        "pdf_vs_chromium": (ms["pdf"], ms["chromium"]),
        "pdf_vs_running_chromium": (ms["pdf"], ms["chromium_running"]),
        "reprint_vs_first": (ms["reprint"], ms["pdf"]),
        **listed,
    }
    if quick:
        return sides
    with LocalServer(folder / "load", **_SETTINGS) as server:
        sides["printing_interference"] = printing.interference(server, seconds=25)
    with LocalServer(folder / "memory", workers=1, **_SETTINGS) as server:
        early, late = printing.memory_mb(server, after=(10, 200))
    return sides | {"memory_growth": (late, early)}


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/benchmark", description=sys.modules[__package__].__doc__)
    parser.add_argument("--quick", action="store_true", help="fewer rounds, and without the two long runs")
    parser.add_argument("--json", action="store_true", help="print the ratios as one object")
    options = parser.parse_args()
    chromium = find_chromium() or sys.exit("No Chromium found. Run scripts/setup --dev.")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        sides = measure(Path(folder), chromium, quick=options.quick)
    if options.json:
        print(json.dumps({name: round(ours / other, 4) for name, (ours, other) in sides.items()}, indent=1))
        return
    for name, (ours, other) in sides.items():
        target = TARGETS.get(name)
        verdict = (
            "no target" if target is None else f"at most {target}: {'met' if ours / other <= target else 'MISSED'}"
        )
        unit = "MB" if name.endswith("memory_growth") else "ms"
        measured = f"{ours:17.1f}" if other == 1 else f"{ours:7.1f} / {other:7.1f}"
        print(f"{name:25}{ours / other:7.3f}   {measured} {unit}   {verdict}")


if __name__ == "__main__":
    main()
