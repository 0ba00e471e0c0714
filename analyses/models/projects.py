import uuid
from collections.abc import Mapping, Sequence
from typing import Any, Self

from django.db import models

from analyses.kinds.errors import InputError, Problem
from analyses.kinds.forms import Option
from analyses.models.accounts import User
from analyses.models.tracked import OWNING_ROLES, Role, Tracked


class Project(Tracked):
    """A project is archived, never deleted: its history is a safety record."""

    object_type = "project"
    tracked_fields = ("name", "description", "archived")
    writing_roles = OWNING_ROLES

    name = models.CharField(max_length=200)
    description = models.TextField(blank=True)
    archived = models.BooleanField(default=False)
    revision = models.PositiveBigIntegerField(default=0, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)
    changed_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("name", "id")

    def __str__(self) -> str:
        return self.name

    @classmethod
    def in_project(cls, project_id: uuid.UUID) -> models.QuerySet[Self]:
        return models.QuerySet(cls).filter(id=project_id)


class Record(Tracked):
    """An object of a project."""

    project = models.ForeignKey(Project, models.PROTECT, editable=False)

    class Meta:
        abstract = True


class Subject(Record):
    """A record that can be analysed."""

    name = models.CharField(max_length=200)
    description = models.TextField(blank=True)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.name

    @classmethod
    def kinds(cls) -> Sequence[str]:
        """Return the ids of the kinds that apply, first the one that a plain run computes."""
        raise NotImplementedError

    def inputs(self, kind: str) -> dict[str, Any]:
        """Gather that kind's inputs from the project, as JSON data."""
        raise NotImplementedError

    def resolve_settings(self, settings: Mapping[str, Any]) -> Mapping[str, Any]:
        """Replace the ids of other objects in a run's settings by their contents."""
        return settings

    def choices(self) -> dict[str, list[Option]]:
        """Return the lists of options that the forms of its kinds ask for."""
        return {}


class Membership(Record):
    object_type = "member"
    tracked_fields = ("user_id", "role")
    fixed_fields = ("user_id",)
    writing_roles = OWNING_ROLES

    user = models.ForeignKey(User, models.PROTECT, related_name="memberships")
    role = models.CharField(max_length=20, choices=Role)

    class Meta:
        ordering = ("user__username",)
        verbose_name = "member"
        constraints = (
            models.UniqueConstraint(
                fields=("project", "user"),
                name="one_membership_per_user",
                deferrable=models.Deferrable.DEFERRED,
            ),
        )

    def __str__(self) -> str:
        return self.user.username

    @classmethod
    def in_project(cls, project_id: uuid.UUID) -> models.QuerySet[Self]:
        return super().in_project(project_id).select_related("user")

    @classmethod
    def check_project(cls, project_id: uuid.UUID, saved: Sequence[Self]) -> None:
        members = cls.in_project(project_id)
        if not members.filter(role=Role.OWNER).exists():
            raise InputError("A project needs an owner. Make another member owner first.")
        for member in saved:
            if members.filter(user=member.user).count() > 1:
                raise InputError(Problem(f"{member} is a member already.", field="username"))
