"""Recovers jobs whose worker died or whose message was lost."""

from datetime import timedelta

from django.conf import settings
from django.db.models import Q
from django.db.models.functions import Now

from analyses.jobs.lifecycle import dispatch, finish, requeue
from analyses.models import Job, JobStatus
from analyses.registry import models_based_on

MOST_ATTEMPTS = 3


def sweep() -> None:
    # The database's clock, as those of the hosts may differ.
    overdue = Now() - timedelta(seconds=settings.LOST_RUN_SECONDS)
    for model in models_based_on(Job):  # type: ignore[type-abstract]  # only a base to test against
        jobs = model._default_manager.only("project", "status", "queue", "claim", "lost_attempts")
        for job in jobs.filter(status=JobStatus.RUNNING, heartbeat_at__lt=overdue):
            _recover(job, {"claim": job.claim, "heartbeat_at__lt": overdue})
        unsent = Q(dispatched_at=None) | Q(dispatched_at__lt=overdue)
        for job in jobs.filter(unsent, status=JobStatus.QUEUED).order_by("created_at"):
            dispatch(job)


def _recover(job: Job, still_lost: dict[str, object]) -> None:
    lost = job.lost_attempts + 1
    if lost < MOST_ATTEMPTS:
        requeue(job, still_lost, lost_attempts=lost, stage="The worker was lost; trying again")
    else:
        message = (
            f"The worker was lost {lost} times while at this. "
            "The machine may have less memory than the budget allows."
        )
        finish(job, still_lost, JobStatus.FAILED, lost_attempts=lost, error=message)
