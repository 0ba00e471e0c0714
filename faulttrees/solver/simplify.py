"""Passes that make a circuit cheaper to build without changing its function."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass

from faulttrees.solver.circuit import Circuit

# Later rounds seldom find anything.
_GROUPING_ROUNDS = 3
GONE = -1


@dataclass(frozen=True)
class Rewritten:
    circuit: Circuit
    top: int
    # For each node of the original circuit, its literal here, or GONE.
    literals: list[int]

    def follow(self, literal: int) -> int:
        """Return what has become of a literal of the original circuit."""
        found = self.literals[literal >> 1]
        return GONE if found == GONE else found ^ (literal & 1)

    def then(self, later: "Rewritten") -> "Rewritten":
        literals = [GONE if literal == GONE else later.follow(literal) for literal in self.literals]
        return Rewritten(later.circuit, later.top, literals)


def simplify(circuit: Circuit, top: int, *, keep_gates: bool) -> tuple[Rewritten, list[bool]]:
    """Return the simpler circuit, and which of its nodes are modules."""
    if keep_gates:
        current = Rewritten(circuit, top, list(range(0, 2 * len(circuit.inputs), 2)))
    else:
        current = coalesce(circuit, top)
    modules = find_modules(current.circuit, current.top)
    for _ in range(_GROUPING_ROUNDS):
        grouped = group_siblings(current.circuit, current.top, modules)
        if grouped is None:
            break
        current = current.then(grouped) if keep_gates else grouped
        modules = find_modules(current.circuit, current.top)
    return current, modules


def _rewrite(
    old: Circuit,
    top: int,
    kept: list[int],
    inputs_of: Callable[[Circuit, list[int], int], list[int]],
) -> Rewritten:
    new = Circuit(old.event_count)
    literals = [*range(0, 2 * old.event_count + 2, 2), *[GONE] * len(old.gates)]
    for gate in kept:
        if old.is_conjunction(gate):
            literals[gate] = new.all_of(inputs_of(new, literals, gate))
        else:
            inputs = [literals[literal >> 1] ^ (literal & 1) for literal in old.inputs[gate]]
            literals[gate] = new.at_least(old.thresholds[gate], inputs)
    return Rewritten(new, literals[top >> 1] ^ (top & 1), literals)


def coalesce(circuit: Circuit, top: int) -> Rewritten:
    """Merge each AND that only one AND uses into it; by De Morgan this covers OR in OR."""
    uses = circuit.count_uses(top)
    merged = {
        literal
        for gate in circuit.gates
        if uses[gate] and circuit.is_conjunction(gate)
        for literal in circuit.inputs[gate]
        if not literal & 1 and uses[literal >> 1] == 1 and circuit.is_conjunction(literal >> 1)
    }

    def flattened(_new: Circuit, literals: list[int], gate: int) -> list[int]:
        inputs, pending = [], list(reversed(circuit.inputs[gate]))
        while pending:
            literal = pending.pop()
            if literal in merged:
                pending += reversed(circuit.inputs[literal >> 1])
            else:
                inputs.append(literals[literal >> 1] ^ (literal & 1))
        return inputs

    kept = [gate for gate in circuit.gates if uses[gate] and 2 * gate not in merged]
    return _rewrite(circuit, top, kept, flattened)


def group_siblings(circuit: Circuit, top: int, modules: list[bool]) -> Rewritten | None:
    """Make one new module of events and modules that only ever occur together.

    Returns None if there are none.
    """
    uses = circuit.count_uses(top)
    kept = [gate for gate in circuit.gates if uses[gate]]
    parents: dict[int, list[int]] = defaultdict(list)
    for gate in kept:
        if circuit.is_conjunction(gate):
            for literal in circuit.inputs[gate]:
                if modules[literal >> 1]:
                    parents[literal].append(gate)
    siblings: dict[tuple[int, ...], list[int]] = defaultdict(list)
    for literal, gates in parents.items():
        if len(gates) == uses[literal >> 1]:
            siblings[tuple(gates)].append(literal)
    group_of = {
        literal: group
        for gates, group in siblings.items()
        if len(group) > 1 and (len(gates) > 1 or len(group) < len(circuit.inputs[gates[0]]))
        for literal in group
    }
    if not group_of:
        return None

    def grouped(new: Circuit, literals: list[int], gate: int) -> list[int]:
        inputs = []
        for literal in circuit.inputs[gate]:
            group = group_of.get(literal)
            if group is None:
                inputs.append(literals[literal >> 1] ^ (literal & 1))
            elif literal == group[0]:
                inputs.append(new.all_of([literals[one >> 1] ^ (one & 1) for one in group]))
        return inputs

    return _rewrite(circuit, top, kept, grouped)


def find_modules(circuit: Circuit, top: int) -> list[bool]:
    """Mark the nodes whose descendants nothing else uses; events are such nodes.

    Dutuit and Rauzy (1996): in a depth-first walk, all visits to the descendants of a module
    fall between entering it and leaving it.
    """
    inputs, size = circuit.inputs, len(circuit.inputs)
    entered, left, last_visit = [0] * size, [0] * size, [0] * size
    clock, pending = 0, [top >> 1]
    while pending:
        node = pending.pop()
        clock += 1
        if node < 0:
            left[~node] = last_visit[~node] = clock
            continue
        last_visit[node] = clock
        if not entered[node]:
            entered[node] = clock
            if inputs[node]:
                pending.append(~node)
                pending += [literal >> 1 for literal in inputs[node]]
    modules = [node <= circuit.event_count for node in range(size)]
    # Going up, these widen to the first and last visits to a node or anything below it.
    earliest, latest = entered, last_visit
    for gate in circuit.gates:
        if entered[gate]:
            first = min([earliest[literal >> 1] for literal in inputs[gate]])
            last = max([latest[literal >> 1] for literal in inputs[gate]])
            modules[gate] = entered[gate] < first and last < left[gate]
            earliest[gate], latest[gate] = min(first, entered[gate]), max(last, latest[gate])
    return modules
