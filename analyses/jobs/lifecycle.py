"""The steps from queued to finished. Each is a conditional update, so racing is safe."""

import logging
from typing import Any

from celery import current_app
from django.db import transaction
from django.db.models.functions import Now
from kombu.exceptions import OperationalError

from analyses.feed.notifications import notify
from analyses.models import Job, JobStatus

logger = logging.getLogger(__name__)

TASK_NAME = "analyses.perform_job"


def submit(job: Job) -> None:
    """Save a new job, and hand it to a worker once the transaction commits."""
    job.save(force_insert=True)
    announce(job)
    transaction.on_commit(lambda: dispatch(job))


def dispatch(job: Job) -> None:
    """Send the id to the broker. Sending twice is harmless, as only one claim succeeds."""
    try:
        current_app.send_task(TASK_NAME, [str(job.id)], queue=job.queue, retry=False)
    except OperationalError as error:
        logger.warning("The broker is down; the sweeper will send %s: %s", job, error)
    else:
        type(job)._default_manager.filter(id=job.id).update(dispatched_at=Now())


def advance(job: Job, expected: dict[str, Any], **values: Any) -> bool:
    """Set the values if the row is still as expected, and tell the live feed."""
    with transaction.atomic():
        if not type(job)._default_manager.filter(id=job.id, **expected).update(**values):
            return False
        job.refresh_from_db(fields=("status", "stage", "progress", "queue", "cancel_requested"))
        announce(job)
    return True


def finish(job: Job, expected: dict[str, Any], status: JobStatus, **values: Any) -> bool:
    return advance(job, expected, status=status, stage="", claim=None, finished_at=Now(), **values)


def requeue(job: Job, expected: dict[str, Any], **values: Any) -> None:
    waiting = {"status": JobStatus.QUEUED, "claim": None, "dispatched_at": None, "progress": 0}
    if advance(job, {**expected, "cancel_requested": False}, **waiting, **values):
        dispatch(job)
    else:
        finish(job, expected, JobStatus.CANCELLED)


def cancel(job: Job) -> None:
    """End a queued job at once; a running one stops when its worker sees the flag."""
    advance(job, {"status__in": (JobStatus.QUEUED, JobStatus.RUNNING)}, cancel_requested=True)
    finish(job, {"status": JobStatus.QUEUED}, JobStatus.CANCELLED)


def announce(job: Job) -> None:
    news = {"id": str(job.id), "status": job.status, "stage": job.stage, "progress": job.progress}
    notify(job.project_id, job.object_type, news)
