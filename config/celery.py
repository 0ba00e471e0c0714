"""The Celery application, and what makes its workers warm and known to be ready."""

import gc
import logging
import os

import redis
from celery import Celery, signals

logger = logging.getLogger(__name__)

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
app = Celery("topevent")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
# Requests are served on many threads, and the current application is one per thread.
app.set_default()


def _warm_up(**_: object) -> None:
    """Load the kernels before the pool forks, so that every process has them."""
    from analyses.registry import warm_up_kinds

    warm_up_kinds()
    # A collection would walk all that in vain, and copy it into each process.
    gc.freeze()


def _mark_ready(**_: object) -> None:
    from analyses.jobs.readiness import mark_ready

    try:
        mark_ready(app.amqp.queues.consume_from)
    except redis.RedisError as error:
        logger.warning("The worker cannot say that it is ready: %s", error)


signals.worker_init.connect(_warm_up)
signals.heartbeat_sent.connect(_mark_ready)
