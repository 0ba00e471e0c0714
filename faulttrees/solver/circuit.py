"""A fault tree reduced to one kind of gate: at least k of its inputs, each possibly negated.

A literal is twice a node's index, plus 1 if negated. Node 0 is false, the events come next,
and every gate follows its inputs. AND has k = n, and OR is NOT AND NOT.
"""

from collections.abc import Iterable, Sequence

from faulttrees.model.events import HouseModel
from faulttrees.model.gates import Gate, GateType
from faulttrees.model.tree import Tree

FALSE, TRUE = 0, 1


class Circuit:
    """Folds constants and merges equal gates as they are added."""

    def __init__(self, event_count: int) -> None:
        self.event_count = event_count
        self.inputs: list[tuple[int, ...]] = [()] * (event_count + 1)
        self.thresholds = [0] * (event_count + 1)
        self._known: dict[object, int] = {}

    @property
    def gates(self) -> range:
        return range(self.event_count + 1, len(self.inputs))

    def is_conjunction(self, node: int) -> bool:
        return self.thresholds[node] == len(self.inputs[node]) > 0

    def all_of(self, literals: Iterable[int]) -> int:
        distinct = dict.fromkeys(literals)
        distinct.pop(TRUE, None)
        if len(distinct) < 2:
            return next(iter(distinct), TRUE)
        key = frozenset(distinct)
        if FALSE in key or not key.isdisjoint([literal ^ 1 for literal in key]):
            return FALSE
        return self._known.get(key) or self._add(key, len(key), tuple(distinct))

    def any_of(self, literals: Iterable[int]) -> int:
        return self.all_of([literal ^ 1 for literal in literals]) ^ 1

    def at_least(self, threshold: int, literals: Sequence[int]) -> int:
        """A literal that is listed twice counts twice."""
        threshold -= literals.count(TRUE)
        open_inputs = tuple(literal for literal in literals if literal > TRUE)
        if not 0 < threshold <= len(open_inputs):
            return TRUE if threshold <= 0 else FALSE
        if threshold == len(open_inputs):
            return self.all_of(open_inputs)
        if threshold == 1:
            return self.any_of(open_inputs)
        key = (threshold, *sorted(open_inputs))
        return self._known.get(key) or self._add(key, threshold, open_inputs)

    def _add(self, key: object, threshold: int, inputs: tuple[int, ...]) -> int:
        literal = self._known[key] = 2 * len(self.inputs)
        self.inputs.append(inputs)
        self.thresholds.append(threshold)
        return literal

    def cone(self, top: int) -> tuple["Circuit", list[int], dict[int, int]]:
        """Copy what lies below a literal. Also returns its events, and each node's new literal."""
        below, pending = {0}, [top >> 1]
        while pending:
            if (node := pending.pop()) not in below:
                below.add(node)
                pending += [literal >> 1 for literal in self.inputs[node]]
        nodes = sorted(below)
        literals = {node: 2 * index for index, node in enumerate(nodes)}
        events = [node - 1 for node in nodes if 0 < node <= self.event_count]
        copy = Circuit(len(events))
        for gate in nodes[len(events) + 1 :]:
            copy.inputs.append(tuple([literals[old >> 1] ^ (old & 1) for old in self.inputs[gate]]))
            copy.thresholds.append(self.thresholds[gate])
        return copy, events, literals

    def count_uses(self, top: int) -> list[int]:
        """Count how often each node is an input below the top, which itself counts once."""
        uses = [0] * len(self.inputs)
        uses[top >> 1] = 1
        for gate in reversed(self.gates):
            if uses[gate]:
                for literal in self.inputs[gate]:
                    uses[literal >> 1] += 1
        return uses


def translate(tree: Tree) -> tuple[Circuit, list[str], dict[str, int]]:
    """Return the circuit, the names of its events in their order, and every name's literal."""
    names = tree.names_inputs_first()
    literals: dict[str, int] = {}
    events: list[str] = []
    for name in names:
        if (event := tree.events.get(name)) is None:
            continue
        if isinstance(event.model, HouseModel):
            literals[name] = TRUE if event.model.state else FALSE
        else:
            events.append(name)
            literals[name] = 2 * len(events)
    circuit = Circuit(len(events))
    for name in names:
        if (gate := tree.gates.get(name)) is not None:
            literals[name] = _add_gate(circuit, gate, [literals[used] for used in gate.inputs])
    return circuit, events, literals


def _add_gate(circuit: Circuit, gate: Gate, inputs: list[int]) -> int:
    match gate.type:
        case GateType.OR | GateType.NOR:
            return circuit.any_of(inputs) ^ (gate.type is GateType.NOR)
        case GateType.AND | GateType.INHIBIT | GateType.NULL:
            return circuit.all_of(inputs)
        case GateType.NAND | GateType.NOT:
            return circuit.all_of(inputs) ^ 1
        case GateType.IMPLY:
            return circuit.any_of([inputs[0] ^ 1, inputs[1]])
        case GateType.XOR | GateType.IFF:
            differ = circuit.all_of([circuit.any_of(inputs), circuit.all_of(inputs) ^ 1])
            return differ ^ (gate.type is GateType.IFF)
        case GateType.AT_LEAST | GateType.CARDINALITY:
            enough = circuit.at_least(gate.at_least or 0, inputs)
            if gate.at_most is None:
                return enough
            return circuit.all_of([enough, circuit.at_least(gate.at_most + 1, inputs) ^ 1])
