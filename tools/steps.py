"""Set-up steps: quiet when they work, and skipped when their inputs have not changed."""

import hashlib
import os
import subprocess
import sys
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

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
    result = subprocess.run(
        command,
        cwd=directory,
        env=environment,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        check=False,
    )
    if result.returncode != 0:
        say("\n".join(result.stdout.decode(errors="replace").splitlines()[-_TAIL_LINES:]))
        sys.exit(f"That step failed. {advice}".strip())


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
