"""A fault tree: one top gate and everything below it."""

from collections.abc import Mapping
from typing import Any, Self

from pydantic import Field, model_validator

from analyses.kinds.kind import Inputs
from faulttrees.model.events import Event
from faulttrees.model.gates import Gate, GateType
from faulttrees.model.graph import inputs_first


class Tree(Inputs):
    """A name is one variable wherever it occurs. A Tree that exists can be solved."""

    top: str = Field(description="Name of the top gate.")
    gates: dict[str, Gate]
    events: dict[str, Event]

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
        return self

    @classmethod
    def below(cls, top: str, gates: Mapping[str, Gate], events: Mapping[str, Event]) -> Self:
        """Cut the tree of one gate out of a larger model."""
        names = inputs_first({name: gate.inputs for name, gate in gates.items()}, [top])
        return cls(
            top=top,
            gates={name: gates[name] for name in names if name in gates},
            events={name: events[name] for name in names if name in events},
        )

    def names_inputs_first(self) -> list[str]:
        """List the gates and events that the top depends on, each after its inputs."""
        return inputs_first({name: gate.inputs for name, gate in self.gates.items()}, [self.top])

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
        return {"top": self.top, "gates": gates, "events": events}
