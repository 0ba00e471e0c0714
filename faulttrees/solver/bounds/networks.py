"""Writes a circuit as a network of AND gates, for a given order of its events."""

from collections.abc import Sequence
from itertools import accumulate
from operator import or_

import numpy as np

from faulttrees.solver.circuit import FALSE, TRUE, Circuit
from faulttrees.solver.kernels.network import Network


def network_of(circuit: Circuit, top: int, order: Sequence[int]) -> Network:
    """`order` lists nodes of events; any others never occur. A constant top is a gate too."""
    plain, top = _without_voting(circuit, top, order)
    count, uses = max(plain.event_count, 1), plain.count_uses(top)
    gates = [gate for gate in plain.gates if uses[gate]]
    renamed = {gate: place for place, gate in enumerate(gates, start=count + 1)}
    inputs: list[list[int]] = [[] for _ in range(count + 1)]
    for old in (*(plain.inputs[gate] for gate in gates), (top,)):
        inputs.append([2 * renamed.get(each >> 1, each >> 1) + (each & 1) for each in old])
    if top in (FALSE, TRUE):
        inputs[-1:] = [[2, 3], [2 * (count + 1) + top]]
    first, last = list(range(count + 1)), list(range(count + 1))
    for literals in inputs[count + 1 :]:
        first.append(min([first[literal >> 1] for literal in literals]))
        last.append(max([last[literal >> 1] for literal in literals]))
    used = _used_literals(inputs)
    return Network(
        variable_count=count,
        unate=not any(used[2 * node] and used[2 * node + 1] for node in range(count + 1)),
        starts=np.cumsum([0, *map(len, inputs)], dtype=np.int32),
        literals=np.array([literal for literals in inputs for literal in literals], np.int32),
        shared_until=np.array(_last_shared_variables(inputs, count), np.int32),
        first=np.array(first, np.int32),
        last=np.array(last, np.int32),
        used=np.array(used, np.int32),
    )


def _without_voting(circuit: Circuit, top: int, order: Sequence[int]) -> tuple[Circuit, int]:
    plain, uses = Circuit(len(order)), circuit.count_uses(top)
    literals, last = [FALSE] * len(uses), [0] * len(uses)
    for turn, event in enumerate(order, start=1):
        literals[event], last[event] = 2 * turn, turn
    for gate in circuit.gates:
        if uses[gate]:
            ordered = sorted(circuit.inputs[gate], key=lambda literal: last[literal >> 1])
            inputs = [literals[literal >> 1] ^ (literal & 1) for literal in ordered]
            last[gate] = last[ordered[-1] >> 1]
            literals[gate] = (
                plain.all_of(inputs)
                if circuit.is_conjunction(gate)
                else _count_votes(plain, circuit.thresholds[gate], inputs)
            )
    return plain, literals[top >> 1] ^ (top & 1)


def _count_votes(plain: Circuit, threshold: int, inputs: list[int]) -> int:
    """Count in the order in which the inputs are decided, so that equal counts are one state."""
    at_least = [TRUE] + [FALSE] * threshold
    for seen, literal in enumerate(inputs, start=1):
        for votes in range(min(seen, threshold), max(threshold - len(inputs) + seen, 1) - 1, -1):
            reached_now = plain.all_of([literal, at_least[votes - 1]])
            at_least[votes] = plain.any_of([at_least[votes], reached_now])
    return at_least[threshold]


def _used_literals(inputs: list[list[int]]) -> list[bool]:
    used = [False] * (2 * len(inputs))
    used[-2] = True
    for literal in reversed(range(len(used))):
        if used[literal]:
            for below in inputs[literal >> 1]:
                used[below ^ (literal & 1)] = True
    return used


def _last_shared_variables(inputs: list[list[int]], variable_count: int) -> list[int]:
    last_user = {literal >> 1: gate for gate, used in enumerate(inputs) for literal in used}
    # The variables below each gate as bits, kept only while a later gate needs them.
    below: dict[int, int] = {}
    found = []
    for gate in range(variable_count + 1, len(inputs)):
        nodes = [literal >> 1 for literal in inputs[gate]]
        supports = [below.get(node) or 1 << node for node in nodes]
        shared = 1
        for support, earlier in zip(supports, accumulate(supports, or_, initial=0), strict=False):
            shared |= support & earlier
            below[gate] = support | earlier
        found += [((support | 1) & shared).bit_length() - 1 for support in supports]
        for node in nodes:
            if last_user[node] == gate:
                below.pop(node, None)
    return found
