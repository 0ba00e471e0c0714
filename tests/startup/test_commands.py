"""`topevent token` and manage.py when no server is running, and the command line itself."""

import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from analyses import __version__
from config.cli.main import main
from tests.startup.helpers import (
    ask,
    assert_all_ended,
    manage,
    open_shell,
    query,
    run,
    topevent,
)
from tests.support.server import Server


@pytest.fixture(scope="module")
def data(tmp_path_factory):
    folder = tmp_path_factory.mktemp("data")
    result = manage(folder, "migrate")
    assert result.returncode == 0, result.stderr
    return folder


def test_tokens_asked_for_at_once_on_a_new_folder(tmp_path):
    with ThreadPoolExecutor() as pool:
        results = list(
            pool.map(lambda name: topevent(tmp_path, "token", name, "--create"), ["ada", "grace"])
        )
    assert [result.returncode for result in results] == [0, 0], results
    assert [len(result.stdout.split()) for result in results] == [1, 1]
    assert results[0].stdout != results[1].stdout
    assert_all_ended(tmp_path)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [(["nemo"], "There is no user nemo"), (["two words", "--create"], "valid username")],
)
def test_a_token_needs_a_proper_user(data, arguments, message):
    result = topevent(data, "token", *arguments)
    assert (result.returncode, result.stdout) == (2, "")
    assert message in result.stderr


def test_a_mistyped_folder_is_not_created_for_a_token(tmp_path):
    result = topevent(tmp_path / "typo", "token", "ada")
    assert result.returncode == 2
    assert "is not a Topevent data folder" in result.stderr
    assert not (tmp_path / "typo").exists()


def test_a_token_does_not_migrate_a_database_that_another_command_runs(tmp_path):
    with open_shell(tmp_path):
        result = topevent(tmp_path, "token", "ada", "--create")
    assert (result.returncode, result.stdout) == (1, "")
    assert "has not been migrated" in result.stderr


def test_a_server_waits_for_a_command_and_offers_no_link_once_there_is_a_password(data):
    options = ["--no-input", "--username", "admin", "--email", "admin@example.org"]
    created = manage(data, "createsuperuser", *options, DJANGO_SUPERUSER_PASSWORD="a long phrase")
    assert created.returncode == 0, created.stderr
    server = Server(data)
    try:
        with open_shell(data):
            server.launch().wait_for_output("Waiting for `manage.py dbshell`")
        server.wait_for_output("Topevent is ready")
        assert "one-time link" not in server.output
    finally:
        server.close()


def test_the_database_stays_up_until_the_last_command_has_finished(data):
    with open_shell(data) as first, open_shell(data) as second:
        first.stdin.close()
        assert query(data, "SELECT 1") == "1"
        assert ask(second, "SELECT 6 * 7;") == "42"
    assert (first.returncode, second.returncode) == (0, 0)
    assert_all_ended(data)


@pytest.mark.parametrize("command", ["check", "spectacular"])
def test_commands_without_a_database_leave_no_data_folder(tmp_path, command):
    result = manage(tmp_path / "data", command)
    assert result.returncode == 0, result.stderr
    assert not (tmp_path / "data").exists()


def test_manage_py_test_points_to_the_real_suite(tmp_path):
    result = manage(tmp_path, "test")
    assert result.returncode == 2
    assert "./run test" in result.stderr


def test_the_command_line_loads_no_framework(tmp_path):
    program = "import sys, config.cli.main; print(*sys.modules)"
    loaded = set(run([sys.executable, "-c", program], tmp_path).stdout.split())
    assert "config.cli.solve" in loaded
    assert not loaded & {"django", "celery", "numba", "psycopg"}


def test_version(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--version"])
    assert capsys.readouterr().out == f"topevent {__version__}\n"


@pytest.mark.parametrize(
    "option", [["--port", "65536"], ["--port", "http"], ["--heavy-workers", "0"], ["--data", ""]]
)
def test_bad_options_exit_with_status_2(option, capsys):
    with pytest.raises(SystemExit, match="2"):
        main(["serve", *option])
    assert f"argument {option[0]}" in capsys.readouterr().err
