"""The one Celery task."""

import uuid

from celery import Task, shared_task

from analyses.jobs.lifecycle import TASK_NAME
from analyses.jobs.worker import perform


@shared_task(name=TASK_NAME, bind=True)  # type: ignore[untyped-decorator]  # Celery ships no types
def perform_job(task: Task, job_id: str) -> None:
    perform(uuid.UUID(job_id), task.request.delivery_info["routing_key"])
