"""The database and the broker, for commands that run with or without `topevent serve`."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from config import environment
from config.services.data_folder import DataFolder
from config.services.launcher import launching
from config.services.ownership import Ownership, visit
from config.services.postgres import start_postgres
from config.services.valkey import start_valkey
from config.services.waiting import pause


@contextmanager
def servers_available(
    folder: DataFolder, command: str, prepare: Callable[[], None] | None = None
) -> Iterator[None]:
    """Use the folder's servers if they are up, and otherwise run them for the block.

    `prepare` is called if they had to be started, before any other command may use them.
    """
    if environment.outside_database_url() and environment.outside_redis_url():
        yield
        return
    folder.create()
    with Ownership(folder, command) as ownership:
        while not ownership.try_to_take():
            with visit(folder) as admitted:
                if admitted:
                    yield
                    return
            pause()
        with launching(folder) as launcher:
            if not environment.outside_database_url():
                start_postgres(launcher)
            if not environment.outside_redis_url():
                start_valkey(launcher)
            if prepare:
                prepare()
            ownership.admit_guests()
            try:
                yield
            finally:
                ownership.see_guests_out()
