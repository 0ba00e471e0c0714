"""For each variable, the probability that the rest of some minimal cut set with it occurs."""

from typing import NamedTuple

import numpy as np

from faulttrees.solver.kernels.bdd import decision, disjoin
from faulttrees.solver.kernels.compilation import Floats, Ints, Longs, inlined, kernel, wide
from faulttrees.solver.kernels.forest import (
    FIRST_LEVEL,
    FIRST_NODE,
    LEVEL_END,
    MAIN_END,
    OUTER_LEVEL,
    ROOT,
    Forest,
)
from faulttrees.solver.kernels.table import (
    FALSE,
    HIGH,
    LEVEL,
    LOW,
    NODE_COUNT,
    PAUSED,
    TRUE,
    Table,
    must_pause,
)

# Entries of the cursor. Each module has a pass for all its sets, then one for each level.
MODULE, PASS, NODES_DONE, EVALUATED = range(4)
CURSOR_SIZE = 4


class Unions(NamedTuple):
    cursor: Longs
    # For each node of the cut sets, the BDD of "one of its sets occurs", and the same for the
    # sets with the variable at hand.
    of_all: Ints
    with_variable: Ints
    # That each level's variable occurs; for a module, that one of its cut sets does.
    of_level: Floats
    # The result for each level, within its module. NaN until known.
    rest: Floats


@inlined
def _probability(table: Table, work: Unions, of_table_node: Floats, edge: int) -> float:
    """These functions are monotone, so no edge but the one to true is complemented."""
    for node in range(max(1, work.cursor[EVALUATED]), table.counters[NODE_COUNT]):
        occurs = work.of_level[table.nodes[node, LEVEL]]
        high, low = table.nodes[node, HIGH], table.nodes[node, LOW]
        if_occurs = 1 if high == TRUE else of_table_node[high >> 1]
        of_table_node[node] = occurs * if_occurs + (1 - occurs) * of_table_node[low >> 1]
    work.cursor[EVALUATED] = table.counters[NODE_COUNT]
    return 1 if edge == TRUE else of_table_node[edge >> 1]


@inlined
def _unite(
    table: Table, nodes: Ints, module: Ints, work: Unions, unions: Ints, chosen: int
) -> bool:
    """U(node) = if the variable then U(high) or U(low) else U(low). Returns whether done."""
    for node in range(module[FIRST_NODE] + work.cursor[NODES_DONE], module[MAIN_END]):
        level, high, low = nodes[node, LEVEL], nodes[node, HIGH], nodes[node, LOW]
        if level >= chosen:
            unions[node] = work.of_all[high] if level == chosen else FALSE
        else:
            if must_pause(table, 0):
                return False
            either = disjoin(table, wide(unions[high]), wide(unions[low]))
            if either == PAUSED:
                return False
            unions[node] = decision(table, level, either, wide(unions[low]))
        work.cursor[NODES_DONE] += 1
    work.cursor[NODES_DONE] = 0
    return True


@kernel
def exact_unions(table: Table, cut_sets: Forest, work: Unions, of_table_node: Floats) -> bool:
    cursor = work.cursor
    work.of_all[1] = TRUE
    while cursor[MODULE] < len(cut_sets.modules):
        module = cut_sets.modules[cursor[MODULE]]
        while cursor[PASS] <= module[LEVEL_END] - module[FIRST_LEVEL]:
            unions = work.with_variable if cursor[PASS] else work.of_all
            level = module[LEVEL_END] - cursor[PASS]
            if not _unite(table, cut_sets.nodes, module, work, unions, level):
                return False
            probability = _probability(table, work, of_table_node, unions[module[ROOT]])
            if cursor[PASS]:
                work.rest[level] = probability
            else:
                work.of_level[module[OUTER_LEVEL]] = probability
            cursor[PASS] += 1
        cursor[MODULE], cursor[PASS] = cursor[MODULE] + 1, 0
    return True


@kernel
def summed_unions(
    cut_sets: Forest, of_level: Floats, sums: Floats, reach: Floats, rest: Floats
) -> None:
    """Bound each union from above by the sum of the probabilities of its sets."""
    nodes = cut_sets.nodes
    sums[1] = 1
    for module in cut_sets.modules:
        for node in range(module[FIRST_NODE], module[MAIN_END]):
            with_variable = of_level[nodes[node, LEVEL]] * sums[nodes[node, HIGH]]
            sums[node] = with_variable + sums[nodes[node, LOW]]
        if np.isnan(of_level[module[OUTER_LEVEL]]):
            of_level[module[OUTER_LEVEL]] = min(1, sums[module[ROOT]])
        reach[module[ROOT]] = 1
        for node in range(module[MAIN_END] - 1, module[FIRST_NODE] - 1, -1):
            level, high = nodes[node, LEVEL], nodes[node, HIGH]
            rest[level] += reach[node] * sums[high]
            reach[high] += reach[node] * of_level[level]
            reach[nodes[node, LOW]] += reach[node]
