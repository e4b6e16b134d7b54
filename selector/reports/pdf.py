"""Makes PDFs: in a server by a process of its own, and otherwise right here.

WeasyPrint promises no thread safety and would hold the interpreter's lock for most of a second. In a separate
process of low priority it delays no page, and its memory goes when that process is replaced.
"""

from __future__ import annotations

import pickle
import subprocess
import sys
import threading
from contextlib import suppress

from config.environment import PACKAGE
from selector.reports import weasy
from selector.reports.weasy import PangoMissingError

__all__ = ["PangoMissingError", "print_in_own_process", "render_pdf"]

JOBS_PER_PROCESS = 1000
LONGEST_JOB_S = 100
_LOCK = threading.Lock()


class _Printer:
    """Started on first use. It ends by itself when its parent does, since its input then closes."""

    def __init__(self) -> None:
        self.process: subprocess.Popen[bytes] | None = None
        self.jobs = 0

    def render(self, html: str, *, one_page: bool) -> bytes:
        if self.process is None or self.process.poll() is not None or self.jobs >= JOBS_PER_PROCESS:
            self._restart()
        assert self.process
        assert self.process.stdin
        assert self.process.stdout
        self.jobs += 1
        watchdog = threading.Timer(LONGEST_JOB_S, self.process.kill)
        watchdog.start()
        try:
            pickle.dump((html, one_page), self.process.stdin)
            self.process.stdin.flush()
            result: bytes | None = pickle.load(self.process.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            self.jobs = JOBS_PER_PROCESS
            raise
        finally:
            watchdog.cancel()
        if result is None:
            raise PangoMissingError
        return result

    def _restart(self) -> None:
        if self.process:
            self.process.kill()
            with suppress(OSError):
                self.process.communicate()
        command = [sys.executable, "-m", weasy.__name__]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, cwd=PACKAGE.parent)
        self.jobs = 0


_printers: list[_Printer] = []


def print_in_own_process() -> None:
    _printers[:] = [_Printer()]


def render_pdf(html: str, *, one_page: bool = False) -> bytes:
    with _LOCK:
        return (_printers[0].render if _printers else weasy.render)(html, one_page=one_page)
