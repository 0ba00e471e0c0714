"""Freezing all that a report prints, at one revision."""

import uuid
from collections.abc import Sequence
from typing import Any

from django.conf import settings
from pydantic import BaseModel

from analyses import jobs
from analyses.changes import consistent_read
from analyses.kinds.errors import InputError, Problem
from analyses.models import Queue, Subject, User
from analyses.runs import subject_models
from reports.models import Report


class FrozenSubject(BaseModel):
    id: uuid.UUID
    name: str
    description: str
    kind: str
    # With their wording, and not yet checked: a subject may be half built.
    inputs: dict[str, Any]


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
            subjects=[_freeze(subject) for subject in _choose(project_id, subjects)],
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


def _freeze(subject: Subject) -> FrozenSubject:
    kind = subject.kinds()[0]
    return FrozenSubject(
        id=subject.id,
        name=subject.name,
        description=subject.description,
        kind=kind,
        inputs=subject.inputs(kind),
    )
