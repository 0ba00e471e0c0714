"""Set up whatever has changed, then start Topevent or its tests.

./run [OPTION...]         start Topevent; `./run --help` lists the options
./run test [ARGUMENT...]  run every test, or pytest with these arguments
./run setup               only set up, with the test and lint tools
./run token|solve|calc …  the `topevent` command of that name
"""

import fcntl
import os
import sys
from pathlib import Path
from typing import NoReturn

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from tools import chromium
from tools.private_environment import PYTHON, prepare_environment
from tools.steps import CHECKOUT, call, say

# By file, so that tests which share a server or a browser stay together.
_IN_PARALLEL = ("--numprocesses=auto", "--maxprocesses=4", "--dist=loadfile")


def main(arguments: list[str]) -> None:
    match arguments:
        case ["help"]:
            print(__doc__)
        case ["setup"]:
            _set_up(development=True, front_end=True)
        case ["test", *pytest_arguments]:
            _set_up(development=True, front_end=True)
            _test(pytest_arguments)
        case [first, *_] if first == "--version" or not (first == "serve" or first.startswith("-")):
            _set_up(development=False, front_end=False)
            _become("-P", "-m", "config", *arguments)
        case ["serve", *options] | [*options]:
            _set_up(development=False, front_end=True)
            _become("-P", "-m", "config", "serve", *options)


def _set_up(*, development: bool, front_end: bool) -> None:
    with (CHECKOUT / "run").open() as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            say("Waiting for another ./run to finish setting up")
            fcntl.flock(lock, fcntl.LOCK_EX)
        # A step that outlives a kill -9 keeps the lock, so the next ./run waits for it.
        os.set_inheritable(lock.fileno(), True)
        prepare_environment(development=development)
        if front_end and (status := _front_end()):
            sys.exit(status)


def _test(pytest_arguments: list[str]) -> NoReturn:
    if not chromium.ensure_chromium():
        say(f"{chromium.ADVICE} Until then those tests fail.")
    if not pytest_arguments:
        os.chdir(CHECKOUT)
        pytest_arguments = list(_IN_PARALLEL)
        if front_end_status := _front_end("test"):
            call([PYTHON, "-m", "pytest", *pytest_arguments])
            say("The front end's tests failed: see the top of this output.")
            sys.exit(front_end_status)
    _become("-m", "pytest", *pytest_arguments)


def _front_end(*script: str) -> int:
    return call([PYTHON, "-m", "tools.frontend", *script])


def _become(*python_arguments: str) -> NoReturn:
    """Replace this process, so that signals sent to ./run reach the command itself."""
    os.execv(PYTHON, [str(PYTHON), *python_arguments])


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except KeyboardInterrupt:
        say("Interrupted. The next ./run carries on from here.")
        sys.exit(130)
