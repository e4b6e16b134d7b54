"""Each request comes on a connection of its own, so that whichever worker is free takes it."""

import socket
from types import SimpleNamespace

import pytest
from gunicorn.workers.gthread import ThreadWorker

from scripts.local_server import LocalServer
from scripts.web_client import WebClient
from selector.site.worker import Worker


def test_a_reply_ends_its_connection(tmp_path):
    with LocalServer(tmp_path, workers=1) as server:
        client = WebClient(server.port)
        assert client.request("GET", "/health/", Connection="keep-alive").status == 200
    assert client.headers["Connection"] == "close"


@pytest.fixture
def ends():
    with (
        socket.create_server(("127.0.0.1", 0)) as listener,
        socket.create_connection(listener.getsockname(), timeout=60) as client,
        listener.accept()[0] as ours,
    ):
        yield client, ours


def handle(connection, monkeypatch, *, stays_open):
    def reply(_worker, conn):
        conn.sock.sendall(b"reply")
        return stays_open

    monkeypatch.setattr(ThreadWorker, "handle", reply)
    assert Worker.__new__(Worker).handle(SimpleNamespace(sock=connection)) is stays_open
    connection.setblocking(False)


def test_a_client_that_never_hangs_up_leaves_the_accepting_thread_nothing_to_wait_for(ends, monkeypatch):
    client, ours = ends
    handle(ours, monkeypatch, stays_open=False)
    assert ours.recv(1) == b""
    with client.makefile("rb") as received:
        assert received.read() == b"reply"


def test_a_connection_that_gunicorn_puts_aside_is_left_open(ends, monkeypatch):
    _, ours = ends
    handle(ours, monkeypatch, stays_open=object())
    with pytest.raises(BlockingIOError):
        ours.recv(1)
