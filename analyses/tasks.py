"""The one Celery task."""

import uuid

from celery import shared_task

from analyses.jobs.lifecycle import TASK_NAME
from analyses.jobs.worker import perform


@shared_task(name=TASK_NAME)  # type: ignore[untyped-decorator]  # Celery ships no types
def perform_job(job_id: str) -> None:
    perform(uuid.UUID(job_id))
