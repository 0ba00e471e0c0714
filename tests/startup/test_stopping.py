"""Orderly stops, crashes, and the starts that follow them."""

import os
import pwd
import signal
import subprocess
import sys
from contextlib import suppress
from urllib.parse import urlsplit

import httpx
import psutil
import pytest

from tests.startup.helpers import (
    accepts,
    assert_all_ended,
    child_of,
    is_healthy,
    open_shell,
    processes_in,
    query,
)
from tests.support.server import Server, eventually


@pytest.fixture
def unstarted():
    server = Server()
    yield server
    server.close()


@pytest.fixture(scope="module")
def installation():
    """A server that restarts on the same port and data, and a token from its first run."""
    with Server() as server:
        server.options = ["--port", str(urlsplit(server.url).port)]
        yield server, server.token("ada")


@pytest.fixture
def running(installation):
    server, _ = installation
    if server.process.poll() is not None:
        server.start()
    return installation


def test_children_that_die_are_started_again(running):
    server, token = running
    victims = {
        "The web server": "web_server",
        "The heavy worker": "--queues=heavy",
        "PostgreSQL": "bin/postgres",
        "Valkey": "valkey-server",
    }
    for process in [child_of(server, word) for word in victims.values()]:
        process.kill()
    for title in victims:
        server.wait_for_output(f"{title} was killed by signal 9; starting it again")
    eventually(lambda: is_healthy(server) and accepts(server, token), lambda: server.output)


def test_kill_9_of_the_supervisor_loses_nothing_and_leaves_no_orphans(running):
    server, token = running
    key = (server.data / "secret-key").read_text()
    earlier = processes_in(server.data)
    server.process.kill()
    server.wait()
    if sys.platform == "linux":  # Elsewhere, only the next start ends them.
        assert_all_ended(server.data)
    server.start()
    assert accepts(server, token)
    assert (server.data / "secret-key").read_text() == key
    assert not set(earlier) & set(processes_in(server.data))


def test_kill_9_of_every_process_loses_nothing(running):
    server, _ = running
    latest_token = server.token("grace")
    server.process.send_signal(signal.SIGSTOP)  # So that it restarts nothing meanwhile.
    for process in processes_in(server.data):
        with suppress(psutil.NoSuchProcess):
            process.kill()
    os.killpg(server.process.pid, signal.SIGKILL)
    server.wait()
    server.start()
    assert accepts(server, latest_token)


def test_ctrl_c_stops_everything_although_a_live_feed_is_open(running):
    server, token = running
    headers = {"Authorization": f"Bearer {token}"}
    with httpx.Client(base_url=f"{server.url}/api/v1/", headers=headers, trust_env=False) as api:
        project = api.post("projects/", json={"name": "Boiler"}, timeout=60).json()["id"]
        with api.stream("GET", f"projects/{project}/stream/", timeout=60) as feed:
            assert feed.status_code == 200
            os.killpg(server.process.pid, signal.SIGINT)
            assert server.wait() == 0
    assert server.output.endswith("Stopping\nStopped\n")
    assert_all_ended(server.data)
    assert not (server.data / "postgres" / "postmaster.pid").exists()


@pytest.mark.parametrize(
    ("stage", "stop_signal"),
    [
        ("Creating the database", signal.SIGINT),
        ("Migrating the database", signal.SIGHUP),
        ("Starting the workers", signal.SIGTERM),
    ],
)
def test_a_stop_during_start_up_ends_everything(unstarted, stage, stop_signal):
    if signal.getsignal(stop_signal) == signal.SIG_IGN:  # The tests run under nohup.
        stop_signal = signal.SIGTERM
    unstarted.launch().wait_for_output(stage)
    os.killpg(unstarted.process.pid, stop_signal)
    assert unstarted.wait() == 0
    assert unstarted.output.endswith("Stopping\nStopped\n")
    assert_all_ended(unstarted.data)


def test_an_interrupted_first_initdb_is_done_again(unstarted):
    unstarted.launch()
    eventually((unstarted.data / "postgres.unfinished" / "PG_VERSION").exists)
    unstarted.process.kill()
    unstarted.wait()
    assert query(unstarted.data, "SELECT 6 * 7") == "42"
    assert not (unstarted.data / "postgres.unfinished").exists()


def test_an_orphan_that_hangs_is_ended_by_the_next_start(tmp_path):
    with open_shell(tmp_path) as shell:
        pid_file = tmp_path / "postgres" / "postmaster.pid"
        postmaster = psutil.Process(int(pid_file.read_text().split()[0]))
        postmaster.suspend()
        shell.kill()
    try:
        assert query(tmp_path, "SELECT 6 * 7") == "42"
        assert_all_ended(tmp_path)
    finally:
        with suppress(psutil.NoSuchProcess):
            postmaster.kill()


def test_a_recycled_process_id_neither_blocks_the_start_nor_is_killed(tmp_path):
    query(tmp_path, "SELECT 1")
    cluster = tmp_path / "postgres"
    # PostgreSQL itself only minds processes of its own user.
    user = pwd.getpwuid(cluster.stat().st_uid).pw_name if os.geteuid() == 0 else None
    with subprocess.Popen(["cat"], stdin=subprocess.PIPE, cwd=cluster, user=user) as bystander:
        for name in ("postmaster.pid", ".s.PGSQL.5432.lock"):
            (cluster / name).write_text(f"{bystander.pid}\n{cluster}\n")
        assert query(tmp_path, "SELECT 6 * 7") == "42"
        assert bystander.poll() is None
