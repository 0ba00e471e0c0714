"""The one way in which a project is written."""

import uuid
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import Any

from django.core.exceptions import ValidationError
from django.db import connection, transaction
from django.db.models import ProtectedError, RestrictedError
from django.http import Http404
from django.utils import timezone

from analyses.access import require_role
from analyses.edits import Create, Delete, Edit, InUseError, StaleVersionError, Update
from analyses.feed.notifications import notify
from analyses.kinds.errors import InputError, Problem
from analyses.models import Change, ChangeEntry, Membership, Project, Record, Role, Tracked, User
from analyses.models.tracked import ANY_ROLE

ROWS_PER_INSERT = 2000
_DEPENDENTS_NAMED = 10


def apply_change(
    project_id: uuid.UUID, edits: Sequence[Edit], *, user: User, summary: str = ""
) -> Change | None:
    """Check, save and log the edits under the project's next revision: all of them, or none.

    Returns None if they change nothing.
    """
    with locked_project(project_id) as project:
        roles = ANY_ROLE.intersection(*{edit.model.writing_roles for edit in edits})
        require_role(project_id, user, roles)
        if project.archived and any(edit.model not in (Project, Membership) for edit in edits):
            raise InputError("The project is archived. An owner can restore it.")
        return _commit(project, edits, user, summary)


@transaction.atomic
def create_project(name: str, description: str = "", *, user: User) -> Project:
    project = Project(name=name, description=description)
    edits = [Create(project), Create(Membership(user=user, role=Role.OWNER))]
    _commit(project, edits, user, f"Created project '{name}'")
    project.refresh_from_db()
    return project


@contextmanager
def locked_project(project_id: uuid.UUID) -> Iterator[Project]:
    """Keep other writers out, for edits that depend on what the project holds."""
    with transaction.atomic():
        # `no_key` lets rows that merely refer to the project, such as runs, be inserted.
        yield Project.objects.select_for_update(no_key=True).get(id=project_id)


@contextmanager
def consistent_read(project_id: uuid.UUID) -> Iterator[Project]:
    """Let every query inside see the same revision, without holding up writers."""
    outermost = not connection.in_atomic_block
    with transaction.atomic():
        if outermost:
            with connection.cursor() as cursor:
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
        yield Project.objects.get(id=project_id)


def _commit(project: Project, edits: Sequence[Edit], user: User, summary: str) -> Change | None:
    entries = _Batch(project.id, edits).write()
    if not entries:
        return None
    change = Change.objects.create(
        project=project,
        revision=project.revision + 1,
        user=user,
        username=user.username,
        summary=summary or _summarise(entries),
        entry_count=len(entries),
    )
    for position, entry in enumerate(entries):
        entry.change, entry.position = change, position
    ChangeEntry.objects.bulk_create(entries, ROWS_PER_INSERT)
    Project.in_project(project.id).update(revision=change.revision, changed_at=timezone.now())
    notify(project.id, "change")
    return change


def _summarise(entries: Sequence[ChangeEntry]) -> str:
    first = entries[0]
    verb = {"create": "Added", "update": "Changed", "delete": "Deleted"}[first.action]
    others = f" and {len(entries) - 1} more" if len(entries) > 1 else ""
    return f"{verb} {first.object_type.replace('-', ' ')} '{first.object_name}'{others}"


class _Batch:
    """Writes the edits of one change, with a few queries per model however many they are."""

    def __init__(self, project_id: uuid.UUID, edits: Sequence[Edit]) -> None:
        self.project_id = project_id
        self.edits = edits
        self.created: dict[type[Tracked], list[Tracked]] = defaultdict(list)
        self.updated: dict[type[Tracked], list[Tracked]] = defaultdict(list)
        self.deleted: dict[type[Tracked], list[Tracked]] = defaultdict(list)

    def write(self) -> list[ChangeEntry]:
        existing = self._load_existing()
        entries = [entry for edit in self.edits if (entry := self._stage(edit, existing))]
        for model, records in self.created.items():
            model._default_manager.bulk_create(records, ROWS_PER_INSERT)
        for records in self.updated.values():
            for record in records:
                record.save()
        saved = {
            model: self.created.get(model, []) + self.updated.get(model, [])
            for model in (*self.created, *self.updated, *self.deleted)
        }
        for model, records in saved.items():
            model.save_links(self.project_id, records)
        for model, records in self.deleted.items():
            _delete(model, records)
        for model, records in saved.items():
            _check_references(self.project_id, model, records)
            model.check_project(self.project_id, records)
        return entries

    def _load_existing(self) -> dict[uuid.UUID, Tracked]:
        wanted: dict[type[Tracked], set[uuid.UUID]] = defaultdict(set)
        for edit in self.edits:
            if not isinstance(edit, Create):
                if edit.id in wanted[edit.model]:
                    raise InputError(f"One change may edit {edit.id} only once.")
                wanted[edit.model].add(edit.id)
        return {
            record.id: record
            for model, ids in wanted.items()
            for record in model.in_project(self.project_id).filter(id__in=ids)
        }

    def _stage(self, edit: Edit, existing: dict[uuid.UUID, Tracked]) -> ChangeEntry | None:
        if isinstance(edit, Create):
            return self._stage_creation(edit.record)
        record = existing.get(edit.id)
        if record is None:
            raise Http404(f"The project has no such {edit.model._meta.verbose_name}.")
        if edit.version not in (None, record.version):
            raise StaleVersionError(
                f"'{record}' was changed meanwhile: it is at version {record.version}."
            )
        if isinstance(edit, Delete):
            self.deleted[edit.model].append(record)
            return _entry(ChangeEntry.Action.DELETE, record, record.state(), None)
        return self._stage_update(record, edit)

    def _stage_creation(self, record: Tracked) -> ChangeEntry:
        if isinstance(record, Record):
            record.project_id = self.project_id
        _validate(record)
        self.created[type(record)].append(record)
        return _entry(ChangeEntry.Action.CREATE, record, None, record.state())

    def _stage_update(self, record: Tracked, edit: Update) -> ChangeEntry | None:
        before = record.state()
        for name, value in edit.values.items():
            fixed = name in record.fixed_fields and value != getattr(record, name)
            if fixed or name not in record.tracked_fields:
                raise InputError(Problem("This cannot be changed.", field=name))
            setattr(record, name, value)
        _validate(record)
        if record.state() == before:
            return None
        record.version += 1
        self.updated[edit.model].append(record)
        return _entry(ChangeEntry.Action.UPDATE, record, before, record.state())


def _entry(
    action: str, record: Tracked, before: dict[str, Any] | None, after: dict[str, Any] | None
) -> ChangeEntry:
    return ChangeEntry(
        action=action,
        object_type=record.object_type,
        object_id=record.id,
        object_name=str(record),
        object_version=record.version,
        before=before,
        after=after,
    )


@cache
def _references(model: type[Tracked]) -> dict[str, Any]:
    return {f.name: f.related_model for f in model._meta.concrete_fields if f.is_relation}


def _validate(record: Tracked) -> None:
    try:
        # References are checked later and in bulk, as they may point into the same change.
        record.clean_fields(exclude=_references(type(record)))
        record.clean()
    except ValidationError as error:
        raise InputError(
            Problem(message, field=None if field == "__all__" else field)
            for field, findings in error.update_error_dict({}).items()
            for finding in findings
            for message in finding.messages
        ) from None


def _check_references(project_id: uuid.UUID, model: type[Tracked], saved: list[Tracked]) -> None:
    for name, target in _references(model).items():
        ids = {getattr(record, f"{name}_id") for record in saved} - {None}
        if not ids or not issubclass(target, Record):
            continue
        if target.in_project(project_id).filter(id__in=ids).count() != len(ids):
            message = f"The project has no such {target._meta.verbose_name}."
            raise InputError(Problem(message, field=name))


def _delete(model: type[Tracked], records: list[Tracked]) -> None:
    try:
        model._default_manager.filter(id__in=[record.id for record in records]).delete()
    except (ProtectedError, RestrictedError) as error:
        blockers = list(error.args[1])
        names = sorted({model.dependent_name(row) for row in blockers[:_DEPENDENTS_NAMED]})
        more = " and others" if len(blockers) > _DEPENDENTS_NAMED else ""
        what = f"'{records[0]}'" if len(records) == 1 else f"A {model._meta.verbose_name}"
        raise InUseError(f"{what} is still used by {', '.join(names)}{more}.") from None
