"""Exact probabilities from the diagrams: of the top, and of every gate."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from faulttrees.solver.circuit import Circuit
from faulttrees.solver.diagrams import build_diagrams
from faulttrees.solver.kernels.compilation import Floats
from faulttrees.solver.kernels.forest import Forest
from faulttrees.solver.kernels.probability import evaluate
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
    is_event = forest.variables >= 0
    of_level[:-1][is_event] = of_event[forest.variables[is_event]]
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
    leaves = [[0.0, 1.0], *of_event.tolist()]
    pairs = {literal: leaves[literal >> 1] for literal in literals if literal >> 1 < len(leaves)}
    flips = {literal: literal & 1 for literal in pairs}
    places: Mapping[int, int] | None = event_places
    # One round is enough, unless constants have cut branches off from the top.
    while missing := literals - pairs.keys():
        highest = max(missing)
        diagrams = build_diagrams(circuit, highest, memory, frozenset(missing), places)
        probabilities = quantify(diagrams.forest, of_event, memory)
        for literal, (node, flip) in diagrams.observed.items():
            pairs[literal], flips[literal] = probabilities.of_node[node].tolist(), flip
        pairs[highest], flips[highest] = probabilities.of_level[-1].tolist(), 0
        places = None
    return {
        literal: settle(pair[flips[literal]], pair[1 - flips[literal]])
        for literal, pair in pairs.items()
    }
