"""gunicorn's threaded worker, for a server that closes each connection after its reply."""

from __future__ import annotations

import socket
from contextlib import suppress
from typing import Any

from gunicorn.util import close_graceful
from gunicorn.workers.gthread import ThreadWorker


class Worker(ThreadWorker):
    def handle(self, conn: Any) -> Any:
        stays_open = super().handle(conn)
        if stays_open is False:
            see_off(conn.sock)
        return stays_open


def see_off(connection: socket.socket) -> None:
    """Waits in the request's thread for the client to hang up.

    gunicorn waits for that, up to 2 s, in the one thread that accepts requests, so a slow client would delay all.
    """
    with suppress(OSError):
        close_graceful(connection.dup())
        connection.shutdown(socket.SHUT_RD)  # gunicorn's own wait then ends at once
