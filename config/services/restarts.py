"""Keeping children alive."""

import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NoReturn

from config.services.console import say
from config.services.processes import Child, as_sentence_start
from config.services.waiting import pause

MOST_RESTARTS = 5
WINDOW_SECONDS = 300


@dataclass
class _Watch:
    child: Child
    deaths: list[float] = field(default_factory=list)
    restart_at: float | None = None

    def check(self, now: float) -> None:
        if self.restart_at is None:
            if self.child.has_ended():
                self._plan_restart(now)
        elif now >= self.restart_at:
            self.restart_at = None
            self.child.start()

    def _plan_restart(self, now: float) -> None:
        child = self.child
        self.deaths = [death for death in self.deaths if now - death < WINDOW_SECONDS] + [now]
        if len(self.deaths) > MOST_RESTARTS:
            raise child.failure(f"{child.ending()}, and {MOST_RESTARTS} restarts did not help")
        title = as_sentence_start(child.program.title)
        say(f"{title} {child.ending()}; starting it again (see {child.log})")
        # Growing delays give the cause, such as a database that is restarting, time to pass.
        self.restart_at = now + 0.25 * 2 ** (len(self.deaths) - 1)


def keep_alive(children: Sequence[Child]) -> NoReturn:
    """Restart children that end, until a stop is requested or one of them keeps failing."""
    watches = [_Watch(child) for child in children]
    while True:
        pause(0.2)
        for watch in watches:
            watch.check(time.monotonic())
