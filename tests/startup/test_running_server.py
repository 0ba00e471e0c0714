"""What a server that is up exposes, and how it shares its port and its data folder."""

import os
import socket
import stat
from urllib.parse import urlsplit

import httpx
import psutil

from tests.startup.helpers import (
    accepts,
    child_of,
    get,
    is_healthy,
    processes_in,
    query,
    topevent,
)


def test_the_only_network_socket_is_the_web_port_on_loopback(server):
    listening = {
        tuple(connection.laddr)
        for process in processes_in(server.data)
        for connection in _connections(process)
        if connection.status == psutil.CONN_LISTEN
    }
    assert listening == {("127.0.0.1", urlsplit(server.url).port)}


def _connections(process):
    try:
        return process.net_connections("inet")
    except psutil.NoSuchProcess:  # A database backend that has just finished.
        return []


def test_sockets_logs_and_the_key_are_private(server):
    names = [".", "logs", "secret-key", "postgres/.s.PGSQL.5432", "valkey/valkey.sock"]
    rights = {name: stat.S_IMODE((server.data / name).stat().st_mode) & 0o077 for name in names}
    assert rights == dict.fromkeys(names, 0)


def test_postgresql_never_runs_as_root(server):
    postgres = child_of(server, "bin/postgres")
    if os.geteuid() == 0:
        assert postgres.username() == "nobody"
    else:
        assert postgres.uids().real == os.geteuid()


def test_a_foreign_host_name_is_refused(server):
    response = httpx.get(f"{server.url}/", headers={"Host": "elsewhere.test"}, trust_env=False)
    assert response.status_code == 400


def test_a_token_made_while_it_runs_works(server):
    result = server.run("token", "startup-script", "--create")
    [token] = result.stdout.splitlines()
    assert accepts(server, token)
    assert get(f"{server.url}/api/v1/projects/", token + "x").status_code == 401


def test_manage_py_uses_its_database_and_leaves_it_running(server):
    assert int(query(server.data, "SELECT count(*) FROM django_migrations")) > 0
    assert is_healthy(server)


def test_a_second_server_on_the_folder_names_the_first(server):
    result = server.run("serve", "--port", "0")
    assert result.returncode == 1
    assert f"is in use by `topevent serve` (process {server.process.pid})" in result.stderr
    assert server.url in result.stderr
    assert is_healthy(server)


def test_a_busy_port_is_explained_before_a_database_is_made(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as occupant:
        port = occupant.getsockname()[1]
        result = topevent(tmp_path, "serve", "--port", str(port))
    assert result.returncode == 1
    assert f"Port {port} on 127.0.0.1 is already in use" in result.stderr
    assert "Traceback" not in result.stderr
    assert not (tmp_path / "postgres").exists()
