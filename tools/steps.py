"""Set-up steps: quiet when they work, and skipped when their inputs have not changed."""

import hashlib
import os
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import IO

CHECKOUT = Path(__file__).resolve().parent.parent

_TAIL_LINES = 40


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def run_step(
    title: str,
    command: Sequence[str | Path],
    *,
    directory: Path = CHECKOUT,
    environment: Mapping[str, str] | None = None,
    advice: str = "",
) -> None:
    """Run a command. If it fails, show the end of its output and exit."""
    say(title)
    with tempfile.TemporaryFile() as output:
        if call(command, directory=directory, environment=environment, output=output) != 0:
            output.seek(0)
            say("\n".join(output.read().decode(errors="replace").splitlines()[-_TAIL_LINES:]))
            sys.exit(f"That step failed. {advice}".strip())


def call(
    command: Sequence[str | Path],
    *,
    directory: Path = CHECKOUT,
    environment: Mapping[str, str] | None = None,
    output: IO[bytes] | None = None,
) -> int:
    """Run a command and return its status. Ctrl-C or SIGTERM ends it along with this process."""
    with subprocess.Popen(
        command,
        cwd=directory,
        env=environment,
        stdin=subprocess.DEVNULL,  # With no terminal to read from, vitest runs once.
        stdout=output,
        stderr=output,
        close_fds=False,  # Passes on the set-up lock.
    ) as process:
        earlier_handler = signal.signal(signal.SIGTERM, signal.default_int_handler)
        try:
            return process.wait()
        except KeyboardInterrupt:
            process.terminate()
            process.wait()
            raise
        finally:
            signal.signal(signal.SIGTERM, earlier_handler)


class Stamp:
    """Remembers the contents that some files had when a step last succeeded."""

    def __init__(self, path: Path) -> None:
        self._path = path

    def matches(self, files: Iterable[Path]) -> bool:
        return self._path.exists() and self._path.read_text() == _digest(files)

    def clear(self) -> None:
        self._path.unlink(missing_ok=True)

    def record(self, files: Iterable[Path]) -> None:
        self._path.write_text(_digest(files))


def _digest(files: Iterable[Path]) -> str:
    digest = hashlib.sha256()
    for file in sorted(files):
        # Full paths, because installed things remember where the checkout was.
        digest.update(os.fsencode(file) + hashlib.sha256(file.read_bytes()).digest())
    return digest.hexdigest()
