"""Fault trees as rows. `faulttrees.model` has them as the values that the solver takes."""

from faulttrees.models.nodes import EVENT_TYPES, GATE_TYPES, Event, Gate, GateInput
from faulttrees.models.parameters import MEASURES, Parameter
from faulttrees.models.rules import (
    GROUP_MODELS,
    CommonCauseGroup,
    Configuration,
    EventMention,
    Substitution,
)
from faulttrees.models.trees import FaultTree

__all__ = [
    "EVENT_TYPES",
    "GATE_TYPES",
    "GROUP_MODELS",
    "MEASURES",
    "CommonCauseGroup",
    "Configuration",
    "Event",
    "EventMention",
    "FaultTree",
    "Gate",
    "GateInput",
    "Parameter",
    "Substitution",
]
