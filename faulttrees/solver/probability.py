"""Exact probabilities from the diagrams: of the top, and of every gate."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from faulttrees.solver.circuit import Circuit
from faulttrees.solver.diagrams import build_diagrams
from faulttrees.solver.kernels.compilation import Floats
from faulttrees.solver.kernels.forest import Forest
from faulttrees.solver.kernels.probability import evaluate
from faulttrees.solver.levels import place_events
from faulttrees.solver.memory import Memory

_JUST_BELOW_ONE = math.nextafter(1, 0)


@dataclass(frozen=True)
class Probabilities:
    """That each level's variable and each node occurs, and that it does not."""

    of_level: Floats
    of_node: Floats

    @property
    def top(self) -> float:
        return settle(*self.of_level[-1].tolist())


def settle(occurs: float, absent: float) -> float:
    """Take a probability from the more accurate of the pair. It is 1 only if it is certain."""
    if occurs <= absent:
        return occurs
    return min(1 - absent, _JUST_BELOW_ONE) if absent else 1.0


def quantify(forest: Forest, of_event: Floats, memory: Memory) -> Probabilities:
    of_level = memory.zeros((len(forest.variables) + 1, 2))
    place_events(forest, of_event, of_level)
    of_node = memory.zeros((len(forest.nodes), 2))
    evaluate(forest, of_level, of_node)
    return Probabilities(of_level, of_node)


def literal_probabilities(
    circuit: Circuit,
    literals: set[int],
    of_event: Floats,
    event_places: Mapping[int, int],
    memory: Memory,
) -> dict[int, float]:
    """Return the exact probability of each literal, using the order that solved the top."""
    # That each node of the circuit occurs and that it does not.
    pairs = dict(enumerate([[0.0, 1.0], *of_event.tolist()]))
    wanted = {literal >> 1 for literal in literals}
    # The first round is the last, unless constants have cut branches off from the top.
    for highest in sorted(wanted, reverse=True):
        if highest in pairs:
            continue
        cone, events, copies = circuit.cone(2 * highest)
        missing = {
            copy: node for node, copy in copies.items() if node in wanted and node not in pairs
        }
        known_order = all(event in event_places for event in events)
        places = dict(enumerate(map(event_places.__getitem__, events))) if known_order else None
        diagrams = build_diagrams(cone, copies[highest], memory, frozenset(missing), places)
        probabilities = quantify(diagrams.forest, of_event[events], memory)
        for copy, (node, flip) in diagrams.observed.items():
            pairs[missing[copy]] = probabilities.of_node[node, [flip, 1 - flip]].tolist()
        pairs[highest] = probabilities.of_level[-1].tolist()
        del diagrams, probabilities
    return {
        literal: settle(pairs[literal >> 1][literal & 1], pairs[literal >> 1][1 - (literal & 1)])
        for literal in literals
    }
