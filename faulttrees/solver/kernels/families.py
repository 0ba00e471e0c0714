"""Further families of sets, from diagrams that have a single module."""

from faulttrees.solver.kernels.bdd import conjoin, decision
from faulttrees.solver.kernels.compilation import Ints, Longs, inlined, kernel, wide
from faulttrees.solver.kernels.table import HIGH, LEVEL, LOW, PAUSED, Table, must_pause
from faulttrees.solver.kernels.zbdd import NO_SETS, family

ALLOWED, REQUIRED, FORBIDDEN = range(3)


@kernel
def build_implicants(table: Table, nodes: Ints, edges: Ints, cursor: Longs) -> bool:
    """Build the BDD of "these literals imply the function", with two variables for each one.

    I(node) = if "occurs" then I(high), else if "works" then I(low), else I(high) and I(low).
    Its minimal solutions are the prime implicants. Returns whether it is done.
    """
    for node in range(cursor[0], len(nodes)):
        high, low = wide(edges[nodes[node, HIGH]]), wide(edges[nodes[node, LOW]])
        both = conjoin(table, high, low)
        if both == PAUSED or must_pause(table, 0):
            return False
        level = 2 * nodes[node, LEVEL]
        edges[node] = decision(table, level, high, decision(table, level + 1, low, both))
        cursor[0] = node + 1
    return True


@inlined
def _skips_required(nodes: Ints, required_before: Ints, level: int, below: int) -> bool:
    end = min(nodes[below, LEVEL], len(required_before) - 1)
    return bool(required_before[end] > required_before[level + 1])


@kernel
def select_sets(
    table: Table, nodes: Ints, rules: Ints, required_before: Ints, edges: Ints, cursor: Longs
) -> bool:
    """Keep the sets that obey each level's rule and have an admitted order.

    `edges[node, j]` is what is kept of a node's sets once j events have been taken above it;
    the last j stands for all larger ones. The rows of the terminals say which orders to admit.
    """
    last = edges.shape[1] - 1
    for node in range(cursor[0], len(nodes)):
        level, high, low = nodes[node, LEVEL], nodes[node, HIGH], nodes[node, LOW]
        if rules[level] == FORBIDDEN or _skips_required(nodes, required_before, level, high):
            high = NO_SETS
        if rules[level] == REQUIRED or _skips_required(nodes, required_before, level, low):
            low = NO_SETS
        for taken in range(last + 1):
            if must_pause(table, 0):
                return False
            with_variable = edges[high, min(taken + 1, last)]
            edges[node, taken] = family(table, level, with_variable, edges[low, taken])
        cursor[0] = node + 1
    return True
