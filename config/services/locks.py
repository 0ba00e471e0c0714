"""File locks, which the kernel releases however their holder ends."""

import fcntl
from pathlib import Path
from typing import BinaryIO


def open_lock(path: Path) -> BinaryIO:
    """Open a lock file without locking it. Closing it releases the lock."""
    return path.open("a+b", buffering=0)


def try_lock(file: BinaryIO, *, shared: bool = False) -> bool:
    try:
        fcntl.flock(file, (fcntl.LOCK_SH if shared else fcntl.LOCK_EX) | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    return True
