"""Awkward folders and other users."""

import os
import pwd
import shutil
import stat
import subprocess
import tempfile
from pathlib import Path

import pytest

from config.services import postgres, postgres_account
from tests.startup.helpers import accepts, assert_all_ended, manage, query, topevent
from tests.support.server import TOPEVENT, Server

as_root = pytest.mark.skipif(os.geteuid() != 0, reason="Only root can act as another user.")


def rights(path):
    status = path.stat()
    return stat.S_IMODE(status.st_mode), status.st_uid


def test_a_long_relative_path_with_spaces_below_a_private_folder(tmp_path):
    for decoy in ("config", "reports"):
        (tmp_path / decoy).mkdir()
        (tmp_path / decoy / "__init__.py").write_text("raise SystemExit('the wrong package')")
    tmp_path.chmod(0o700)
    before = rights(tmp_path)
    data = f"""Anna's "Prüfung" #1, 100% $HOME?/{"very " * 30}long"""
    with Server(data, cwd=tmp_path) as server:
        assert accepts(server, server.token("ada"))
        assert server.setup_link.startswith(server.url)
        assert server.stop() == 0
    assert (tmp_path / data / "postgres" / "PG_VERSION").exists()
    assert rights(tmp_path) == before
    assert_all_ended(tmp_path / data)


def test_an_ordinary_user_runs_everything_as_themselves():
    command = TOPEVENT
    if os.geteuid() == 0:
        # In a user namespace the process has another id and no capabilities, but can still read
        # a Python that lies in root's home.
        account = pwd.getpwnam("daemon")
        disguise = ["unshare", f"--map-user={account.pw_uid}", f"--map-group={account.pw_gid}"]
        if not shutil.which("unshare") or subprocess.call([*disguise, "true"]) != 0:
            pytest.skip("This system has no user namespaces: run the tests as an ordinary user.")
        command = (*disguise, *TOPEVENT)
    with Server(command=command) as server:
        assert accepts(server, server.token("ada"))
        assert (server.data / "postgres").stat().st_uid == server.data.stat().st_uid


def test_a_copy_of_a_stopped_folder_is_a_backup(tmp_path):
    query(tmp_path / "original", "CREATE TABLE kept AS SELECT 42")
    shutil.copytree(tmp_path / "original", tmp_path / "copy")
    (tmp_path / "copy" / "postgres").chmod(0o755)  # As some archivers leave it.
    assert query(tmp_path / "copy", "TABLE kept") == "42"


def test_a_file_is_not_a_data_folder(tmp_path):
    (tmp_path / "notes").touch()
    result = topevent(tmp_path / "notes", "serve", "--port", "0")
    assert result.returncode == 1
    assert "as the data folder: it is a file" in result.stderr


def test_a_cluster_of_another_version_is_left_alone(tmp_path):
    (tmp_path / "postgres").mkdir()
    (tmp_path / "postgres" / "PG_VERSION").write_text("16\n")
    result = topevent(tmp_path, "serve", "--port", "0")
    assert result.returncode == 1
    assert "was written by PostgreSQL 16" in result.stderr
    assert [path.name for path in (tmp_path / "postgres").iterdir()] == ["PG_VERSION"]


def test_a_server_that_cannot_start_shows_the_end_of_its_log(tmp_path):
    query(tmp_path, "SELECT 1")
    (tmp_path / "postgres" / "postgresql.auto.conf").write_text("no_such_setting = 1\n")
    result = topevent(tmp_path, "serve", "--port", "0")
    assert result.returncode == 1
    assert f"PostgreSQL ended with status 1. The end of {tmp_path}/logs/" in result.stderr
    assert "no_such_setting" in result.stderr


@as_root
def test_root_keeps_out_of_another_users_folder(tmp_path):
    (tmp_path / "locks").mkdir()
    shutil.chown(tmp_path / "locks", "daemon")
    result = manage(tmp_path, "migrate")
    assert result.returncode == 1
    assert "belongs to the user daemon" in result.stderr
    assert [path.name for path in tmp_path.rglob("*")] == ["locks"]


@as_root
def test_root_runs_a_readable_copy_of_a_private_installation(tmp_path, public_path, monkeypatch):
    package = postgres.installation().parent
    private = tmp_path / package.name / postgres.installation().name
    shutil.copytree(postgres.installation(), private)
    if (libraries := package.with_suffix(".libs")).exists():
        shutil.copytree(libraries, tmp_path / libraries.name)
    monkeypatch.setattr(postgres_account, "_SHARED_CACHE", public_path / "cache")
    nobody = postgres_account.server_account()

    copy = postgres_account.reachable_installation(private, nobody)

    command = [copy / "bin" / "initdb", "--version"]
    assert "PostgreSQL" in subprocess.check_output(command, user="nobody", cwd="/", text=True)
    assert rights(tmp_path) == (0o700, 0)


@pytest.fixture
def public_path():
    with tempfile.TemporaryDirectory(dir="/tmp") as name:
        Path(name).chmod(0o755)
        yield Path(name)
