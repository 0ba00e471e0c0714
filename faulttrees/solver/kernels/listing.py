"""The cheapest sets of a forest of zero-suppressed diagrams, without walking through the rest."""

import heapq

import numpy as np
from numpy.typing import NDArray

from faulttrees.solver.kernels.compilation import Floats, Ints, allocating_kernel, kernel
from faulttrees.solver.kernels.counting import inner_root
from faulttrees.solver.kernels.forest import FIRST_NODE, MAIN_END, OUTER_LEVEL, ROOT, Forest
from faulttrees.solver.kernels.table import HIGH, LEVEL, LOW

END_OF_SET = -1


@kernel
def find_least_costs(forest: Forest, of_level: Floats, of_node: Floats) -> None:
    """Find the cost of each node's cheapest set. Also fills in the levels of modules."""
    of_node[0], of_node[1] = np.inf, 0
    nodes = forest.nodes
    for module in forest.modules:
        for node in range(module[FIRST_NODE], module[MAIN_END]):
            with_variable = of_level[nodes[node, LEVEL]] + of_node[nodes[node, HIGH]]
            of_node[node] = min(with_variable, of_node[nodes[node, LOW]])
        of_level[module[OUTER_LEVEL]] = of_node[module[ROOT]]


@allocating_kernel
def cheapest_sets(
    forest: Forest,
    of_level: Floats,
    of_node: Floats,
    ranks: tuple[int, int],
    events: Ints,
    stop_flag: NDArray[np.int8],
) -> int:
    """Write the events of the sets in a range of ranks, each set followed by END_OF_SET.

    Returns the length written, or -1 if there is no room.

    Lawler's method: a set is a walk that takes the cheaper branch, except at certain steps.
    Each set found offers one candidate for every step after its last exception.
    """
    nodes, root = forest.nodes, forest.modules[-1, ROOT]
    skipped, wanted, length = ranks[0], ranks[1], 0
    # Cost, the set found earlier that it departs from, and the step at which it does.
    candidates = [(of_node[root], -1, -1)]
    # The negated costs of the best `wanted` candidates so far; no dearer one can be needed.
    best_costs = [-of_node[root]]
    found = [(-1, -1)][:0]
    pending = np.empty(len(forest.modules) + 1, np.int32)
    exceptions = np.empty(len(forest.variables) + 1, np.int64)
    while candidates and len(found) < wanted and of_node[root] < np.inf and not stop_flag[0]:
        cost, origin, last_exception = heapq.heappop(candidates)
        found.append((origin, last_exception))
        writing = len(found) > skipped
        if writing and length == len(events):
            return -1
        exception_count, ancestor = 0, len(found) - 1
        while ancestor > 0:
            ancestor, exceptions[exception_count] = found[ancestor]
            exception_count += 1
        pending[0], pending_count, step = root, 1, 0
        while pending_count:
            node = pending[pending_count - 1]
            if node == 1:
                pending_count -= 1
                continue
            level, high, low = nodes[node, LEVEL], nodes[node, HIGH], nodes[node, LOW]
            surplus = of_level[level] + of_node[high] - of_node[low]
            take = surplus <= 0
            if exception_count and exceptions[exception_count - 1] == step:
                take, exception_count = not take, exception_count - 1
            elif step > last_exception:
                dearer = cost + abs(surplus)
                if dearer < (np.inf if len(best_costs) < wanted else -best_costs[0]):
                    heapq.heappush(candidates, (dearer, len(found) - 1, step))
                    heapq.heappush(best_costs, -dearer)
                    if len(best_costs) > wanted:
                        heapq.heappop(best_costs)
            step += 1
            pending[pending_count - 1] = high if take else low
            if take and forest.variables[level] >= 0:
                if writing:
                    events[length], length = forest.variables[level], length + 1
                    if length == len(events):
                        return -1
            elif take:
                pending[pending_count] = inner_root(forest, level)
                pending_count += 1
        if writing:
            events[length], length = END_OF_SET, length + 1
    return length
