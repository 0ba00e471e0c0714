"""A fault tree is a name for a top gate."""

import uuid
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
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
from faulttrees.model.graph import inputs_first
from faulttrees.model.settings import TreeInputs
from faulttrees.model.tree import Tree
from faulttrees.models.nodes import Event, Gate, inputs_by_gate


@dataclass(frozen=True)
class Structure:
    """All that lies below a top gate."""

    gates: list[Gate]
    events: list[Event]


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

    def structure(self) -> Structure:
        inputs_of = inputs_by_gate(self.project_id)
        below = set(inputs_first(inputs_of, [self.top_id]))
        scope = {"project_id": self.project_id, "namespace": self.top.namespace}
        gates = [gate for gate in Gate.objects.filter(**scope) if gate.id in below]
        for gate in gates:
            gate.inputs = inputs_of.get(gate.id, [])
        events = [event for event in Event.objects.filter(**scope) if event.id in below]
        return Structure(gates, events)

    def inputs(self, kind: str) -> dict[str, Any]:
        structure = self.structure()
        name_of = {node.id: node.name for node in (*structure.gates, *structure.events)}
        gates = {
            gate.name: {
                "type": gate.type,
                "inputs": [name_of[target] for target in gate.inputs],
                "at_least": gate.at_least,
                "at_most": gate.at_most,
                "description": gate.description,
            }
            for gate in structure.gates
        }
        events = {event.name: event.as_input() for event in structure.events}
        return {
            "tree": {"top": name_of[self.top_id], "gates": gates, "events": events},
            "mission_time": self.mission_time,
        }

    def exclusive_nodes(self) -> Structure:
        """Return the gates and events that nothing outside this tree leads to."""
        structure = self.structure()
        inputs_of = inputs_by_gate(self.project_id)
        other_trees = FaultTree.objects.filter(project_id=self.project_id).exclude(id=self.id)
        other_gates = inputs_of.keys() - {gate.id for gate in structure.gates}
        kept = set(
            inputs_first(inputs_of, [*other_gates, *other_trees.values_list("top", flat=True)])
        )
        return Structure(
            [gate for gate in structure.gates if gate.id not in kept],
            [event for event in structure.events if event.id not in kept],
        )
