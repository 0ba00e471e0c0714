"""Child processes that log to the data folder and do not outlive their parent."""

import ctypes
import os
import pwd
import signal
import subprocess
import sys
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from config.services.errors import ServiceError
from config.services.waiting import pause, wait_until

_PR_SET_PDEATHSIG = 1
_LOG_LIMIT_BYTES = 10_000_000
_TAIL_LINES = 20


@dataclass(frozen=True)
class Program:
    """How to run something, and how to end it."""

    title: str
    log_name: str
    command: Sequence[str | Path]
    directory: Path
    environment: Mapping[str, str] | None = None
    account: pwd.struct_passwd | None = None
    descriptors: Sequence[int] = ()
    stop_signal: signal.Signals = signal.SIGTERM
    stop_seconds: float = 4
    orphan_signal: signal.Signals = signal.SIGKILL


class Child:
    """A running program."""

    def __init__(self, program: Program, logs: Path, lock_descriptor: int) -> None:
        self.program = program
        self.log = logs / f"{program.log_name}.log"
        self._lock_descriptor = lock_descriptor
        self.start()

    def start(self) -> None:
        program, account = self.program, self.program.account
        if self.log.exists() and self.log.stat().st_size > _LOG_LIMIT_BYTES:
            self.log.replace(self.log.with_suffix(".log.1"))
        with self.log.open("ab") as log:
            self._log_start = log.tell()
            try:
                self._process = subprocess.Popen(
                    program.command,
                    cwd=program.directory,
                    env=program.environment,
                    stdin=subprocess.DEVNULL,
                    stdout=log,
                    stderr=log,
                    pass_fds=(self._lock_descriptor, *program.descriptors),
                    user=account.pw_uid if account else None,
                    group=account.pw_gid if account else None,
                    extra_groups=[] if account else None,
                    # Ctrl-C then reaches only the parent, which stops things in the right order.
                    start_new_session=True,
                    preexec_fn=_follow_parent(program.orphan_signal),  # noqa: PLW1509 - one system call
                )
            except OSError as error:
                raise ServiceError(f"Cannot start {program.title}: {error}") from error

    def has_ended(self) -> bool:
        if self._process.returncode is None and self._process.poll() is not None:
            self._kill_group()
        return self._process.returncode is not None

    def ending(self) -> str:
        """How the process ended, in words."""
        status = self._process.returncode
        return f"was killed by signal {-status}" if status < 0 else f"ended with status {status}"

    def failure(self, what_happened: str) -> ServiceError:
        """An error that shows the end of what this start of the program has logged."""
        with self.log.open("rb") as log:
            log.seek(self._log_start)
            lines = log.read().decode(errors="replace").splitlines()[-_TAIL_LINES:]
        summary = f"{as_sentence_start(self.program.title)} {what_happened}."
        if not lines:
            return ServiceError(f"{summary} It wrote nothing to {self.log}.")
        return ServiceError("\n    ".join([f"{summary} The end of {self.log}:", *lines]))

    def wait_until_ready(self, is_ready: Callable[[], bool], seconds: float) -> None:
        if not wait_until(lambda: self.has_ended() or is_ready(), seconds):
            raise self.failure(f"was not ready after {seconds:g} seconds")
        if self.has_ended():
            raise self.failure(self.ending())

    def wait_for_success(self) -> None:
        while not self.has_ended():
            pause()
        if self._process.returncode != 0:
            raise self.failure(self.ending())

    def ask_to_stop(self) -> None:
        if not self.has_ended():
            self._process.send_signal(self.program.stop_signal)

    def wait_or_kill(self, seconds: float) -> None:
        if self.has_ended():
            return
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(seconds)
        self._kill_group()
        self._process.wait()

    def _kill_group(self) -> None:
        # macOS answers with a permission error when only zombies are left.
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self._process.pid, signal.SIGKILL)


def as_sentence_start(title: str) -> str:
    return title[0].upper() + title[1:]


def _follow_parent(orphan_signal: signal.Signals) -> Callable[[], None] | None:
    """Have Linux signal the child when its parent dies, even by kill -9."""
    if sys.platform != "linux":
        return None
    prctl = ctypes.CDLL(None).prctl
    parent = os.getpid()

    def in_child() -> None:
        prctl(_PR_SET_PDEATHSIG, ctypes.c_ulong(orphan_signal))
        if os.getppid() != parent:
            os._exit(1)

    return in_child
