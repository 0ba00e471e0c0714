"""Work for the Celery workers. The row is the truth; the broker only carries its id."""

import uuid
from typing import Any, ClassVar

from django.db import models
from django.utils import timezone

from analyses.kinds.control import Control
from analyses.kinds.presentation import Presentation
from analyses.models.accounts import User
from analyses.models.projects import Project
from analyses.registry import get_kind


class JobStatus(models.TextChoices):
    QUEUED = "queued"
    RUNNING = "running"
    SUCCEEDED = "succeeded"
    FAILED = "failed"
    CANCELLED = "cancelled"


UNFINISHED = (JobStatus.QUEUED, JobStatus.RUNNING)


class Queue(models.TextChoices):
    QUICK = "quick"
    HEAVY = "heavy"


class Job(models.Model):
    """Start one with `analyses.jobs.submit`."""

    # The name of its events on the live feed.
    object_type: ClassVar[str]

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    project = models.ForeignKey(Project, models.PROTECT, related_name="+")
    revision = models.PositiveBigIntegerField(help_text="The project's revision when asked for.")
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    product_version = models.CharField(max_length=50, blank=True)
    memory_mb = models.PositiveIntegerField()

    status = models.CharField(
        max_length=10, choices=JobStatus, default=JobStatus.QUEUED, db_index=True
    )
    stage = models.CharField(max_length=200, blank=True)
    progress = models.FloatField(default=0)
    error = models.TextField(blank=True)
    cancel_requested = models.BooleanField(default=False)

    queue = models.CharField(max_length=10, choices=Queue, default=Queue.QUICK)
    # Changes with each claim, so a worker that was given up on can write nothing more.
    claim = models.UUIDField(null=True)
    lost_attempts = models.PositiveSmallIntegerField(default=0)
    created_at = models.DateTimeField(auto_now_add=True)
    dispatched_at = models.DateTimeField(null=True)
    started_at = models.DateTimeField(null=True)
    heartbeat_at = models.DateTimeField(null=True)
    finished_at = models.DateTimeField(null=True)

    class Meta:
        abstract = True
        ordering = ("-created_at",)

    def __str__(self) -> str:
        return f"{self.object_type} {self.id}"

    def perform(self, control: Control) -> dict[str, Any]:
        """Do the work, and return the fields to store with its success."""
        raise NotImplementedError


class Run(Job):
    """One analysis of a frozen copy of its inputs."""

    object_type = "run"

    # No foreign key: a run outlives its subject, which may be of any type.
    subject = models.UUIDField(db_index=True)
    subject_name = models.CharField(max_length=200)
    kind = models.CharField(max_length=50)
    settings = models.JSONField(default=dict, help_text="Inputs set for this run alone.")
    seed = models.PositiveBigIntegerField(null=True, help_text="Null if nothing is sampled.")
    inputs = models.JSONField()
    input_hash = models.CharField(max_length=64)
    result = models.JSONField(null=True)
    requested_at = models.DateTimeField(
        default=timezone.now, help_text="When it was last asked for, as a result is used again."
    )

    def perform(self, control: Control) -> dict[str, Any]:
        kind = get_kind(self.kind)
        return {"result": kind.compute(kind.parse(self.inputs), control).model_dump(mode="json")}

    def presentation(self) -> Presentation | None:
        if self.result is None:
            return None
        kind = get_kind(self.kind)
        return kind.present(kind.parse(self.inputs), kind.result.model_validate(self.result))
