"""The production server: gunicorn with several processes, or waitress where there is no fork."""

from __future__ import annotations

import gc
import os
import socket
from importlib.util import find_spec
from typing import Any

from django.conf import settings
from django.db import connections
from django.urls import get_resolver

from calculations.units import registry
from catalog.snapshot import snapshot
from selector.site.gateway import MOST_RECEIVED

# Up to half of them may be waiting for a PDF.
THREADS = 12
_GUNICORN_LOGS = {"gunicorn.error": {"level": "WARNING"}, "gunicorn.access": {"level": "WARNING"}}


def default_workers() -> int:
    return min(max(os.cpu_count() or 1, 2), 4)


def listen(host: str, port: int) -> socket.socket:
    """Bound before anything is announced, so that a taken port is a clear error and the printed address works."""
    return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET, backlog=1024)


def _warm_up() -> None:
    """Before the fork, so that the workers share the memory and no first visitor waits."""
    _ = get_resolver().url_patterns, snapshot().limiters, registry()
    gc.freeze()
    gc.set_threshold(10_000)  # by default a request is interrupted by a dozen collections


def run(listener: socket.socket, workers: int) -> None:
    from config.wsgi import application

    _warm_up()
    connections.close_all()  # a connection must not be shared across the fork
    if os.name == "nt" or find_spec("gunicorn") is None:
        _run_waitress(application, listener, workers)
    else:
        _run_gunicorn(application, listener, workers)


def _run_waitress(application: Any, listener: socket.socket, workers: int) -> None:
    import waitress

    waitress.serve(
        application,
        sockets=[listener],
        threads=workers * THREADS,
        clear_untrusted_proxy_headers=False,  # our settings decide which of them to believe
        max_request_body_size=MOST_RECEIVED,
    )


def _run_gunicorn(application: Any, listener: socket.socket, workers: int) -> None:
    from gunicorn.app.base import BaseApplication

    options = {
        "bind": f"fd://{listener.detach()}",
        "workers": workers,
        "worker_class": "selector.site.worker.Worker",
        "threads": THREADS,
        "timeout": 120,
        "graceful_timeout": 60,  # for the reports that are being printed
        # A kept connection ties its user to one worker, which may be swamped while another idles.
        "keepalive": 0,
        # Through Django's handler, which takes the secret links out.
        "logconfig_dict": {**settings.LOGGING, "loggers": {**settings.LOGGING["loggers"], **_GUNICORN_LOGS}},
        "forwarder_headers": "",  # by default anyone on loopback may send SCRIPT_NAME
        "limit_request_line": 8190,
        "control_socket_disable": True,
    }

    class Server(BaseApplication):
        def load_config(self) -> None:
            for name, value in options.items():
                self.cfg.set(name, value)

        def load(self) -> Any:
            return application

    Server().run()
