"""Freezing a subject's inputs, starting a run of them, and telling whether one is current."""

import uuid
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.conf import settings as django_settings
from django.db.models import QuerySet
from django.utils import timezone

from analyses import __version__, jobs
from analyses.changes import consistent_read
from analyses.kinds.errors import InputError, Problem
from analyses.kinds.kind import AnyKind, Inputs
from analyses.models import JobStatus, Run, Subject, User
from analyses.models.jobs import UNFINISHED
from analyses.registry import get_kind, models_based_on


@dataclass(frozen=True)
class Snapshot:
    """The inputs of one subject at one revision."""

    subject: Subject
    kind: AnyKind
    inputs: Inputs
    input_hash: str

    def runs(self) -> QuerySet[Run]:
        """Return the runs of the subject with these very inputs, newest first."""
        return Run.objects.filter(
            project_id=self.subject.project_id, subject=self.subject.id, input_hash=self.input_hash
        )

    def cached_run(self, memory_mb: int | None = None, **conditions: object) -> Run | None:
        """Return a result to use again.

        One from another release may have been mended since, and one from a smaller budget may
        lack what did not fit.
        """
        runs = self.runs().filter(
            status=JobStatus.SUCCEEDED,
            product_version=__version__,
            memory_mb__gte=memory_mb or django_settings.RUN_MEMORY_MB,
            **conditions,
        )
        return runs.defer("inputs").first()


def subject_models() -> list[type[Subject]]:
    return models_based_on(Subject)  # type: ignore[type-abstract]  # only a base to test against


def find_subject(project_id: uuid.UUID, subject_id: uuid.UUID) -> Subject | None:
    for model in subject_models():
        if subject := model.in_project(project_id).filter(id=subject_id).first():
            return subject
    return None


def take_snapshot(
    subject: Subject, kind_id: str | None = None, settings: Mapping[str, Any] | None = None
) -> Snapshot:
    """Call this inside `consistent_read`. Raises InputError if the subject cannot be solved."""
    kind_id, settings = kind_id or subject.kinds()[0], settings or {}
    if kind_id not in subject.kinds():
        raise InputError(Problem(f"Choose one of: {', '.join(subject.kinds())}.", field="kind"))
    stored = subject.inputs(kind_id)
    # Else a run could show the subject's name over the numbers of another model.
    for name in settings:
        if isinstance(stored.get(name), dict | list):
            raise InputError(Problem("This is part of the model, not a setting.", field=name))
    kind = get_kind(kind_id)
    inputs = kind.parse({**stored, **subject.resolve_settings(settings)})
    return Snapshot(subject, kind, inputs, kind.content_hash(inputs))


def start_run(
    project_id: uuid.UUID,
    subject_id: uuid.UUID,
    *,
    user: User,
    kind: str | None = None,
    settings: Mapping[str, Any] | None = None,
    memory_mb: int | None = None,
) -> tuple[Run, bool]:
    """Return a run of the subject as it is now, and whether it is a new one."""
    with consistent_read(project_id) as project:
        subject = find_subject(project_id, subject_id)
        if subject is None:
            raise InputError(Problem("The project has no such subject.", field="subject"))
        snapshot = take_snapshot(subject, kind, settings)
    memory_mb = memory_mb or django_settings.RUN_MEMORY_MB
    # Equal inputs from other settings are not the same run: they go out of date at other edits.
    alike = {"settings": settings or {}}
    under_way = snapshot.runs().filter(
        status__in=UNFINISHED, cancel_requested=False, memory_mb=memory_mb, **alike
    )
    if existing := under_way.defer("inputs").first() or snapshot.cached_run(memory_mb, **alike):
        Run.objects.filter(id=existing.id).update(requested_at=timezone.now())
        return existing, False
    run = Run(
        project=project,
        revision=project.revision,
        created_by=user,
        memory_mb=memory_mb,
        subject=subject.id,
        subject_name=subject.name,
        kind=snapshot.kind.id,
        settings=settings or {},
        seed=getattr(snapshot.inputs, "seed", None),
        inputs=snapshot.inputs.model_dump(mode="json"),
        input_hash=snapshot.input_hash,
    )
    jobs.submit(run)
    return run, True


def latest_runs(subject: Subject, **conditions: object) -> dict[str, Run]:
    """Return, for each kind, the run that was last asked for."""
    own = Run.objects.filter(project_id=subject.project_id, subject=subject.id, **conditions)
    newest = own.order_by("kind", "-requested_at").distinct("kind")
    return {run.kind: run for run in newest.select_related("created_by").defer("inputs", "result")}


def is_stale(run: Run) -> bool:
    """Say whether the subject would now give other inputs than the run had."""
    with consistent_read(run.project_id) as project:
        if project.revision == run.revision:
            return False
        subject = find_subject(run.project_id, run.subject)
        if subject is None:
            return True
        try:
            return take_snapshot(subject, run.kind, run.settings).input_hash != run.input_hash
        except InputError:
            return True


@dataclass(frozen=True)
class Standing:
    """Where a subject stands: its best result, and the attempt at a current one."""

    run: Run | None
    stale: bool
    attempt: Run | None
    problems: list[Problem]


def standing_of(subject: Subject, kind: str | None = None) -> Standing:
    """Call this inside `consistent_read`."""
    attempt, problems = None, []
    try:
        snapshot = take_snapshot(subject, kind)
    except InputError as error:
        problems = error.problems
    else:
        if current := snapshot.cached_run(settings={}):
            return Standing(current, False, None, [])
        attempts = snapshot.runs().filter(settings={}).exclude(status=JobStatus.SUCCEEDED)
        attempt = attempts.defer("inputs").first()
    earlier = Run.objects.filter(
        project_id=subject.project_id,
        subject=subject.id,
        kind=kind or subject.kinds()[0],
        status=JobStatus.SUCCEEDED,
        settings={},
    ).first()
    return Standing(earlier, earlier is not None, attempt, problems)
