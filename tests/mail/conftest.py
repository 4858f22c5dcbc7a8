import socket

import pytest

from tests.peers.mail_servers import Identity, Relay


@pytest.fixture(autouse=True)
def _loopback_only(monkeypatch):
    """Any other name fails before it is looked up, and so does the test."""
    look_up, strays = socket.getaddrinfo, []

    def guarded(host, *arguments, **options):
        if host != "127.0.0.1":
            strays.append(host)
            raise socket.gaierror(host)
        return look_up(host, *arguments, **options)

    monkeypatch.setenv("no_proxy", "*")
    monkeypatch.setattr(socket, "getaddrinfo", guarded)
    yield
    assert not strays


@pytest.fixture
def mailbox(tmp_path_factory):
    relay = Relay(tmp_path_factory.mktemp("mail"))
    relay.server.start()
    yield relay
    relay.server.stop()


@pytest.fixture
def identity(mailbox):
    with Identity(mailbox) as server:
        yield server
        server.awake.set()
        server.shutdown()
