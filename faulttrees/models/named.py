"""The base of every part of a fault tree model."""

import uuid
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any, Self, TypeVar

import pydantic
from django.core.exceptions import ValidationError
from django.db import models

from analyses.kinds.errors import InputError, Problem, problems_of
from analyses.models import Record
from faulttrees.model.wording import MAX_NAME_LENGTH

# To send a longer list of values takes longer than to read all rows.
_MOST_LISTED = 500

ValueT = TypeVar("ValueT", bound=pydantic.BaseModel)
# The names of gates and events, by the text of their ids.
Names = Mapping[str, str]


class Named(Record):
    fixed_fields = ("namespace",)

    # Keeps apart files that use the same names for different things. A record refers only
    # to its own namespace, so within a tree a name means one thing.
    namespace = models.CharField(max_length=MAX_NAME_LENGTH, blank=True)
    name = models.CharField(max_length=MAX_NAME_LENGTH)
    description = models.TextField(blank=True)
    attributes = models.JSONField(default=list, blank=True)

    class Meta:
        abstract = True
        ordering = ("namespace", "name")
        constraints = (
            models.UniqueConstraint(
                fields=("project", "namespace", "name"),
                name="unique_%(class)s_name",
                # So that `check_project` can name the duplicate first.
                deferrable=models.Deferrable.DEFERRED,
            ),
        )

    def __str__(self) -> str:
        return self.name

    def wording(self) -> dict[str, Any]:
        return {"description": self.description, "attributes": self.attributes}

    @classmethod
    def including(
        cls, project_id: uuid.UUID, field: str, values: Collection[object]
    ) -> models.QuerySet[Self]:
        """Return at least the project's rows with these values, in no order."""
        rows = cls._default_manager.filter(project_id=project_id).order_by()
        return rows if len(values) > _MOST_LISTED else rows.filter(**{f"{field}__in": values})

    @classmethod
    def sharing_names(cls) -> tuple[str, Iterable[type["Named"]]]:
        """Return what the records are called among which a name is unique, and their models."""
        return str(cls._meta.verbose_name), (cls,)

    @classmethod
    def check_project(cls, project_id: uuid.UUID, saved: Sequence[Self]) -> None:
        what, rivals = cls.sharing_names()
        names = {record.name for record in saved}
        uses = Counter(
            key
            for model in rivals
            for key in model.including(project_id, "name", names).values_list("namespace", "name")
        )
        for (_, name), count in uses.items():
            if count > 1:
                raise InputError(Problem(f"A {what} is named '{name}' already.", field="name"))


def checked(value_type: type[ValueT], data: Mapping[str, Any], field: str) -> ValueT:
    """Validate for `clean`. What is wrong with the whole is told at the given field."""
    try:
        return value_type.model_validate(data)
    except pydantic.ValidationError as error:
        findings: dict[str, list[str]] = {}
        for problem in problems_of(error):
            findings.setdefault((problem.field or field).split(".")[0], []).append(problem.message)
        raise ValidationError(findings) from None
