"""Who runs a data folder's servers.

One process at a time owns a folder: `topevent serve`, or else a command that needs the database
for a moment. Other commands are its guests and use the servers that it has started.
"""

import json
import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, replace
from typing import BinaryIO

import psutil

from config.services.console import say
from config.services.data_folder import DataFolder
from config.services.locks import open_lock, try_lock
from config.services.waiting import pause, wait_until


@dataclass(frozen=True)
class Owner:
    """What the owner tells other processes about itself."""

    command: str
    process_id: int
    address: str | None = None  # Only a web server has one.
    admits_guests: bool = False

    def __str__(self) -> str:
        place = f" at {self.address}" if self.address else ""
        return f"`{self.command}` (process {self.process_id}){place}"


class Ownership:
    """The right to run a folder's servers. Use it as a context manager."""

    def __init__(self, folder: DataFolder, command: str) -> None:
        self._folder = folder
        self._owner = Owner(command, os.getpid())
        self._lock = open_lock(folder.locks / "owner")
        self._held = False

    def __enter__(self) -> "Ownership":
        return self

    def __exit__(self, *exception: object) -> None:
        if self._held:
            self._lock.truncate(0)
        self._lock.close()

    def try_to_take(self) -> bool:
        self._held = try_lock(self._lock)
        if self._held:
            self._announce(admits_guests=False)
            # A shell left open since an earlier owner's time must not keep this one waiting.
            (self._folder.locks / "guests").unlink(missing_ok=True)
        return self._held

    def announce_address(self, address: str) -> None:
        self._owner = replace(self._owner, address=address)
        self._announce(admits_guests=False)

    def admit_guests(self) -> None:
        self._announce(admits_guests=True)

    def see_guests_out(self) -> None:
        """Wait until no other command uses the servers, and admit no more."""
        with _open_guest_lock(self._folder) as guests:
            if not wait_until(lambda: try_lock(guests), seconds=3):
                say("Keeping the database up until another command has finished with it")
                while not try_lock(guests):
                    pause()
            self._announce(admits_guests=False)

    def _announce(self, *, admits_guests: bool) -> None:
        self._lock.truncate(0)
        owner = replace(self._owner, admits_guests=admits_guests)
        self._lock.write(json.dumps(asdict(owner)).encode())


def current_owner(folder: DataFolder) -> Owner | None:
    """The folder's owner, or None if it has none or that is just changing."""
    try:
        return Owner(**json.loads((folder.locks / "owner").read_bytes()))
    except (FileNotFoundError, ValueError):
        return None


@contextmanager
def visit(folder: DataFolder) -> Iterator[bool]:
    """Try to be the owner's guest, and tell whether its servers can be used."""
    owner = current_owner(folder)
    if owner is None or not owner.admits_guests or not psutil.pid_exists(owner.process_id):
        yield False
        return
    with _open_guest_lock(folder) as guests:
        yield try_lock(guests, shared=True) and current_owner(folder) == owner


def _open_guest_lock(folder: DataFolder) -> BinaryIO:
    return open_lock(folder.locks / "guests")
