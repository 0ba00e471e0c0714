"""Waiting that a stop signal cuts short.

The signal handler only takes a note, and the next pause raises. A stop therefore never
lands between starting a process and arranging for its end.
"""

import signal
import time
from collections.abc import Callable
from types import FrameType

_POLL_SECONDS = 0.05
_stop_requested = False


class StopRequested(BaseException):
    """Ctrl-C, SIGTERM or SIGHUP has arrived."""


def catch_stop_signals() -> None:
    signal.signal(signal.SIGINT, _note_stop_request)
    signal.signal(signal.SIGTERM, _note_stop_request)
    if signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:  # As it is under nohup.
        signal.signal(signal.SIGHUP, _note_stop_request)


def pause(seconds: float = _POLL_SECONDS) -> None:
    time.sleep(seconds)
    if _stop_requested:
        raise StopRequested


def wait_until(condition: Callable[[], bool], seconds: float) -> bool:
    """Whether `condition` came true in time."""
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            return False
        pause()
    return True


def _note_stop_request(number: int, frame: FrameType | None) -> None:
    global _stop_requested  # noqa: PLW0603 - signals are global to the process
    _stop_requested = True
