"""Which queues have a worker that is ready. Workers say so in keys that expire."""

from collections.abc import Iterable
from functools import cache

import redis
from django.conf import settings

from analyses.models import Queue

READY_FOR_SECONDS = 10
_TIMEOUT_SECONDS = 2


@cache
def _broker() -> redis.Redis:
    return redis.Redis.from_url(
        settings.REDIS_URL, socket_timeout=_TIMEOUT_SECONDS, socket_connect_timeout=_TIMEOUT_SECONDS
    )


def _key(queue: str) -> str:
    return f"topevent:worker-ready:{queue}"


def mark_ready(queues: Iterable[str]) -> None:
    for queue in queues:
        _broker().set(_key(queue), 1, ex=READY_FOR_SECONDS)


def queues_without_worker() -> list[str]:
    return [queue for queue in Queue.values if not _broker().exists(_key(queue))]
