"""One listening database connection for all the feeds of a process."""

import asyncio
import contextvars
import json
import logging
import uuid
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import psycopg
from django.db import connections

from analyses.feed.notifications import CHANNEL

logger = logging.getLogger(__name__)

RECONNECT_SECONDS = 1


class Subscription:
    """What one feed has not yet been told. Its size is bounded however slow the reader."""

    def __init__(self) -> None:
        self.wake = asyncio.Event()
        self.log_may_have_grown = False
        # Only the latest news of each job matters.
        self.job_events: dict[str, tuple[str, dict[str, Any]]] = {}

    def deliver(self, event: str, data: dict[str, Any] | None) -> None:
        if data is None:
            self.log_may_have_grown = True
        else:
            self.job_events[data["id"]] = (event, data)
        self.wake.set()


class Listener:
    def __init__(self) -> None:
        self._subscriptions: dict[str, set[Subscription]] = defaultdict(set)
        self._task: asyncio.Task[None] | None = None

    @contextmanager
    def subscribe(self, project_id: uuid.UUID) -> Iterator[Subscription]:
        if self._task is None or self._task.done():
            # An empty context, as the task outlives the request that starts it.
            self._task = asyncio.create_task(self._listen(), context=contextvars.Context())
        subscription = Subscription()
        subscriptions = self._subscriptions[str(project_id)]
        subscriptions.add(subscription)
        try:
            yield subscription
        finally:
            subscriptions.remove(subscription)
            if not subscriptions:
                del self._subscriptions[str(project_id)]

    async def _listen(self) -> None:
        parameters = connections["default"].get_connection_params()
        # Django's cursor class is for blocking connections.
        parameters.pop("cursor_factory", None)
        while True:
            try:
                database = await psycopg.AsyncConnection.connect(**parameters, autocommit=True)
                async with database:
                    await database.execute(f"LISTEN {CHANNEL}")
                    self._wake_all()
                    async for notification in database.notifies():
                        self._dispatch(json.loads(notification.payload))
            except psycopg.OperationalError as error:
                logger.warning("The live feed lost the database and will reconnect: %s", error)
            await asyncio.sleep(RECONNECT_SECONDS)

    def _wake_all(self) -> None:
        """Have every feed look for changes that were made while nobody listened."""
        for subscriptions in self._subscriptions.values():
            for subscription in subscriptions:
                subscription.deliver("change", None)

    def _dispatch(self, message: dict[str, Any]) -> None:
        for subscription in self._subscriptions.get(message["project"], ()):
            subscription.deliver(message["event"], message["data"])


listener = Listener()
