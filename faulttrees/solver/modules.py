"""Cuts a circuit into modules, and writes modules as programs for the kernels."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from faulttrees.solver.circuit import Circuit
from faulttrees.solver.kernels.bdd import Program

_POSITIVE, _NEGATIVE = 1, 2
_NEGATED = (0, _NEGATIVE, _POSITIVE, _POSITIVE | _NEGATIVE)


@dataclass
class Module:
    """A function of events and inner modules that occur nowhere else."""

    root: int
    gates: list[int] = field(default_factory=list)
    variables: list[int] = field(default_factory=list)
    # No variable is negated, so a further failure never mends it.
    coherent: bool = True


class Partition:
    """The modules of a circuit, inner ones first and the top last.

    An inner module is negated where need be, so that it is false while nothing has failed.
    Only then do its minimal cut sets combine with those of the module around it.
    """

    def __init__(self, circuit: Circuit, top: int, is_module: list[bool]) -> None:
        self.circuit = circuit
        self.true_at_rest = self._find_true_at_rest()
        self.modules = [Module(top)]
        owner = {top >> 1: self.modules[0]}
        signs = [0] * len(circuit.inputs)
        signs[top >> 1] = _NEGATIVE if top & 1 else _POSITIVE
        for node in range(len(circuit.inputs) - 1, 0, -1):
            if not (sign := signs[node]):
                continue
            module, inputs = owner[node], circuit.inputs[node]
            if not inputs or (is_module[node] and node != top >> 1):
                flipped = self.true_at_rest[node]
                module.variables.append(node)
                module.coherent &= sign == (_NEGATIVE if flipped else _POSITIVE)
                if not inputs:
                    continue
                module, sign = Module(2 * node + flipped), _NEGATIVE if flipped else _POSITIVE
                self.modules.append(module)
            module.gates.append(node)
            for literal in inputs:
                owner[literal >> 1] = module
                signs[literal >> 1] |= _NEGATED[sign] if literal & 1 else sign
        self.modules.reverse()

    def _find_true_at_rest(self) -> list[int]:
        circuit = self.circuit
        values = [0] * len(circuit.inputs)
        for gate in circuit.gates:
            occurring = sum(
                [values[literal >> 1] ^ (literal & 1) for literal in circuit.inputs[gate]]
            )
            values[gate] = int(occurring >= circuit.thresholds[gate])
        return values


class Batch:
    """Modules that are built in one table."""

    def __init__(self, partition: Partition, modules: Sequence[Module]) -> None:
        circuit = partition.circuit
        self.modules = modules
        self.variables = [node for module in modules for node in reversed(module.variables)]
        gates = [node for module in modules for node in reversed(module.gates)]
        as_variable = {
            node: 2 * slot + partition.true_at_rest[node]
            for slot, node in enumerate(self.variables, start=1)
        }
        as_gate = {node: 2 * slot for slot, node in enumerate(gates, start=len(as_variable) + 1)}
        # A module's root is a gate to itself, and a variable to the module around it.
        as_input = as_gate | as_variable
        self._as_result = {0: 0} | as_variable | as_gate
        literals = [
            as_input[literal >> 1] ^ (literal & 1)
            for gate in gates
            for literal in circuit.inputs[gate]
        ]
        no_inputs = [0] * (len(self.variables) + 1)
        sizes = [0, *no_inputs, *(len(circuit.inputs[gate]) for gate in gates)]
        self.program = Program(
            variable_count=len(self.variables),
            thresholds=np.array(no_inputs + [circuit.thresholds[gate] for gate in gates], np.int32),
            starts=np.cumsum(sizes, dtype=np.int32),
            literals=np.array(literals, np.int32),
        )
        self.roots = np.array([self.literal_of(module.root) for module in modules], np.int32)

    def literal_of(self, circuit_literal: int) -> int:
        return self._as_result[circuit_literal >> 1] ^ (circuit_literal & 1)
