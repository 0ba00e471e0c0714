"""A fault tree is a name for a top gate."""

import uuid
from collections.abc import Mapping
from contextlib import suppress
from typing import Any, Self

from django.core.validators import MinValueValidator
from django.db import models
from pydantic import ValidationError

from analyses.kinds.errors import InputError, Problem
from analyses.kinds.forms import Option
from analyses.kinds.quantities import HOURS_PER_YEAR
from analyses.models import Subject
from analyses.registry import all_kinds
from faulttrees.model.choices import choices_of
from faulttrees.model.settings import TreeInputs
from faulttrees.model.tree import Tree
from faulttrees.models.named import Named
from faulttrees.models.nodes import Gate
from faulttrees.models.ownership import used_only_by
from faulttrees.models.stored import StoredModel


class FaultTree(Subject):
    object_type = "fault-tree"
    tracked_fields = ("name", "description", "top_id", "mission_time", "attributes")

    top = models.ForeignKey(Gate, models.PROTECT, related_name="+")
    mission_time = models.FloatField(
        default=float(HOURS_PER_YEAR), validators=[MinValueValidator(0)], help_text="Hours."
    )
    attributes = models.JSONField(default=list, blank=True)

    class Meta:
        ordering = ("name", "id")

    @classmethod
    def in_project(cls, project_id: uuid.UUID) -> models.QuerySet[Self]:
        return super().in_project(project_id).select_related("top")

    @classmethod
    def kinds(cls) -> list[str]:
        found = [kind.id for kind in all_kinds().values() if issubclass(kind.inputs, TreeInputs)]
        return sorted(found, key=lambda kind_id: kind_id != "static-tree")

    def resolve_settings(self, settings: Mapping[str, Any]) -> Mapping[str, Any]:
        if "other" not in settings:
            return settings
        trees = {str(tree.id): tree for tree in FaultTree.in_project(self.project_id)}
        other = trees.get(str(settings["other"]))
        if other is None:
            raise InputError(Problem("The project has no such fault tree.", field="other"))
        return {**settings, "other": other.inputs("static-tree")["tree"]}

    def choices(self) -> dict[str, list[Option]]:
        others = FaultTree.objects.filter(project_id=self.project_id).exclude(id=self.id)
        found = {"fault_trees": [Option(value=str(tree.id), label=tree.name) for tree in others]}
        # A half-built tree offers no names.
        with suppress(ValidationError, InputError):
            found |= choices_of(Tree.model_validate(self.inputs("static-tree")["tree"]))
        return found

    def stored_model(self) -> StoredModel:
        return StoredModel.load(self.project_id, self.top.namespace)

    def inputs(self, kind: str) -> dict[str, Any]:
        return {
            "tree": self.stored_model().tree_input(self.top_id),
            "mission_time": self.mission_time,
        }

    def exclusive_records(self) -> list[Named]:
        """Return what nothing outside this tree leads to, each ahead of what it refers to."""
        others = FaultTree.objects.filter(project_id=self.project_id).exclude(id=self.id)
        other_tops = others.filter(top__namespace=self.top.namespace).values_list("top__name")
        return used_only_by(self.stored_model(), self.top.name, [name for (name,) in other_tops])
