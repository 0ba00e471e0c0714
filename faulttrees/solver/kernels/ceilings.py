"""Upper bounds on the probability of gates, from upper bounds on their inputs.

An AND is at most the product of its independent inputs and the least of the others. An OR is at
most 1 - product of (1 - P), over its independent inputs and the sum of the others. In a unate
network all inputs of an OR may be taken as independent, by Harris's inequality.
"""

import numpy as np

from faulttrees.solver.kernels.compilation import Floats, Ints, inlined, kernel
from faulttrees.solver.kernels.network import Network
from faulttrees.solver.kernels.states import FIRST_WORD, LANES, MOST, ONE, Layer, Words

# Each open gate has rows for itself, for its negation, and for whether it is no longer alive.
DEAD = 2
ROWS_PER_GATE = 3
# The last two rows gather the independent inputs and the shared ones.
SPARE_ROWS = 2


@inlined
def _either(first: float, second: float) -> float:
    return first + second * (1 - first)


@inlined
def _is_shared(network: Network, position: int, negated: int, turn: int) -> bool:
    return bool(network.shared_until[position] > turn and not (negated and network.unate))


@inlined
def _untouched_part(
    network: Network, literal: int, turn: int, ceilings: Floats
) -> tuple[float, float]:
    """Gather the inputs with no variable assigned yet: the independent ones, and the shared."""
    gate, negated = literal >> 1, literal & 1
    independent = shared = 1.0 - negated
    for position in range(network.starts[gate], network.starts[gate + 1]):
        below = network.literals[position]
        if network.first[below >> 1] > turn:
            ceiling = ceilings[below ^ negated]
            if _is_shared(network, position, negated, turn):
                shared = shared + ceiling if negated else min(shared, ceiling)
            else:
                independent = _either(independent, ceiling) if negated else independent * ceiling
    return independent, shared


@inlined
def _joined(independent: float, shared: float, negated: int) -> float:
    return _either(independent, min(shared, 1.0)) if negated else independent * shared


@kernel
def find_ceilings(network: Network, ceilings: Floats) -> None:
    """Fill in the literals of the gates, given those of the variables."""
    for literal in range(2 * network.variable_count + 2, len(ceilings)):
        ceilings[literal] = 1
        if network.used[literal]:
            independent, shared = _untouched_part(network, literal, 0, ceilings)
            ceilings[literal] = _joined(independent, shared, literal & 1)


@inlined
def _gather(gathered: Floats, ceiling: Floats, dead: Floats, negated: int, shared: bool) -> None:
    """A dead input of a living gate is true to its AND, and so false to its negation's OR."""
    if negated and shared:
        for lane in range(LANES):
            gathered[lane] += ceiling[lane]
    elif negated:
        for lane in range(LANES):
            gathered[lane] = _either(gathered[lane], ceiling[lane])
    elif shared:
        for lane in range(LANES):
            gathered[lane] = min(gathered[lane], ceiling[lane] + dead[lane])
    else:
        for lane in range(LANES):
            gathered[lane] *= ceiling[lane] + dead[lane]


@inlined
def _bound_open_gate(
    network: Network, literal: int, turn: int, ceilings: Floats, row_of: Ints, rows: Floats
) -> None:
    gate, negated = literal >> 1, literal & 1
    independent, shared = rows[len(rows) - 2], rows[len(rows) - 1]
    untouched_independent, untouched_shared = _untouched_part(network, literal, turn, ceilings)
    for lane in range(LANES):
        independent[lane], shared[lane] = untouched_independent, untouched_shared
    for position in range(network.starts[gate], network.starts[gate + 1]):
        below = network.literals[position] ^ negated
        if network.first[below >> 1] <= turn < network.last[below >> 1]:
            row, is_shared = row_of[below >> 1], _is_shared(network, position, negated, turn)
            gathered = shared if is_shared else independent
            _gather(gathered, rows[row + (below & 1)], rows[row + DEAD], negated, is_shared)
    own, dead = rows[row_of[gate] + negated], rows[row_of[gate] + DEAD]
    for lane in range(LANES):
        own[lane] = _joined(independent[lane], shared[lane], negated) * (1 - dead[lane])


@kernel
def weigh_stakes(
    network: Network,
    turn: int,
    layer: Layer,
    ceilings: Floats,
    row_of: Ints,
    rows: Floats,
    words: Words,
    stakes: Floats,
) -> None:
    """The stake of a state is its mass times an upper bound on P(top | state)."""
    for place, gate in enumerate(layer.open_gates):
        row_of[gate] = ROWS_PER_GATE * place
    for start in range(0, len(stakes), LANES):
        lanes = min(LANES, len(stakes) - start)
        for place, gate in enumerate(layer.open_gates):
            if place & 63 == 0:
                for lane in range(lanes):
                    words[lane] = ~layer.words[start + lane, FIRST_WORD + (place >> 6)]
            dead, bit = rows[row_of[gate] + DEAD], ONE << np.uint64(place & 63)
            for lane in range(LANES):
                dead[lane] = 1.0 if words[lane] & bit else 0.0
            for literal in range(2 * gate, 2 * gate + 2):
                if network.used[literal]:
                    _bound_open_gate(network, literal, turn, ceilings, row_of, rows)
        of_top = rows[row_of[len(row_of) - 1]]
        for lane in range(lanes):
            stakes[start + lane] = layer.masses[start + lane, MOST] * of_top[lane]
