"""The likeliest minimal cut sets, found one by one with no decision diagram."""

import heapq
import math
from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from faulttrees.solver.bounds.intervals import Interval
from faulttrees.solver.bounds.networks import network_of
from faulttrees.solver.circuit import Circuit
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
    circuit: Circuit, top: int, occurs: Floats, wanted: int, memory: Memory, steps: float
) -> LeadingSets:
    """Raises BudgetExceededError if there is no room to begin.

    Events that enter the tree only through one OR can stand in for each other in a minimal cut
    set. The search sees only the likeliest of each such group, and its sets are then varied.
    """
    with np.errstate(divide="ignore"):
        exact_costs = np.minimum(-np.log(occurs), _COST_OF_IMPOSSIBLE)
    costs = (1 + np.ceil(exact_costs / _COST_UNIT).astype(np.int64)).tolist()
    groups = [sorted(group, key=costs.__getitem__) for group in _stand_ins(circuit, top)]
    network = network_of(circuit, top, [group[0] + 1 for group in groups])
    search = _MinimalSets(network, [costs[group[0]] for group in groups], memory, steps)
    # The cost, the groups, which member of each, and the first group that may still be varied.
    variants: list[tuple[int, list[int], list[int], int]] = []
    sets: list[list[int]] = []
    while len(sets) < wanted and (variants or search.can_go_on):
        memory.advance(max(search.share_spent, len(sets) / wanted))
        if search.can_go_on and not (variants and variants[0][0] <= search.least_cost):
            if (found := search.advance()) is not None:
                cost = sum(costs[groups[group][0]] for group in found)
                heapq.heappush(variants, (cost, found, [0] * len(found), 0))
            continue
        cost, found, members, first = heapq.heappop(variants)
        sets.append(sorted(groups[g][member] for g, member in zip(found, members, strict=True)))
        for place in range(first, len(found)):
            group, member = groups[found[place]], members[place]
            if member + 1 < len(group):
                dearer = cost + costs[group[member + 1]] - costs[group[member]]
                varied = [*members[:place], member + 1, *members[place + 1 :]]
                heapq.heappush(variants, (dearer, found, varied, place))
    least_cost = min([search.least_cost, *(variant[0] for variant in variants[:1])])
    if least_cost == cheapest.UNREACHABLE:
        return LeadingSets(sets, 0.0)
    # Rounding has added less than three units to the cost of each event.
    likeliest_left = math.exp(-(least_cost - 3 * len(costs)) * _COST_UNIT)
    return LeadingSets(sets, Interval(0, likeliest_left).widened(0).most)


def _stand_ins(circuit: Circuit, top: int) -> list[list[int]]:
    """Divide the indices of all events into groups."""
    uses, events = circuit.count_uses(top), range(circuit.event_count)
    owners = [event + 1 for event in events]
    for gate in circuit.gates:
        if uses[gate] and circuit.is_conjunction(gate):
            for literal in circuit.inputs[gate]:
                if literal & 1 and (event := (literal >> 1) - 1) in events and uses[event + 1] == 1:
                    owners[event] = gate
    groups: dict[int, list[int]] = defaultdict(list)
    for event, owner in enumerate(owners):
        groups[owner].append(event)
    return list(groups.values())


class _MinimalSets:
    """Meets every minimal cut set of a network, cheapest first.

    A proper subset is strictly cheaper, so a set that causes the top and contains no earlier one is
    minimal, with or without negation.
    """

    def __init__(self, network: Network, costs: list[int], memory: Memory, steps: float) -> None:
        self.network, self.steps = network, steps
        self.search = _start_search(network, costs, memory, steps)
        self.by_last_variable: dict[int, list[frozenset[int]]] = defaultdict(list)
        self.can_go_on = True

    @property
    def share_spent(self) -> float:
        return min(float(self.search.counters[STEPS] / self.steps), 1)

    @property
    def least_cost(self) -> int:
        """No set that is still to come costs less."""
        waiting = self.search.counters[QUEUE_LENGTH]
        return int(self.search.queue[0, KEY]) if waiting else cheapest.UNREACHABLE

    def advance(self) -> list[int] | None:
        """Work for a while. Return the variables of the next set, counted from 0, if it came up."""
        counters = self.search.counters
        limit = int(min(counters[STEPS] + _STEPS_PER_SLICE, self.steps + 1))
        branch = cheapest.next_set(self.network, self.search, limit)
        self.can_go_on = branch != cheapest.ENDED and counters[STEPS] < self.steps
        if branch in (cheapest.ENDED, cheapest.PAUSED):
            return None
        variables: list[int] = np.flatnonzero(self.search.held[2::2] == counters[ROUND]).tolist()
        failed = frozenset(variables)
        rivals = [earlier for variable in variables for earlier in self.by_last_variable[variable]]
        counters[STEPS] += _STEPS_PER_SET + _STEPS_PER_COMPARISON * len(rivals)
        if any(map(failed.issuperset, rivals)):
            return None
        self.by_last_variable[max(variables, default=0)].append(failed)
        return variables


def _start_search(network: Network, costs: list[int], memory: Memory, steps: float) -> Search:
    size = len(network.first)
    of_variable = np.ones(network.variable_count + 1, np.int64)
    of_variable[1 : len(costs) + 1] = costs
    inputs = network.literals >> 1
    gate_of_input = np.repeat(np.arange(size, dtype=np.int32), np.diff(network.starts))
    needs, stale = memory.zeros(2 * size, np.int64), memory.zeros(size, np.int64)
    room = min(memory.free // _BYTES_PER_BRANCH, int(steps / _LEAST_STEPS_PER_BRANCH), 2**31 - 1)
    counters = np.zeros(cheapest.COUNTER_COUNT, np.int64)
    counters[BRANCH_COUNT] = counters[QUEUE_LENGTH] = 1
    return Search(
        costs=of_variable,
        branches=memory.zeros((max(room, 1), 2), np.int32),
        queue=memory.zeros((max(room, 1), 2), np.int64),
        needs=needs,
        held=np.zeros(2 * len(of_variable), np.int64),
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
