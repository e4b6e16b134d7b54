"""Finds a Chromium for the browser tests and the benchmark. Run alone, it prints the path or fails."""

import os
import shutil
import sys
from pathlib import Path

_NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
# Chromium otherwise calls its maker's servers at every start.
QUIET_FLAGS = (
    "--disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update "
    "--disable-sync"
).split()


def find_chromium() -> str | None:
    if path := os.environ.get("MUFTA_CHROMIUM") or next(filter(None, map(shutil.which, _NAMES)), None):
        return path
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        own = playwright.chromium.executable_path
    return own if Path(own).exists() else None


if __name__ == "__main__":
    found = find_chromium()
    print(found or "No Chromium found.")
    sys.exit(found is None)
