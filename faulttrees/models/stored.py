"""All rows of one namespace, and the typed values that they stand for."""

import uuid
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self, TypeVar

from faulttrees.model import common_cause, events, gates, parameters, rules
from faulttrees.model.graph import inputs_first
from faulttrees.model.library import Library
from faulttrees.model.wording import Attribute
from faulttrees.models.named import Named, Names
from faulttrees.models.nodes import Event, Gate, inputs_by_gate
from faulttrees.models.parameters import Parameter
from faulttrees.models.rules import CommonCauseGroup, Configuration, Rule, Substitution

RowT = TypeVar("RowT", bound=Named)


@dataclass(frozen=True)
class Structure:
    """All that lies below a top gate, and the rest of its namespace that may bear on it."""

    gates: list[Gate]
    events: list[Event]
    parameters: list[Parameter]
    common_cause_groups: list[CommonCauseGroup]
    configurations: list[Configuration]
    substitutions: list[Substitution]
    other_events: list[Event]


@dataclass(frozen=True)
class StoredModel:
    """Rows by name."""

    gates: dict[str, Gate]
    events: dict[str, Event]
    parameters: dict[str, Parameter]
    common_causes: dict[str, CommonCauseGroup]
    configurations: dict[str, Configuration]
    substitutions: dict[str, Substitution]

    @classmethod
    def load(cls, project_id: uuid.UUID, namespace: str) -> Self:
        def rows(model: type[RowT]) -> dict[str, RowT]:
            found = model._default_manager.filter(project_id=project_id, namespace=namespace)
            return {row.name: row for row in found}

        gate_rows, inputs_of = rows(Gate), inputs_by_gate(project_id)
        for gate in gate_rows.values():
            gate.inputs = inputs_of.get(gate.id, [])
        return cls(
            gate_rows,
            rows(Event),
            rows(Parameter),
            rows(CommonCauseGroup),
            rows(Configuration),
            rows(Substitution),
        )

    @cached_property
    def names(self) -> Names:
        return {str(node.id): node.name for node in (*self.gates.values(), *self.events.values())}

    def rules(self) -> Iterator[Rule]:
        for rows in (self.common_causes, self.configurations, self.substitutions):
            yield from rows.values()

    def structure(self, top_id: uuid.UUID) -> Structure:
        inputs_of = {gate.id: gate.inputs for gate in self.gates.values()}
        below = set(inputs_first(inputs_of, [top_id]))
        named = {uuid.UUID(event) for rule in self.rules() for _, event in rule.event_ids()} - below
        return Structure(
            [gate for gate in self.gates.values() if gate.id in below],
            [event for event in self.events.values() if event.id in below],
            list(self.parameters.values()),
            list(self.common_causes.values()),
            list(self.configurations.values()),
            list(self.substitutions.values()),
            [event for event in self.events.values() if event.id in named],
        )

    @cached_property
    def library(self) -> Library:
        """Its gates are not checked, as they alone may be saved half built."""
        names = self.names
        return Library(
            gates={name: _unchecked(row.as_input(names)) for name, row in self.gates.items()},
            events={name: events.Event(**row.as_input()) for name, row in self.events.items()},
            parameters={
                name: parameters.Parameter(**row.as_input())
                for name, row in self.parameters.items()
            },
            common_causes={
                name: common_cause.CommonCauseGroup(**row.as_input(names))
                for name, row in self.common_causes.items()
            },
            configurations={
                name: rules.Configuration(**row.as_input(names))
                for name, row in self.configurations.items()
            },
            substitutions={
                name: rules.Substitution(**row.as_input(names))
                for name, row in self.substitutions.items()
            },
        )

    def tree_input(self, top_id: uuid.UUID) -> dict[str, Any]:
        """Return `Library.tree` as JSON data, for the analysis to check."""
        top = self.names[str(top_id)]
        part = self.library.part_for([top])
        fields = ("gates", "events", "parameters", "common_causes", "substitutions")
        return {"top": top} | {
            field: {
                name: each.model_dump(mode="json") for name, each in getattr(part, field).items()
            }
            for field in (*fields, "configurations")
        }


def _unchecked(gate: dict[str, Any]) -> gates.Gate:
    typed: dict[str, Any] = {
        "type": gates.GateType(gate["type"]),
        "inputs": tuple(gate["inputs"]),
        "attributes": tuple(Attribute(**attribute) for attribute in gate["attributes"]),
    }
    return gates.Gate.model_construct(**gate | typed)
