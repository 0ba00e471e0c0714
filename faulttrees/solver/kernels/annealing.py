"""Simulated annealing of a sweep's order, towards few and predictable signals across each cut."""

import math
from typing import NamedTuple

import numpy as np

from faulttrees.solver.kernels.compilation import Floats, Ints, Longs, inlined, kernel
from faulttrees.solver.kernels.network import Network

CURRENT, PROPOSED, BEST = range(3)
_LONGEST_RUN_BITS = 7


class Annealing(NamedTuple):
    # For each node, what it adds to the logarithm of the number of states while it is carried.
    entropies: Floats
    # Three orders of the variables.
    orders: Ints
    # For each node, the turn that completes it, and the last in which its value is waited on.
    complete: Ints
    awaited: Ints
    chosen: Ints
    pending: Ints
    # By turn, the change in the entropy that is carried.
    changes: Floats
    random_state: Longs


@inlined
def _random_below(work: Annealing, limit: int) -> int:
    """A generator of its own, with the constants of drand48, repeats on any machine."""
    state = work.random_state[0] = (work.random_state[0] * 0x5DEECE66D + 11) & (2**48 - 1)
    return ((state >> 17) * limit) >> 31  # type: ignore[no-any-return]


@inlined
def _strain(network: Network, work: Annealing, order: Ints) -> float:
    """Return ln of the sum over the turns of exp(entropy carried).

    A gate is carried from its second complete input to its last. A complete node is carried until
    each gate that uses it has taken over.
    """
    complete, awaited, changes = work.complete, work.awaited, work.changes
    for turn, variable in enumerate(order):
        complete[variable] = awaited[variable] = turn
        changes[turn] = 0
    for gate in range(network.variable_count + 1, len(complete)):
        first = second = np.int32(len(order))
        last = np.int32(0)
        for position in range(network.starts[gate], network.starts[gate + 1]):
            turn_of = complete[np.uint32(network.literals[np.uint32(position)] >> 1)]
            second = min(second, max(first, turn_of))
            first, last = min(first, turn_of), max(last, turn_of)
        second = min(second, last)
        for position in range(network.starts[gate], network.starts[gate + 1]):
            below = np.uint32(network.literals[np.uint32(position)] >> 1)
            awaited[below] = max(awaited[below], second)
        complete[gate] = awaited[gate] = last
        changes[np.uint32(second)] += work.entropies[gate]
    for node in range(1, len(complete)):
        if node <= network.variable_count:
            changes[np.uint32(complete[node])] += work.entropies[node]
        changes[np.uint32(awaited[node])] -= work.entropies[node]
    carried = peak = total = 0.0
    for turn in range(len(order)):
        carried += changes[turn]
        changes[turn], peak = carried, max(peak, carried)
    for turn in range(len(order)):
        total += math.exp(changes[turn] - peak)
    return peak + math.log(total)


@inlined
def _any_variable_below(network: Network, work: Annealing, node: int) -> int:
    while node > network.variable_count:
        start = network.starts[node]
        node = network.literals[start + _random_below(work, network.starts[node + 1] - start)] >> 1
    return node


@inlined
def _choose_below(network: Network, work: Annealing, node: int) -> None:
    work.pending[0], work.chosen[node], count = node, 1, 1
    while count:
        count -= 1
        gate = work.pending[count]
        for position in range(network.starts[gate], network.starts[gate + 1]):
            below = network.literals[position] >> 1
            if not work.chosen[below]:
                work.pending[count], work.chosen[below] = below, 1
                count += 1


@inlined
def _place_of(order: Ints, variable: int) -> int:
    place = 0
    while order[place] != variable:
        place += 1
    return place


@inlined
def _propose(network: Network, work: Annealing) -> None:
    """Move a run of variables, or those below a node, next to a variable under the same gate."""
    order, chosen, count = work.orders[CURRENT], work.chosen, network.variable_count
    for node in range(len(chosen)):
        chosen[node] = 0
    gate = count + 1 + _random_below(work, len(chosen) - count - 1)
    target = _place_of(order, _any_variable_below(network, work, gate)) + _random_below(work, 2)
    start, end, move = 0, count, _random_below(work, 4)
    if move < 2:
        middle = _place_of(order, _any_variable_below(network, work, gate))
        length = 1 + _random_below(work, 1 << _random_below(work, _LONGEST_RUN_BITS))
        start = max(middle - _random_below(work, length), 0)
        for place in range(start, min(start + length, count)):
            chosen[order[place]] = 1
    else:
        inputs = network.starts[gate + 1] - network.starts[gate]
        below = network.literals[network.starts[gate] + _random_below(work, inputs)] >> 1
        _choose_below(network, work, below)
        if move == 2:
            start, end = (target, count) if _random_below(work, 2) else (0, target)
    filled = 0
    for group in range(3):
        for place in range(count):
            moves = chosen[order[place]] and start <= place < end
            if group == (1 if moves else 2 * (place >= target)):
                work.orders[PROPOSED, filled] = order[place]
                filled += 1


@inlined
def _copy_order(orders: Ints, source: int, target: int) -> None:
    for place in range(orders.shape[1]):
        orders[target, place] = orders[source, place]


@kernel
def anneal(network: Network, work: Annealing, moves: int, temperature: float) -> float:
    """Try so many moves. Return the least strain yet, which is that of the order BEST."""
    least = _strain(network, work, work.orders[BEST])
    strain = _strain(network, work, work.orders[CURRENT])
    for _ in range(moves):
        _propose(network, work)
        proposed = _strain(network, work, work.orders[PROPOSED])
        chance = (1 + _random_below(work, 1 << 30)) / (1 << 30)
        if proposed <= strain - temperature * math.log(chance):
            strain = proposed
            _copy_order(work.orders, PROPOSED, CURRENT)
            if strain < least:
                least = strain
                _copy_order(work.orders, PROPOSED, BEST)
    return least
