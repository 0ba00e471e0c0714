"""The supervisor's parts, with small real processes and sockets."""

import socket
from contextlib import closing
from urllib.parse import urlsplit

import pytest

from config.services import restarts
from config.services.data_folder import DataFolder
from config.services.errors import ServiceError
from config.services.launcher import launching
from config.services.listener import Listener
from config.services.processes import Program
from tests.startup.helpers import assert_all_ended
from tests.support.server import eventually


@pytest.fixture
def folder(tmp_path):
    created = DataFolder(tmp_path)
    created.create()
    return created


def shell_program(folder, script):
    return Program("the script", "script", ["sh", "-c", script], folder.logs, stop_seconds=0.1)


def test_restarts_are_bounded(folder, monkeypatch):
    monkeypatch.setattr(restarts, "MOST_RESTARTS", 2)
    with launching(folder) as launcher:
        child = launcher.start(shell_program(folder, "echo out of luck; exit 3"))
        with pytest.raises(ServiceError, match=r"(?s)status 3, and 2 restarts.*out of luck"):
            restarts.keep_alive([child])
    assert child.log.read_text() == "out of luck\n" * 3


def test_a_child_that_will_not_stop_is_killed_with_its_own_children(folder):
    with launching(folder) as launcher:
        child = launcher.start(shell_program(folder, "trap '' TERM; sleep 600 & echo up; wait"))
        eventually(child.log.read_text)
    assert child.ending() == "was killed by signal 9"
    assert_all_ended(folder.path)


def test_a_reserved_port_refuses_clients_and_other_servers():
    with closing(Listener("127.0.0.1", 0)) as listener:
        port = urlsplit(listener.url).port
        assert not listener.is_healthy()
        with pytest.raises(ServiceError, match="already in use"):
            Listener("127.0.0.1", port)


def test_listening_everywhere_allows_the_machines_own_names():
    with closing(Listener("0.0.0.0", 0)) as listener:
        assert listener.url.startswith("http://127.0.0.1:")
        assert not listener.is_loopback
        assert socket.gethostname() in listener.host_names()
        assert "*" not in listener.host_names()
