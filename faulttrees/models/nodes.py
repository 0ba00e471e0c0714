"""Gates and events. They belong to the project, so any number of trees can share them."""

import uuid
from collections.abc import Iterable, Sequence
from typing import Any, Self

from django.core.exceptions import ValidationError
from django.db import models

from analyses.changes import ROWS_PER_INSERT
from analyses.kinds.errors import InputError, Problem
from faulttrees.model import events
from faulttrees.model.formulas import PlacedValue, placed_values
from faulttrees.model.gates import GateType
from faulttrees.model.graph import CycleError, describe_cycle, inputs_first
from faulttrees.models.named import Named, Names, checked
from faulttrees.models.parameters import FormulaUser

GATE_TYPES = [(value.value, value.value) for value in GateType]
EVENT_TYPES = [(value.value, value.value) for value in events.EventType]


class Node(Named):
    class Meta(Named.Meta):
        abstract = True

    @classmethod
    def sharing_names(cls) -> tuple[str, Iterable[type[Named]]]:
        return "gate or event", (Gate, Event)

    @classmethod
    def dependent_name(cls, blocker: models.Model) -> str:
        # A link row is named by the record that it is part of.
        return super().dependent_name(getattr(blocker, "owner", blocker))


class Event(Node, FormulaUser):
    object_type = "event"
    tracked_fields = ("namespace", "name", "type", "model", "description", "attributes")

    type = models.CharField(max_length=20, choices=EVENT_TYPES, default="basic")
    model = models.JSONField(null=True, blank=True)

    def clean(self) -> None:
        checked(events.Event, self.as_input(), "model")

    def as_input(self) -> dict[str, Any]:
        return {"type": self.type, "model": self.model, **self.wording()}

    def figures(self) -> Iterable[PlacedValue]:
        return placed_values({self.name: events.Event.model_validate(self.as_input())}, {})

    def field_of(self, figure: PlacedValue) -> str:
        return f"model.{figure.place[-1]}"

    @classmethod
    def check_project(cls, project_id: uuid.UUID, saved: Sequence[Self]) -> None:
        super().check_project(project_id, saved)
        changed = [event.id for event in saved if event.version > 1]
        is_house = models.Q(type=events.EventType.HOUSE)
        misfits = cls.objects.filter(
            (is_house & models.Q(mentions__isnull=False, mentions__configuration=None))
            | (~is_house & models.Q(mentions__configuration__isnull=False)),
            id__in=changed,
        )
        for event in misfits[:1]:
            users = ", ".join(sorted({cls.dependent_name(row) for row in event.mentions.all()}))
            raise InputError(Problem(f"This type does not suit {users}.", field="type"))


class Gate(Node):
    """A gate may be saved half built. Its inputs are checked against its type when solved."""

    object_type = "gate"
    tracked_fields = (
        *("namespace", "name", "type", "at_least", "at_most", "inputs"),
        *("description", "attributes"),
    )

    type = models.CharField(max_length=20, choices=GATE_TYPES)
    at_least = models.PositiveIntegerField(null=True, blank=True)
    at_most = models.PositiveIntegerField(null=True, blank=True)

    _inputs: list[uuid.UUID] | None = None
    _inputs_unsaved = False

    @property
    def inputs(self) -> list[uuid.UUID]:
        """The ids of the gates and events below, left to right."""
        if self._inputs is None:
            self._inputs = [] if self._state.adding else [row.target for row in self.links.all()]
        return self._inputs

    @inputs.setter
    def inputs(self, ids: Iterable[uuid.UUID]) -> None:
        self._inputs, self._inputs_unsaved = list(ids), True

    def clean(self) -> None:
        if len(set(self.inputs)) < len(self.inputs):
            raise ValidationError({"inputs": "An input is listed twice."})

    def as_input(self, names: Names) -> dict[str, Any]:
        return {
            "type": self.type,
            "inputs": [names[str(target)] for target in self.inputs],
            "at_least": self.at_least,
            "at_most": self.at_most,
            **self.wording(),
        }

    @classmethod
    def in_project(cls, project_id: uuid.UUID) -> models.QuerySet[Self]:
        return super().in_project(project_id).prefetch_related("links")

    @classmethod
    def save_links(cls, project_id: uuid.UUID, saved: Sequence[Self]) -> None:
        rewired = [gate for gate in saved if gate._inputs_unsaved]
        if not rewired:
            return
        targets = {target for gate in rewired for target in gate.inputs}
        gates, events = (
            dict(model.including(project_id, "id", targets).values_list("id", "namespace"))
            for model in (Gate, Event)
        )
        links = []
        for gate in rewired:
            for position, target in enumerate(gate.inputs):
                if gates.get(target, events.get(target)) != gate.namespace:
                    message = f"{target} is no gate or event of this project and namespace."
                    raise InputError(Problem(message, field="inputs"))
                column = "input_gate_id" if target in gates else "input_event_id"
                links.append(
                    GateInput(
                        project_id=project_id,
                        gate_id=gate.id,
                        position=position,
                        **{column: target},
                    )
                )
        GateInput.objects.filter(gate__in=[gate for gate in rewired if gate.version > 1]).delete()
        GateInput.objects.bulk_create(links, ROWS_PER_INSERT)

    @classmethod
    def check_project(cls, project_id: uuid.UUID, saved: Sequence[Self]) -> None:
        super().check_project(project_id, saved)
        rewired = [gate.id for gate in saved if gate._inputs_unsaved]
        if not rewired:
            return
        try:
            inputs_first(inputs_by_gate(project_id), rewired)
        except CycleError as cycle:
            names = dict(Gate.objects.filter(id__in=cycle.path).values_list("id", "name"))
            path = describe_cycle([names[step] for step in cycle.path])
            raise InputError(Problem(f"This would make a {path}", field="inputs")) from None


class GateInput(models.Model):
    """One line of the diagram. Part of its gate, and written with it."""

    gate = models.ForeignKey(Gate, models.CASCADE, related_name="links", db_index=False)
    # That of the gate. To join them takes quadratic time while the planner still believes the
    # tables small, as it does right after a large import.
    project_id = models.UUIDField(db_index=True)
    position = models.PositiveIntegerField()
    input_gate = models.ForeignKey(Gate, models.RESTRICT, null=True, related_name="+")
    input_event = models.ForeignKey(Event, models.RESTRICT, null=True, related_name="+")

    class Meta:
        ordering = ("position",)
        constraints = (
            models.UniqueConstraint(fields=("gate", "position"), name="one_input_per_position"),
            models.CheckConstraint(
                condition=models.Q(input_gate=None) ^ models.Q(input_event=None),
                name="input_is_gate_or_event",
            ),
        )

    def __str__(self) -> str:
        return f"input {self.position + 1} of {self.gate}"

    @property
    def owner(self) -> Gate:
        return self.gate

    @property
    def target(self) -> uuid.UUID:
        return self.input_gate_id or self.input_event_id  # type: ignore[return-value]  # one is set


def inputs_by_gate(project_id: uuid.UUID) -> dict[uuid.UUID, list[uuid.UUID]]:
    """Load all links of a project in one query, without making a model of each."""
    links = GateInput.objects.filter(project_id=project_id)
    inputs: dict[uuid.UUID, list[uuid.UUID]] = {}
    for gate, input_gate, input_event in links.values_list("gate", "input_gate", "input_event"):
        inputs.setdefault(gate, []).append(input_gate or input_event)
    return inputs
