"""A fault tree: one top gate and everything that it depends on."""

from collections.abc import Iterator
from typing import Any, Self

from pydantic import Field, model_validator

from analyses.kinds.kind import Inputs
from faulttrees.model.common_cause import CommonCauseGroup
from faulttrees.model.events import Event, EventType
from faulttrees.model.formulas import PlacedValue, check_formulas, placed_values
from faulttrees.model.gates import Gate, GateType
from faulttrees.model.graph import inputs_first
from faulttrees.model.parameters import Parameter
from faulttrees.model.rules import Configuration, Substitution
from faulttrees.model.wording import Described


class Tree(Inputs):
    """A name is one variable wherever it occurs. A Tree that exists is sound."""

    top: str = Field(description="Name of the top gate.")
    gates: dict[str, Gate]
    events: dict[str, Event]
    parameters: dict[str, Parameter] = {}
    common_causes: dict[str, CommonCauseGroup] = {}
    substitutions: dict[str, Substitution] = {}
    configurations: dict[str, Configuration] = {}

    @model_validator(mode="after")
    def _is_sound(self) -> Self:
        if self.top not in self.gates:
            raise ValueError(f"the top '{self.top}' is not a gate")
        if both := self.gates.keys() & self.events.keys():
            raise ValueError(f"'{min(both)}' names both a gate and an event")
        for name, gate in self.gates.items():
            for used in gate.inputs:
                if used not in self.gates and used not in self.events:
                    raise ValueError(f"gate '{name}' uses '{used}', which is not defined")
        self.names_inputs_first()
        self._check_rules()
        check_formulas(self.values(), self.parameters)
        return self

    def _check_rules(self) -> None:
        group_of: dict[str, str] = {}
        for name, group in self.common_causes.items():
            for member in group.members:
                self._require_event(member, f"common-cause group '{name}'", house=False)
                if group_of.setdefault(member, name) != name:
                    raise ValueError(f"'{member}' is in both '{group_of[member]}' and '{name}'")
        for name, substitution in self.substitutions.items():
            for event in substitution.events():
                self._require_event(event, f"substitution '{name}'", house=False)
                if substitution.source and event in group_of:
                    raise ValueError(
                        f"substitution '{name}' rewrites cut sets, in which '{event}' does not "
                        "occur, as it is in a common-cause group"
                    )
        for name, configuration in self.configurations.items():
            for event in configuration.states:
                self._require_event(event, f"configuration '{name}'", house=True)

    def _require_event(self, name: str, user: str, *, house: bool) -> None:
        if name not in self.events or (self.events[name].type is EventType.HOUSE) != house:
            raise ValueError(
                f"{user} names '{name}', which is no {'house' if house else 'basic'} event"
            )

    def names_inputs_first(self) -> list[str]:
        """List the gates and events below the top, each after its inputs."""
        return inputs_first({name: gate.inputs for name, gate in self.gates.items()}, [self.top])

    def values(self) -> Iterator[PlacedValue]:
        """List every figure of the events and groups."""
        return placed_values(self.events, self.common_causes)

    def group_of_member(self) -> dict[str, str]:
        groups = self.common_causes.items()
        return {member: name for name, group in groups for member in group.members}

    def depends_on_time(self) -> bool:
        models = [event.model for event in self.events.values()]
        models += (group.total for group in self.common_causes.values())
        return any(model and model.type not in ("fixed", "house") for model in models)

    def content(self) -> Any:
        gates = {
            name: [
                gate.type,
                gate.inputs if gate.type is GateType.IMPLY else sorted(gate.inputs),
                gate.at_least,
                gate.at_most,
            ]
            for name, gate in self.gates.items()
        }
        events = {
            name: event.model and event.model.content() for name, event in self.events.items()
        }
        wording = {"__all__": set(Described.model_fields)}
        parts = ("parameters", "common_causes", "substitutions", "configurations")
        rest = self.model_dump(
            mode="json",
            include=set(parts),
            exclude=dict.fromkeys(parts, wording),
            exclude_defaults=True,
        )
        return {"top": self.top, "gates": gates, "events": events, **rest}
