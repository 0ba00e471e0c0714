"""Fault trees as rows. `faulttrees.model` has them as the values that the solver takes."""

from faulttrees.models.nodes import EVENT_TYPES, GATE_TYPES, Event, Gate, GateInput
from faulttrees.models.trees import FaultTree, Structure

__all__ = ["EVENT_TYPES", "GATE_TYPES", "Event", "FaultTree", "Gate", "GateInput", "Structure"]
