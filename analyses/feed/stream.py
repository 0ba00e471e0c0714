"""The events of one feed. Changes are read from the log, so none is lost or reordered."""

import asyncio
import json
import uuid
from collections.abc import AsyncIterator, Callable, Iterator
from typing import Any

from asgiref.sync import sync_to_async
from django.core.serializers.json import DjangoJSONEncoder
from django.db import connection

from analyses.access import role_in
from analyses.feed.listener import listener
from analyses.models import Change, User

# Short enough that no proxy takes the connection for dead.
KEEP_ALIVE_SECONDS = 15
CHANGES_PER_QUERY = 100
RECONNECT_MILLISECONDS = 1000


class Feed:
    """Follows a project from a revision, for as long as the user is a member."""

    def __init__(
        self, project_id: uuid.UUID, user: User, revision: int, describe: Callable[[Change], Any]
    ) -> None:
        self.project_id = project_id
        self.user = user
        self.revision = revision
        self.describe = describe

    async def follow(self) -> AsyncIterator[str]:
        with listener.subscribe(self.project_id) as subscription:
            yield self._greeting()
            subscription.log_may_have_grown = True
            while True:
                subscription.wake.clear()
                if subscription.log_may_have_grown:
                    subscription.log_may_have_grown = False
                    events = await sync_to_async(self._read_and_release)()
                    if events is None:
                        return
                    if len(events) == CHANGES_PER_QUERY:
                        subscription.deliver("change", None)
                    for event in events:
                        yield event
                news, subscription.job_events = subscription.job_events, {}
                for name, data in news.values():
                    yield _event(name, data)
                try:
                    await asyncio.wait_for(subscription.wake.wait(), KEEP_ALIVE_SECONDS)
                except TimeoutError:
                    subscription.log_may_have_grown = True
                    yield ": still here\n\n"

    def catch_up(self) -> Iterator[str]:
        """Send what is there and end, for a server that cannot hold a connection open."""
        yield self._greeting()
        yield from self._read() or ()

    def _greeting(self) -> str:
        # An id without data is no event, but a browser resumes from it.
        return f"retry: {RECONNECT_MILLISECONDS}\nid: {self.revision}\n\n"

    def _read_and_release(self) -> list[str] | None:
        try:
            return self._read()
        finally:
            connection.close()

    def _read(self) -> list[str] | None:
        changes = Change.objects.with_leading_entries().order_by("revision")
        unsent = list(
            changes.filter(project_id=self.project_id, revision__gt=self.revision)[
                :CHANGES_PER_QUERY
            ]
        )
        # Asked after reading, so that nothing made after a removal is sent.
        if role_in(self.project_id, self.user) is None:
            return None
        if unsent:
            self.revision = unsent[-1].revision
        return [
            f"id: {change.revision}\n" + _event("change", self.describe(change))
            for change in unsent
        ]


def _event(name: str, data: object) -> str:
    return f"event: {name}\ndata: {json.dumps(data, cls=DjangoJSONEncoder)}\n\n"
