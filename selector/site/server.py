"""The production server: gunicorn with several processes, or waitress where there is no fork."""

from __future__ import annotations

import os
import socket
from typing import Any

from django.db import connections

THREADS = 4


def default_workers() -> int:
    return min(max(os.cpu_count() or 1, 2), 8)


def listen(host: str, port: int) -> socket.socket:
    """Bound before anything is announced, so that a taken port is a clear error and the printed address works."""
    return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET, backlog=1024)


def run(listener: socket.socket, workers: int) -> None:
    from config.wsgi import application

    connections.close_all()  # a connection must not be shared across the fork
    if os.name == "nt":
        import waitress

        waitress.serve(application, sockets=[listener], threads=workers * THREADS)
        return

    from gunicorn.app.base import BaseApplication

    options = {
        "bind": f"fd://{listener.detach()}",
        "workers": workers,
        "worker_class": "gthread",
        "threads": THREADS,
        "timeout": 120,
        "graceful_timeout": 5,
        "loglevel": "warning",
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
