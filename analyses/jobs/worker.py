"""What a worker does with a job: claim it, watch over it, and store how it ended."""

import logging
import threading
import time
import uuid
from typing import Any

from django.conf import settings
from django.db import DatabaseError, InterfaceError, connection
from django.db.models.functions import Now

from analyses import __version__
from analyses.jobs.lifecycle import advance, finish, requeue
from analyses.kinds.control import Control
from analyses.kinds.errors import BudgetExceededError, InputError, StoppedError
from analyses.models import Job, JobStatus, Queue
from analyses.registry import models_based_on

logger = logging.getLogger(__name__)

HEARTBEAT_SECONDS = 0.25


def perform(job_id: uuid.UUID, queue: str | None = None) -> None:
    """A late message on one queue must not start a job that has moved to the other."""
    waiting: dict[str, Any] = {"status": JobStatus.QUEUED}
    job = _claim(job_id, {**waiting, "queue": queue} if queue else waiting)
    if job is None:
        return
    ours = {"claim": job.claim}
    control = Control(job.memory_mb)
    try:
        with _Watch(job, control):
            values = job.perform(control)
        finish(job, ours, JobStatus.SUCCEEDED, progress=1, **values)
    except StoppedError:
        # Cancelled, taken over, or too slow for the quick queue; `requeue` tells which.
        requeue(job, ours, queue=Queue.HEAVY, stage="Waiting for a worker for long runs")
    except (InputError, BudgetExceededError) as error:
        finish(job, ours, JobStatus.FAILED, error=str(error))
    except MemoryError:
        message = f"The machine ran out of memory before the budget of {job.memory_mb} MB."
        finish(job, ours, JobStatus.FAILED, error=message)
    except Exception:
        logger.exception("%s met a bug", job)
        message = f"Topevent met an internal error. The worker's log has it under {job.id}."
        finish(job, ours, JobStatus.FAILED, error=message)


def _claim(job_id: uuid.UUID, waiting: dict[str, Any]) -> Job | None:
    for model in models_based_on(Job):  # type: ignore[type-abstract]  # only a base to test against
        if job := model._default_manager.filter(id=job_id, **waiting).first():
            job.claim = uuid.uuid4()
            claimed = advance(
                job,
                {**waiting, "queue": job.queue},
                status=JobStatus.RUNNING,
                stage="Starting",
                claim=job.claim,
                product_version=__version__,
                started_at=Now(),
                heartbeat_at=Now(),
            )
            return job if claimed else None
    return None


class _Watch(threading.Thread):
    """Writes heartbeat and progress beside the calculation, and stops it when it should."""

    def __init__(self, job: Job, control: Control) -> None:
        super().__init__(daemon=True)
        self.job = job
        self.control = control
        self.ended = threading.Event()
        # Every run starts on the quick queue, and leaves it if it proves slow.
        patience = settings.QUICK_RUN_SECONDS if job.queue == Queue.QUICK else float("inf")
        self.deadline = time.monotonic() + patience

    def __enter__(self) -> None:
        self.start()

    def __exit__(self, *_: object) -> None:
        self.ended.set()
        self.join()

    def run(self) -> None:
        while not self.ended.wait(HEARTBEAT_SECONDS):
            try:
                if not self._beat() or time.monotonic() > self.deadline:
                    self.control.stop()
            except (DatabaseError, InterfaceError) as error:
                logger.warning("No heartbeat for %s: %s", self.job, error)
                connection.close()
        connection.close()

    def _beat(self) -> bool:
        """Return whether the job is still ours and wanted."""
        job, stage, progress = self.job, self.control.stage, round(self.control.progress, 2)
        ours = {"claim": job.claim}
        if stage and (stage, progress) != (job.stage, job.progress):
            held = advance(job, ours, heartbeat_at=Now(), stage=stage[:200], progress=progress)
            return held and not job.cancel_requested
        row = type(job)._default_manager.filter(id=job.id, **ours)
        return bool(row.update(heartbeat_at=Now())) and row.filter(cancel_requested=False).exists()
