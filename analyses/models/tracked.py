"""The base of every row that is written through the change log."""

import uuid
from collections.abc import Sequence
from typing import Any, ClassVar, Self

from django.db import models


class Role(models.TextChoices):
    VIEWER = "viewer"
    EDITOR = "editor"
    REVIEWER = "reviewer"
    OWNER = "owner"


ANY_ROLE = frozenset(Role)
# A reviewer judges the model, and so does not change it.
EDITING_ROLES = frozenset({Role.EDITOR, Role.OWNER})
OWNING_ROLES = frozenset({Role.OWNER})


class Tracked(models.Model):
    """Write these with `analyses.changes.apply_change`, which calls the hooks below."""

    # The name of the type in change records. Stored, so it never changes.
    object_type: ClassVar[str]
    # What a change record holds of the row, and all that an update may set.
    tracked_fields: ClassVar[tuple[str, ...]]
    # Those of them that keep the value they were created with.
    fixed_fields: ClassVar[tuple[str, ...]] = ()
    writing_roles: ClassVar[frozenset[Role]] = EDITING_ROLES

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    version = models.PositiveIntegerField(default=1, editable=False)

    class Meta:
        abstract = True

    def state(self) -> dict[str, Any]:
        return {name.removesuffix("_id"): getattr(self, name) for name in self.tracked_fields}

    @classmethod
    def in_project(cls, project_id: uuid.UUID) -> models.QuerySet[Self]:
        """Return the project's rows, with all that `state` and `str` read."""
        return cls._default_manager.filter(project_id=project_id)

    @classmethod
    def save_links(cls, project_id: uuid.UUID, saved: Sequence[Self]) -> None:
        """Write dependent rows, once every object of the change exists."""

    @classmethod
    def check_project(cls, project_id: uuid.UUID, saved: Sequence[Self]) -> None:
        """Check rules that span rows, on the changed project. InputError undoes the change."""

    @classmethod
    def dependent_name(cls, blocker: models.Model) -> str:
        """Name a row that keeps one of these from being deleted."""
        return f"{blocker._meta.verbose_name} '{blocker}'"
