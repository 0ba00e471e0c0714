"""Whether two trees are the same function of their events."""

from dataclasses import dataclass

from faulttrees.solver import cut_sets
from faulttrees.solver.circuit import Circuit
from faulttrees.solver.diagrams import build_diagrams
from faulttrees.solver.memory import Memory
from faulttrees.solver.preparation import Prepared


@dataclass(frozen=True)
class Differences:
    """For each direction, a smallest set of failures in which just that tree's top occurs."""

    only_first: list[str] | None
    only_second: list[str] | None


def compare(first: Prepared, second: Prepared, memory: Memory) -> Differences:
    """Events are matched by name."""
    names = list(dict.fromkeys([*first.event_names, *second.event_names]))
    circuit = Circuit(len(names))
    literal_of = {name: 2 * number for number, name in enumerate(names, start=1)}
    one, other = (_copy(prepared, circuit, literal_of) for prepared in (first, second))
    witnesses = []
    for share, (occurs, absent) in enumerate([(one, other), (other, one)]):
        memory.begin("comparing the decision diagrams", share / 2, until=(share + 1) / 2)
        difference = build_diagrams(circuit, circuit.all_of([occurs, absent ^ 1]), memory).forest
        smallest = cut_sets.likeliest(cut_sets.find_cut_sets(difference, memory), None, 1, memory)
        witnesses.append(sorted(names[event] for event in smallest[0]) if smallest else None)
    return Differences(*witnesses)


def _copy(prepared: Prepared, target: Circuit, literal_of: dict[str, int]) -> int:
    source = prepared.circuit
    literals = [0, *(literal_of[name] for name in prepared.event_names)]
    for gate in source.gates:
        inputs = [literals[literal >> 1] ^ (literal & 1) for literal in source.inputs[gate]]
        literals.append(target.at_least(source.thresholds[gate], inputs))
    return literals[prepared.top >> 1] ^ (prepared.top & 1)
