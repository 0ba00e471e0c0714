"""Looking at a running installation from outside."""

import os
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import httpx
import psutil

from tests.support.server import PATIENCE_SECONDS, TOPEVENT, eventually
from tools.steps import CHECKOUT

MANAGE = (sys.executable, CHECKOUT / "manage.py")


def processes_in(data):
    """Every child of a server, however distant, works somewhere in the data folder."""
    found = []
    for process in psutil.process_iter():
        with suppress(psutil.Error):
            if Path(process.cwd()).is_relative_to(data):
                found.append(process)
    return found


def assert_all_ended(data):
    eventually(lambda: not processes_in(data), lambda: processes_in(data), seconds=60)


def child_of(server, word):
    """The server's own child that has `word` in its command line."""
    children = psutil.Process(server.process.pid).children()
    [child] = [child for child in children if word in " ".join(child.cmdline())]
    return child


def get(url, token=None):
    headers = {"Authorization": f"Bearer {token}"} if token else {}
    return httpx.get(url, headers=headers, timeout=60, trust_env=False)


def is_healthy(server):
    try:
        return get(f"{server.url}/healthz").status_code == 200
    except httpx.TransportError:
        return False


def accepts(server, token):
    return get(f"{server.url}/api/v1/projects/", token).status_code == 200


def environment_for(data, **extra):
    return {**os.environ, "TOPEVENT_DATA": str(data), **extra}


def run(command, data, **extra_environment):
    return subprocess.run(
        command,
        env=environment_for(data, **extra_environment),
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        timeout=PATIENCE_SECONDS,
        check=False,
    )


def manage(data, *arguments, **extra_environment):
    return run([*MANAGE, *arguments], data, **extra_environment)


def topevent(data, *arguments, **extra_environment):
    return run([*TOPEVENT, *arguments], data, **extra_environment)


def query(data, statement):
    result = manage(data, "dbshell", "--", "--no-psqlrc", "-Atc", statement)
    assert result.returncode == 0, result.stderr
    return result.stdout.strip()


def open_shell(data):
    """A `manage.py dbshell` that is connected, and stays so until its input is closed."""
    shell = subprocess.Popen(
        [*MANAGE, "dbshell", "--", "--no-psqlrc", "-At"],
        env=environment_for(data),
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
        bufsize=1,
    )
    assert ask(shell, "SELECT 1;") == "1"
    return shell


def ask(shell, statement):
    print(statement, file=shell.stdin)
    return shell.stdout.readline().strip()
