"""Starting the children of a data folder's owner, and stopping them in reverse order."""

import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager

from config.services.data_folder import DataFolder
from config.services.orphans import children_lock
from config.services.processes import Child, Program
from config.services.sockets import short_link


class Launcher:
    def __init__(self, folder: DataFolder, lock_descriptor: int, cleanup: ExitStack) -> None:
        self.folder = folder
        self._lock_descriptor = lock_descriptor
        self._cleanup = cleanup

    def start(self, program: Program) -> Child:
        return self.start_together([program])[0]

    def start_together(self, programs: Sequence[Program]) -> list[Child]:
        """Start programs that do not depend on each other, and so can also stop at once."""
        children: list[Child] = []
        self._cleanup.callback(_stop_together, children)
        for program in programs:
            children.append(Child(program, self.folder.logs, self._lock_descriptor))
        return children

    def run(self, program: Program) -> None:
        self.start(program).wait_for_success()


@contextmanager
def launching(folder: DataFolder) -> Iterator[Launcher]:
    """A launcher whose children all end with the block. The caller must own the folder."""
    with children_lock(folder) as lock_descriptor, short_link(folder), ExitStack() as cleanup:
        yield Launcher(folder, lock_descriptor, cleanup)


def _stop_together(children: Sequence[Child]) -> None:
    asked_at = time.monotonic()
    for child in children:
        child.ask_to_stop()
    for child in children:
        child.wait_or_kill(max(0, asked_at + child.program.stop_seconds - time.monotonic()))
