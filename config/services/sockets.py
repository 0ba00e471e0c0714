"""How clients reach the unix sockets in a data folder.

A socket's path may have about 100 bytes, and URLs and libpq give some characters a meaning.
The servers avoid both problems by binding in their working directory. Clients go through a
short symbolic link when the folder's own path will not do.
"""

import fcntl
import hashlib
import os
import re
import stat
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from config.services.data_folder import DataFolder
from config.services.errors import ServiceError

POSTGRES_PORT = 5432  # Only a part of the socket's name: no TCP port is opened.
POSTGRES_SOCKET = f".s.PGSQL.{POSTGRES_PORT}"
VALKEY_SOCKET = "valkey.sock"

# 80 bytes leave room for "/postgres/.s.PGSQL.5432" within the 103 that macOS allows.
_USABLE_PATH = re.compile(r"[A-Za-z0-9_./-]{1,80}")


def postgres_socket_directory(folder: DataFolder) -> Path:
    return _short_name(folder).postgres


def valkey_socket(folder: DataFolder) -> Path:
    return _short_name(folder).valkey / VALKEY_SOCKET


@contextmanager
def short_link(folder: DataFolder) -> Iterator[None]:
    """Keep the short link in place for the block, if this folder needs one."""
    link = _short_name(folder).path
    if link == folder.path:
        yield
        return
    _make_private_directory(link.parent)
    with ExitStack() as cleanup:
        directory = os.open(link.parent, os.O_RDONLY)
        cleanup.callback(os.close, directory)
        fcntl.flock(directory, fcntl.LOCK_SH)  # systemd cleans /tmp, but spares locked folders.
        if not link.is_symlink():
            link.symlink_to(folder.path)
        cleanup.callback(link.unlink, missing_ok=True)
        yield


def _make_private_directory(path: Path) -> None:
    with suppress(FileExistsError):
        path.mkdir(mode=0o700)
    status = path.lstat()
    if status.st_uid != os.geteuid() or not stat.S_ISDIR(status.st_mode) or status.st_mode & 0o077:
        raise ServiceError(
            f"{path} is not a private folder of yours, so it cannot hold the link to the "
            "database's socket. Remove it, or choose a data folder with a short, plain path."
        )


def _short_name(folder: DataFolder) -> DataFolder:
    if _USABLE_PATH.fullmatch(str(folder.path)):
        return folder
    digest = hashlib.sha256(os.fsencode(folder.path)).hexdigest()[:24]
    # Not TMPDIR: it may be long itself, and may differ between the server and a command.
    return DataFolder(Path(f"/tmp/topevent-{os.geteuid()}") / digest)
