"""The likeliest minimal cut sets, found one by one with no decision diagram."""

import math
from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from faulttrees.solver.bounds.intervals import Interval
from faulttrees.solver.kernels import cheapest
from faulttrees.solver.kernels.cheapest import BRANCH_COUNT, KEY, QUEUE_LENGTH, ROUND, STEPS, Search
from faulttrees.solver.kernels.compilation import Floats
from faulttrees.solver.kernels.network import Network
from faulttrees.solver.memory import Memory

# A cost is -ln p in these units, rounded up and never 0.
_COST_UNIT = 2.0**-34
# Stands for -ln 0. A set of this cost has probability 0 in floating point anyway.
_COST_OF_IMPOSSIBLE = 800.0
_STEPS_PER_SLICE = 50_000_000
_STEPS_PER_SET, _STEPS_PER_COMPARISON = 15_000, 40
_LEAST_STEPS_PER_BRANCH = 100
_BYTES_PER_BRANCH = 24


@dataclass(frozen=True)
class LeadingSets:
    # Indices of events; the likeliest set first.
    sets: list[list[int]]
    # Every minimal cut set that is likelier is among them.
    complete_above: float

    def shortened(self, count: int, occurs: Floats) -> "LeadingSets":
        """Keep the likeliest, ranked by their probabilities rather than by rounded costs."""
        chances = occurs.tolist()
        rated = [(math.prod([chances[event] for event in each]), each) for each in self.sets]
        rated.sort(key=lambda pair: -pair[0])
        left_out = [Interval(0, p).widened(len(chances)).most for p, _ in rated[count : count + 1]]
        kept = [each for _, each in rated[:count]]
        return LeadingSets(kept, max([self.complete_above, *left_out]))


def find_leading_sets(
    network: Network, occurs: Floats, wanted: int, memory: Memory, steps: float
) -> LeadingSets:
    """Variable v of the network is event v - 1.

    The search meets every minimal cut set, cheapest first. A proper subset is strictly cheaper, so
    a set that causes the top and contains no earlier one is minimal, with or without negation.
    """
    search = _start_search(network, occurs, memory, steps)
    counters, sets = search.counters, list[list[int]]()
    by_last_event: dict[int, list[frozenset[int]]] = defaultdict(list)
    while len(sets) < wanted and counters[STEPS] < steps:
        memory.advance(max(float(counters[STEPS] / steps), len(sets) / wanted))
        limit = int(min(counters[STEPS] + _STEPS_PER_SLICE, steps + 1))
        if (branch := cheapest.next_set(network, search, limit)) == cheapest.ENDED:
            break
        if branch != cheapest.PAUSED:
            events = np.flatnonzero(search.held[2::2] == counters[ROUND]).tolist()
            failed = frozenset(events)
            rivals = [earlier for event in events for earlier in by_last_event[event]]
            counters[STEPS] += _STEPS_PER_SET + _STEPS_PER_COMPARISON * len(rivals)
            if not any(map(failed.issuperset, rivals)):
                sets.append(events)
                by_last_event[max(events, default=0)].append(failed)
    if not counters[QUEUE_LENGTH]:
        return LeadingSets(sets, 0.0)
    # Rounding has added less than three units to the cost of each event.
    least_cost = (int(search.queue[0, KEY]) - 3 * network.variable_count) * _COST_UNIT
    return LeadingSets(sets, Interval(0, math.exp(-least_cost)).widened(0).most)


def _start_search(network: Network, occurs: Floats, memory: Memory, steps: float) -> Search:
    size = len(network.first)
    costs = np.ones(network.variable_count + 1, np.int64)
    with np.errstate(divide="ignore"):
        exact_costs = np.minimum(-np.log(occurs), _COST_OF_IMPOSSIBLE)
    costs[1 : len(occurs) + 1] += np.ceil(exact_costs / _COST_UNIT).astype(np.int64)
    inputs = network.literals >> 1
    gate_of_input = np.repeat(np.arange(size, dtype=np.int32), np.diff(network.starts))
    needs, stale = memory.zeros(2 * size, np.int64), memory.zeros(size, np.int64)
    room = min(memory.free // _BYTES_PER_BRANCH, int(steps / _LEAST_STEPS_PER_BRANCH), 2**31 - 1)
    counters = np.zeros(cheapest.COUNTER_COUNT, np.int64)
    counters[BRANCH_COUNT] = counters[QUEUE_LENGTH] = 1
    return Search(
        costs=costs,
        branches=memory.zeros((max(room, 1), 2), np.int32),
        queue=memory.zeros((max(room, 1), 2), np.int64),
        needs=needs,
        held=np.zeros(2 * len(costs), np.int64),
        stale=stale,
        parent_starts=np.cumsum(np.bincount(inputs + 1, minlength=size + 1), dtype=np.int32),
        parents=gate_of_input[np.argsort(inputs, kind="stable")],
        counters=counters,
    )


def union_floor(sets: list[list[int]], occurs: Floats) -> float:
    """Return a lower bound on the probability that all events of at least one set fail.

    That is the sum over i of P(Ci) P(no earlier set | Ci). Given Ci, "Cj does not occur" falls with
    every event, so by Harris's inequality the last factor is >= product of (1 - P(Cj | Ci)).
    """
    starts = np.cumsum([0, *map(len, sets)], dtype=np.int32)
    events = np.array([event for each in sets for event in each], np.int32)
    floor = cheapest.union_floor(starts, events, occurs.copy(), occurs.copy())
    return Interval(floor, 1).widened(4 * (len(sets) + len(occurs))).least
