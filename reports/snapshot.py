"""Freezing all that a report prints, at one revision."""

import uuid
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from django.conf import settings
from pydantic import BaseModel

from analyses import jobs
from analyses.changes import consistent_read
from analyses.kinds.errors import InputError, Problem
from analyses.models import JobStatus, Queue, Subject, User
from analyses.registry import get_kind
from analyses.runs import latest_runs, subject_models
from reports.models import Report


class FrozenSubject(BaseModel):
    id: uuid.UUID
    name: str
    description: str
    kind: str
    # With their wording, and not yet checked: a subject may be half built.
    inputs: dict[str, Any]
    # Those of them that were chosen for this analysis alone.
    settings: dict[str, Any] = {}


class FrozenProject(BaseModel):
    description: str
    requested_by: str
    subjects: list[FrozenSubject]


def request_report(
    project_id: uuid.UUID, *, user: User, subjects: Sequence[uuid.UUID] | None = None
) -> Report:
    """Queue a report of these subjects in this order, or else of all."""
    with consistent_read(project_id) as project:
        frozen = FrozenProject(
            description=project.description,
            requested_by=user.get_full_name() or user.username,
            subjects=[part for row in _choose(project_id, subjects) for part in _freeze(row)],
        )
    report = Report(
        project=project,
        revision=project.revision,
        created_by=user,
        memory_mb=settings.RUN_MEMORY_MB,
        queue=Queue.HEAVY,
        project_name=project.name,
        snapshot=frozen.model_dump(mode="json"),
    )
    jobs.submit(report)
    return report


def _choose(project_id: uuid.UUID, ids: Sequence[uuid.UUID] | None) -> list[Subject]:
    known = {row.id: row for model in subject_models() for row in model.in_project(project_id)}
    wanted = dict.fromkeys(known if ids is None else ids)
    if unknown := [subject_id for subject_id in wanted if subject_id not in known]:
        raise InputError(
            Problem(f"The project has no subject {subject_id}.", field="subjects")
            for subject_id in unknown
        )
    return [known[subject_id] for subject_id in wanted]


def _freeze(subject: Subject) -> Iterator[FrozenSubject]:
    """Yield its main analysis, then each other kind with the settings that last gave a result."""
    main, *others = subject.kinds()
    inputs = subject.inputs(main)
    yield FrozenSubject(
        id=subject.id, name=subject.name, description=subject.description, kind=main, inputs=inputs
    )
    latest = latest_runs(subject, status=JobStatus.SUCCEEDED)
    for kind in (get_kind(kind_id) for kind_id in others if kind_id in latest):
        if not kind.in_reports:
            continue
        chosen = latest[kind.id].settings
        # If they name something that is gone, the section will say that they are not valid.
        with suppress(InputError):
            chosen = subject.resolve_settings(chosen)
        yield FrozenSubject(
            id=subject.id,
            name=f"{subject.name}: {kind.title}",
            description=kind.summary,
            kind=kind.id,
            inputs={**subject.inputs(kind.id), **chosen},
            settings=latest[kind.id].settings,
        )
