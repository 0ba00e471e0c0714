"""The change log. A database trigger refuses to alter or delete its rows."""

from django.core.serializers.json import DjangoJSONEncoder
from django.db import models

from analyses.models.accounts import User
from analyses.models.projects import Project

# An import touches thousands of objects; lists and the live feed show this many.
LEADING_ENTRIES = 50


class ChangeQuerySet(models.QuerySet["Change"]):
    def with_leading_entries(self) -> "ChangeQuerySet":
        leading = ChangeEntry.objects.filter(position__lt=LEADING_ENTRIES)
        return self.prefetch_related(models.Prefetch("entries", leading))


class Change(models.Model):
    """One atomic step of a project. Revisions count from 1 without gaps."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="changes")
    revision = models.PositiveBigIntegerField()
    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    # Names are copied, so that a record still reads the same after a rename.
    username = models.CharField(max_length=150)
    summary = models.TextField()
    entry_count = models.PositiveIntegerField()
    created_at = models.DateTimeField(auto_now_add=True)

    objects = ChangeQuerySet.as_manager()

    class Meta:
        ordering = ("-revision",)
        constraints = (
            models.UniqueConstraint(fields=("project", "revision"), name="one_change_per_revision"),
        )

    def __str__(self) -> str:
        return self.summary


class ChangeEntry(models.Model):
    """What one change did to one object."""

    class Action(models.TextChoices):
        CREATE = "create"
        UPDATE = "update"
        DELETE = "delete"

    change = models.ForeignKey(Change, models.PROTECT, related_name="entries", db_index=False)
    position = models.PositiveIntegerField()
    action = models.CharField(max_length=10, choices=Action)
    object_type = models.CharField(max_length=50)
    object_id = models.UUIDField(db_index=True)
    object_name = models.TextField()
    object_version = models.PositiveIntegerField()
    before = models.JSONField(null=True, encoder=DjangoJSONEncoder)
    after = models.JSONField(null=True, encoder=DjangoJSONEncoder)

    class Meta:
        ordering = ("position",)
        constraints = (
            models.UniqueConstraint(fields=("change", "position"), name="one_entry_per_position"),
        )

    def __str__(self) -> str:
        return f"{self.action} {self.object_type} {self.object_name}"
