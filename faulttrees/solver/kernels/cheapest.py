"""A best-first search for the cheapest sets of failures that cause the top event.

A branch of the search has decided that some events fail and that some work. Its key never exceeds
the cost of a set within it, so sets come out cheapest first. Costs are whole numbers: no rounding.
"""

from typing import NamedTuple

from faulttrees.solver.kernels.compilation import Floats, Ints, Longs, inlined, kernel
from faulttrees.solver.kernels.network import Network

UNREACHABLE = 1 << 61
# Columns of a branch, which adds a literal to those of its parent; and of the queue.
PARENT, LITERAL = range(2)
KEY, BRANCH = range(2)
BRANCH_COUNT, QUEUE_LENGTH, STEPS, ROUND = range(4)
COUNTER_COUNT = 4
PAUSED, ENDED = -1, -2


class Search(NamedTuple):
    # Of each variable's failure; all are above 0.
    costs: Longs
    # Branch 0 has decided nothing.
    branches: Ints
    # A binary heap. Among equal keys the newest branch is first, so the search dives.
    queue: Longs
    # For each literal, a lower bound on the further cost of making it true.
    needs: Longs
    # For each literal of a variable, the last round whose branch holds it.
    held: Longs
    # For each node, the last round in which an input's need changed.
    stale: Longs
    parent_starts: Ints
    parents: Ints
    counters: Longs


@inlined
def _precedes(queue: Longs, place: int, key: int, branch: int) -> bool:
    other = queue[place, KEY]
    return bool(other < key or (other == key and queue[place, BRANCH] > branch))


@inlined
def _push(search: Search, key: int, branch: int) -> None:
    queue, place = search.queue, search.counters[QUEUE_LENGTH]
    search.counters[QUEUE_LENGTH] += 1
    while place and not _precedes(queue, (place - 1) >> 1, key, branch):
        above = (place - 1) >> 1
        queue[place, KEY], queue[place, BRANCH] = queue[above, KEY], queue[above, BRANCH]
        place = above
    queue[place, KEY], queue[place, BRANCH] = key, branch


@inlined
def _remove_first(search: Search) -> None:
    search.counters[QUEUE_LENGTH] -= 1
    queue, length = search.queue, search.counters[QUEUE_LENGTH]
    key, branch, place = queue[length, KEY], queue[length, BRANCH], 0
    while 2 * place + 1 < length:
        below = 2 * place + 1
        if below + 1 < length:
            below += _precedes(queue, below + 1, queue[below, KEY], queue[below, BRANCH])
        if not _precedes(queue, below, key, branch):
            break
        queue[place, KEY], queue[place, BRANCH] = queue[below, KEY], queue[below, BRANCH]
        place = below
    queue[place, KEY], queue[place, BRANCH] = key, branch


@inlined
def _set_needs(search: Search, node: int, to_occur: int, to_be_absent: int) -> None:
    if search.needs[2 * node] != to_occur or search.needs[2 * node + 1] != to_be_absent:
        search.needs[2 * node], search.needs[2 * node + 1] = to_occur, to_be_absent
        for position in range(search.parent_starts[node], search.parent_starts[node + 1]):
            search.stale[search.parents[position]] = search.counters[ROUND]


@inlined
def _update_gate(network: Network, search: Search, gate: int) -> None:
    """An AND needs all its independent inputs and the dearest of the others; an OR its cheapest."""
    independent, shared, cheapest = 0, 0, UNREACHABLE
    for position in range(network.starts[gate], network.starts[gate + 1]):
        literal = network.literals[position]
        cheapest = min(cheapest, search.needs[literal ^ 1])
        if network.shared_until[position]:
            shared = max(shared, search.needs[literal])
        else:
            independent = min(independent + search.needs[literal], UNREACHABLE)
    search.counters[STEPS] += 8 + 2 * (network.starts[gate + 1] - network.starts[gate])
    to_occur = min(independent + shared, UNREACHABLE) * network.used[2 * gate]
    _set_needs(search, gate, to_occur, cheapest * network.used[2 * gate + 1])


@inlined
def _enter(network: Network, search: Search, branch: int) -> int:
    """Bring the needs up to date for a branch. Return the cost of its failures."""
    search.counters[ROUND] += 1
    now, spent = search.counters[ROUND], 0
    while branch:
        search.held[search.branches[branch, LITERAL]] = now
        branch = search.branches[branch, PARENT]
        search.counters[STEPS] += 4
    for variable in range(1, network.variable_count + 1):
        if search.held[2 * variable] == now:
            spent += search.costs[variable]
            _set_needs(search, variable, 0, UNREACHABLE)
        else:
            works = search.held[2 * variable + 1] == now
            _set_needs(search, variable, UNREACHABLE if works else search.costs[variable], 0)
    for gate in range(network.variable_count + 1, len(search.stale)):
        if search.stale[gate] == now or now == 1:
            _update_gate(network, search, gate)
    search.counters[STEPS] += 200 + 2 * len(search.stale)
    return spent


@inlined
def _next_variable(network: Network, needs: Longs) -> int:
    """Descend to an undecided event, by the dearest input of an AND and the cheapest of an OR."""
    literal = len(needs) - 2
    while literal >> 1 > network.variable_count:
        gate, negated = literal >> 1, literal & 1
        literal = network.literals[network.starts[gate]] ^ negated
        for position in range(network.starts[gate] + 1, network.starts[gate + 1]):
            other = network.literals[position] ^ negated
            if needs[other] < needs[literal] if negated else needs[other] > needs[literal]:
                literal = other
    return literal >> 1


@kernel
def next_set(network: Network, search: Search, step_limit: int) -> int:
    """Return the next branch whose failures cause the top, or PAUSED; ENDED if out of either."""
    counters = search.counters
    while counters[QUEUE_LENGTH] and counters[BRANCH_COUNT] + 2 <= len(search.branches):
        if counters[STEPS] >= step_limit:
            return PAUSED
        key, branch = search.queue[0, KEY], search.queue[0, BRANCH]
        _remove_first(search)
        spent = _enter(network, search, branch)
        need = search.needs[len(search.needs) - 2]
        if need == UNREACHABLE:
            continue
        if spent + need > key:
            _push(search, spent + need, branch)
        elif need == 0:
            return branch  # type: ignore[no-any-return]
        else:
            variable = _next_variable(network, search.needs)
            for literal in (2 * variable + 1, 2 * variable):
                added = counters[BRANCH_COUNT]
                search.branches[added, PARENT], search.branches[added, LITERAL] = branch, literal
                counters[BRANCH_COUNT] += 1
                _push(search, key, added)
    return ENDED


@kernel
def union_floor(starts: Ints, events: Ints, occurs: Floats, given: Floats) -> float:
    """Return sum over i of P(Ci) * product over j < i of (1 - P(Cj | Ci)).

    `given` starts as a copy of `occurs`. Each 1 - P is lowered by more than its rounding error.
    """
    total = 0.0
    for own in range(len(starts) - 1):
        term = 1.0
        for position in range(starts[own], starts[own + 1]):
            term *= occurs[events[position]]
            given[events[position]] = 1
        for earlier in range(own):
            also = 1 + (2 + starts[earlier + 1] - starts[earlier]) * 2.0**-51
            for position in range(starts[earlier], starts[earlier + 1]):
                also *= given[events[position]]
            term *= max(1 - also, 0.0)
        for position in range(starts[own], starts[own + 1]):
            given[events[position]] = occurs[events[position]]
        total += term
    return total
