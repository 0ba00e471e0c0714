"""What a model file or a project holds, which any number of trees may share."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from analyses.kinds.errors import Problem
from faulttrees.model.common_cause import CommonCauseGroup
from faulttrees.model.events import Event
from faulttrees.model.formulas import placed_values
from faulttrees.model.gates import Gate
from faulttrees.model.graph import inputs_first
from faulttrees.model.parameters import Parameter
from faulttrees.model.rules import Configuration, Substitution
from faulttrees.model.tree import Tree
from faulttrees.model.wording import Described
from reliability.expressions.evaluation import names_in


class TreeHeading(Described):
    name: str
    top: str
    # Hours; None where the file does not say.
    mission_time: float | None = None


@dataclass
class Library:
    trees: list[TreeHeading] = field(default_factory=list)
    gates: dict[str, Gate] = field(default_factory=dict)
    events: dict[str, Event] = field(default_factory=dict)
    warnings: list[Problem] = field(default_factory=list)
    parameters: dict[str, Parameter] = field(default_factory=dict)
    common_causes: dict[str, CommonCauseGroup] = field(default_factory=dict)
    substitutions: dict[str, Substitution] = field(default_factory=dict)
    configurations: dict[str, Configuration] = field(default_factory=dict)

    def tree(self, top: str) -> Tree:
        """Return all that one gate depends on, and no more. Raises pydantic's ValidationError."""
        part = self.part_for([top])
        return Tree(
            top=top,
            gates=part.gates,
            events=part.events,
            parameters=part.parameters,
            common_causes=part.common_causes,
            substitutions=part.substitutions,
            configurations=part.configurations,
        )

    def part_for(self, tops: Iterable[str]) -> "Library":
        """Select all that these gates depend on. It is not checked, so may be half built."""
        below = inputs_first({name: gate.inputs for name, gate in self.gates.items()}, tops)
        names = dict.fromkeys(below)
        substitutions = self._substitutions_about(names)
        groups = {
            name: group
            for name, group in self.common_causes.items()
            if not names.keys().isdisjoint(group.members)
        }
        names.update({member: None for group in groups.values() for member in group.members})
        events = {name: self.events[name] for name in names if name in self.events}
        return Library(
            gates={name: self.gates[name] for name in below if name in self.gates},
            events=events,
            parameters=self._parameters_of(events, groups),
            common_causes=groups,
            substitutions=substitutions,
            configurations=self._configurations_of(events),
        )

    def _substitutions_about(self, names: dict[str, None]) -> dict[str, Substitution]:
        """Also adds their events to the names, which may bring in further substitutions."""
        found: dict[str, Substitution] = {}
        while more := {
            name: rule
            for name, rule in self.substitutions.items()
            if name not in found and not names.keys().isdisjoint(rule.hypothesis)
        }:
            found |= more
            names.update({event: None for rule in more.values() for event in rule.events()})
        return found

    def _parameters_of(
        self, events: dict[str, Event], groups: dict[str, CommonCauseGroup]
    ) -> dict[str, Parameter]:
        found: dict[str, Parameter] = {}
        pending = [name for each in placed_values(events, groups) for name in names_in(each.value)]
        for name in pending:
            if name in self.parameters and name not in found:
                found[name] = self.parameters[name]
                pending += names_in(found[name].value)  # a queue that grows
        return found

    def _configurations_of(self, events: dict[str, Event]) -> dict[str, Configuration]:
        found = {}
        for name, configuration in self.configurations.items():
            states = {house: on for house, on in configuration.states.items() if house in events}
            if states or configuration.alignment or not configuration.states:
                found[name] = configuration.model_copy(update={"states": states})
        return found
