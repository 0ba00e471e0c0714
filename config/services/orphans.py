"""Ending processes that outlived the owner of their data folder.

Every child inherits one locked file and passes it on to its own children. The lock is thus free
exactly when all of them are gone, and a straggler is recognised by holding the file open.
No process id is kept on disk, where it could come to name somebody else's process.
"""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil

from config.services.console import say
from config.services.data_folder import DataFolder
from config.services.errors import ServiceError
from config.services.locks import open_lock, try_lock
from config.services.waiting import wait_until

_GRACE_SECONDS = 3
_KILL_SECONDS = 20


@contextmanager
def children_lock(folder: DataFolder) -> Iterator[int]:
    """End any orphans, then give the descriptor that new children must inherit.

    Only the folder's owner may call this.
    """
    path = folder.locks / "children"
    with open_lock(path) as lock:

        def kill_and_lock() -> bool:
            _kill_holders(path, folder)
            return try_lock(lock)

        if not wait_until(lambda: try_lock(lock), _GRACE_SECONDS):
            say("Ending processes left over from an earlier run")
            if not wait_until(kill_and_lock, _KILL_SECONDS):
                raise ServiceError(
                    f"Processes of an earlier run still use {folder.path} and could not be "
                    f"ended. They are the ones that hold {path} open."
                )
        yield lock.fileno()


def _kill_holders(lock_path: Path, folder: DataFolder) -> None:
    for process in psutil.process_iter():
        with suppress(psutil.Error):
            # A backup program may have the file open too, but does not work in a subfolder.
            if (
                process.pid != os.getpid()
                and Path(process.cwd()).parent == folder.path
                and any(Path(file.path) == lock_path for file in process.open_files())
            ):
                process.kill()
