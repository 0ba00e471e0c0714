"""What a worker does for a report: get a current result for each subject, and print them."""

import uuid
from dataclasses import replace
from typing import Any

from analyses import __version__
from analyses.kinds.control import Control
from analyses.kinds.errors import BudgetExceededError, InputError
from analyses.kinds.kind import AnyKind, Inputs
from analyses.registry import get_kind
from analyses.runs import Snapshot, find_subject
from reports.models import Report
from reports.pdf.content import Cover, Section
from reports.pdf.document import compose
from reports.pdf.sheets import PAPER
from reports.pdf.typesetting import typeset
from reports.snapshot import FrozenProject, FrozenSubject

_PROGRESS_WHEN_SOLVED, _PROGRESS_WHEN_COMPOSED = 0.5, 0.7


def make_pdf(report: Report, control: Control) -> bytes:
    project = FrozenProject.model_validate(report.snapshot)
    sections, solving = [], control.part(0, 2)
    for index, subject in enumerate(project.subjects):
        part = solving.part(index, len(project.subjects), subject.name)
        sections.append(_section(report.project_id, subject, part))
    cover = Cover(
        project=report.project_name,
        description=project.description,
        revision=report.revision,
        requested_at=report.created_at,
        requested_by=project.requested_by,
        product_version=__version__,
    )
    control.report("Laying out the pages", _PROGRESS_WHEN_SOLVED)
    document = compose(cover, sections, control)
    control.report("Typesetting", _PROGRESS_WHEN_COMPOSED)
    return typeset(document, cover.requested_at, control)


def _section(project_id: uuid.UUID, subject: FrozenSubject, control: Control) -> Section:
    control.report("Reading the model", 0)
    kind = get_kind(subject.kind)
    section = Section(subject.name, kind.title, subject.description, settings=subject.settings)
    result = None
    try:
        inputs = kind.parse(subject.inputs)
    except InputError as error:
        return replace(section, obstacles=_obstacles(error))
    input_hash = kind.content_hash(inputs)
    try:
        result = _cached_result(project_id, subject, kind, inputs, input_hash)
        result = result or kind.compute(inputs, control)
    except (InputError, BudgetExceededError, MemoryError) as error:
        section = replace(section, obstacles=_obstacles(error))
    control.report("Drawing", 1)
    return replace(
        section,
        input_hash=input_hash,
        presentation=result and kind.present(inputs, result),
        diagram=kind.draw(inputs, result, PAPER) if kind.draw else None,
    )


def _cached_result(
    project_id: uuid.UUID, subject: FrozenSubject, kind: AnyKind, inputs: Inputs, input_hash: str
) -> Any:
    # The subject may have been edited or deleted since: only the frozen hash counts.
    row = find_subject(project_id, subject.id)
    run = row and Snapshot(row, kind, inputs, input_hash).cached_run()
    return kind.result.model_validate(run.result) if run else None


def _obstacles(error: Exception) -> list[str]:
    if isinstance(error, InputError):
        return [str(problem) for problem in error.problems]
    if isinstance(error, MemoryError):
        return ["The machine ran out of memory before the memory budget was reached."]
    return [str(error)]
