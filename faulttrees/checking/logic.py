"""A tree's gates, evaluated as they are written, for many states at once."""

from collections.abc import Sequence
from functools import reduce

import numpy as np
from numpy.typing import NDArray

from analyses.kinds.control import Control
from faulttrees.model.events import HouseModel
from faulttrees.model.figures import Figures
from faulttrees.model.gates import NEGATING_TYPES, Gate, GateType
from faulttrees.model.scenario import Scenario

# Eight states to a byte.
Bits = NDArray[np.uint8]
Flags = NDArray[np.bool_]
Floats = NDArray[np.float64]

_LARGEST_BATCH, _SMALLEST_BATCH = 1 << 16, 1 << 8
# Bytes of working arrays for each state, beside a bit for each gate and event.
_BYTES_PER_STATE = 128


class Logic:
    def __init__(self, scenario: Scenario) -> None:
        tree = scenario.logic
        self.top = tree.top
        # Each follows its inputs.
        self.gates: dict[str, Gate] = {}
        self.houses: dict[str, bool] = {}
        self.events: list[str] = []
        for name in tree.names_inputs_first():
            if name in tree.gates:
                self.gates[name] = tree.gates[name]
            elif isinstance(model := tree.events[name].model, HouseModel):
                self.houses[name] = model.state
            else:
                self.events.append(name)
        self.negates = any(gate.type in NEGATING_TYPES for gate in self.gates.values())
        figures = Figures(scenario, scenario.mission_time)
        known = [each[:2] for each in map(figures.of, self.events) if each]
        # That each event occurs and that it does not; None if any has no figure.
        self.chances: Floats | None = None
        if len(known) == len(self.events):
            self.chances = np.array(known, float).reshape(-1, 2)

    def batch_size(self, control: Control) -> int:
        """Return how many states to evaluate at once: a power of two that fits the budget."""
        per_state = _BYTES_PER_STATE + (2 * len(self.events) + len(self.gates)) / 8
        fitting = int(control.memory_bytes / 2 / per_state)
        if fitting < _SMALLEST_BATCH:
            raise control.out_of_memory("checking the result")
        return min(1 << (fitting.bit_length() - 1), _LARGEST_BATCH)

    def top_occurs(self, failed: Bits, count: int) -> Flags:
        """`failed` has a row of `count` bits for each event."""
        never = np.zeros(failed.shape[1], np.uint8)
        values = dict(zip(self.events, failed, strict=True))
        values |= {name: ~never if state else never for name, state in self.houses.items()}
        for name, gate in self.gates.items():
            values[name] = _evaluate(gate, [values[used] for used in gate.inputs], never)
        return np.unpackbits(values[self.top], count=count).view(bool)

    def top_occurs_with(self, states: Sequence[Sequence[int]]) -> Flags:
        """Each state lists the events that have failed; all others work."""
        failed = np.zeros((len(self.events), -(-len(states) // 8)), np.uint8)
        events = np.array([event for state in states for event in state], int)
        places = np.repeat(np.arange(len(states)), [len(state) for state in states])
        np.bitwise_or.at(failed, (events, places >> 3), (128 >> (places & 7)).astype(np.uint8))
        return self.top_occurs(failed, len(states))


def _evaluate(gate: Gate, inputs: list[Bits], never: Bits) -> Bits:
    match gate.type:
        case GateType.AND | GateType.INHIBIT | GateType.NULL:
            return reduce(np.bitwise_and, inputs)
        case GateType.OR:
            return reduce(np.bitwise_or, inputs)
        case GateType.NAND | GateType.NOT:
            return ~reduce(np.bitwise_and, inputs)
        case GateType.NOR:
            return ~reduce(np.bitwise_or, inputs)
        case GateType.XOR:
            return inputs[0] ^ inputs[1]
        case GateType.IFF:
            return ~(inputs[0] ^ inputs[1])
        case GateType.IMPLY:
            return ~inputs[0] | inputs[1]
        case GateType.AT_LEAST | GateType.CARDINALITY:
            return _count_is_within(gate, inputs, never)


def _count_is_within(gate: Gate, inputs: list[Bits], never: Bits) -> Bits:
    votes = np.zeros(8 * len(never), np.min_scalar_type(len(inputs)))
    for bits in inputs:
        votes += np.unpackbits(bits)
    most = len(inputs) if gate.at_most is None else gate.at_most
    return np.packbits((votes >= (gate.at_least or 0)) & (votes <= most))
