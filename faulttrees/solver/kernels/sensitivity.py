"""How the top probability depends on each variable, in one pass down the diagrams.

Nothing here takes a small difference of large numbers: Q - q * Birnbaum would give noise for
an event that is in almost every cut set, and Q1 - Q0 for one that hardly matters.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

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
from faulttrees.solver.kernels.probability import ABSENT, OCCURS, weighted
from faulttrees.solver.kernels.table import HIGH, LEVEL, LOW, mix, slot_of

# Columns per level: the top probability if the variable occurs and if not, their difference,
# and the size of the terms that the difference was taken from.
IF_OCCURS, IF_ABSENT, BIRNBAUM, MAGNITUDE = range(4)
SENSITIVITY_SIZE = 4
# A difference below this share of its terms has fewer than ten good digits.
WELL_CONDITIONED = 1e-5


class Sensitivity(NamedTuple):
    of_level: Floats
    # The probability that the path from the module's root passes each node.
    reach: Floats
    # A segment tree over the levels, of the probability on paths that skip them.
    skipping: Floats
    # For `_exact_difference`: a stack of pairs of nodes, their sums so far, and a cache.
    pairs: Ints
    sums: Floats
    cached_pairs: Longs
    cached_differences: Floats
    stop_flag: NDArray[np.int8]


@inlined
def _add_to_levels(tree: Floats, start: int, end: int, value: float) -> None:
    start, end = start + len(tree) // 2, end + len(tree) // 2
    while start < end:
        tree[start] += value * (start & 1)
        tree[end - 1] += value * (end & 1)
        start, end = (start + 1) >> 1, end >> 1


@inlined
def _sum_at_level(tree: Floats, level: int) -> float:
    total, place = 0.0, level + len(tree) // 2
    while place:
        total += tree[place]
        place >>= 1
    return total


@inlined
def _difference(of_node: Floats, first: int, second: int) -> tuple[float, float]:
    """Return P(first) - P(second) and the size of its terms, using the complements if smaller."""
    occurring = of_node[first, OCCURS] + of_node[second, OCCURS]
    if occurring <= 1:
        return of_node[first, OCCURS] - of_node[second, OCCURS], occurring
    absent = of_node[first, ABSENT] + of_node[second, ABSENT]
    return of_node[second, ABSENT] - of_node[first, ABSENT], absent


@inlined
def _branch(nodes: Ints, node: int, level: int, branch: int) -> int:
    return nodes[node, branch] if nodes[node, LEVEL] == level else node


@inlined
def _exact_difference(
    nodes: Ints, of_level: Floats, of_node: Floats, work: Sensitivity, first: int, second: int
) -> float:
    """Return P(first) - P(second), following both diagrams down until they clearly differ."""
    pairs, sums, depth = work.pairs, work.sums, 0
    while not work.stop_flag[0]:
        value, magnitude = _difference(of_node, first, second)
        if first != second and abs(value) < WELL_CONDITIONED * magnitude:
            row = slot_of(mix(first, second, 0), len(work.cached_pairs))
            if work.cached_pairs[row] != first << 32 | second:
                level = min(nodes[first, LEVEL], nodes[second, LEVEL])
                pairs[depth, 0], pairs[depth, 1], sums[depth] = first, second, np.nan
                first, second = (
                    _branch(nodes, first, level, HIGH),
                    _branch(nodes, second, level, HIGH),
                )
                depth += 1
                continue
            value = work.cached_differences[row]
        while True:
            if depth == 0:
                return value
            first, second = pairs[depth - 1, 0], pairs[depth - 1, 1]
            level = min(nodes[first, LEVEL], nodes[second, LEVEL])
            if np.isnan(sums[depth - 1]):
                sums[depth - 1] = of_level[level, OCCURS] * value
                first, second = (
                    _branch(nodes, first, level, LOW),
                    _branch(nodes, second, level, LOW),
                )
                break
            depth -= 1
            value = sums[depth] + of_level[level, ABSENT] * value
            row = slot_of(mix(first, second, 0), len(work.cached_pairs))
            work.cached_pairs[row], work.cached_differences[row] = first << 32 | second, value
    return 0.0


@inlined
def _top_given(outer: Floats, of_node: Floats, node: int) -> float:
    """Return the top probability if the module's path passes this node."""
    return weighted(
        of_node[node, OCCURS], outer[IF_OCCURS], of_node[node, ABSENT], outer[IF_ABSENT]
    )


@inlined
def _sweep_module(
    nodes: Ints, module: Ints, of_level: Floats, of_node: Floats, work: Sensitivity
) -> None:
    outer, root, level_end = work.of_level[module[OUTER_LEVEL]], module[ROOT], module[LEVEL_END]
    work.reach[root] = 1
    below_root = min(nodes[root, LEVEL], level_end)
    _add_to_levels(work.skipping, module[FIRST_LEVEL], below_root, _top_given(outer, of_node, root))
    for node in range(module[MAIN_END] - 1, module[FIRST_NODE] - 1, -1):
        level, reach = nodes[node, LEVEL], work.reach[node]
        totals = work.of_level[level]
        for branch, state, column in ((HIGH, OCCURS, IF_OCCURS), (LOW, ABSENT, IF_ABSENT)):
            below = nodes[node, branch]
            top, flow = _top_given(outer, of_node, below), reach * of_level[level, state]
            totals[column] += reach * top
            work.reach[below] += flow
            _add_to_levels(
                work.skipping, level + 1, min(nodes[below, LEVEL], level_end), flow * top
            )
        difference, magnitude = _difference(of_node, nodes[node, HIGH], nodes[node, LOW])
        totals[BIRNBAUM] += reach * difference
        totals[MAGNITUDE] += reach * magnitude


@inlined
def _refine_module(
    nodes: Ints, module: Ints, of_level: Floats, of_node: Floats, work: Sensitivity
) -> None:
    """Sum again, with exact differences, where too few digits are left."""
    for level in range(module[FIRST_LEVEL], module[LEVEL_END]):
        totals = work.of_level[level]
        if abs(totals[BIRNBAUM]) < WELL_CONDITIONED * totals[MAGNITUDE]:
            totals[BIRNBAUM], totals[MAGNITUDE] = 0, np.inf
    for node in range(module[FIRST_NODE], module[MAIN_END]):
        totals = work.of_level[nodes[node, LEVEL]]
        if totals[MAGNITUDE] == np.inf:
            high, low = wide(nodes[node, HIGH]), wide(nodes[node, LOW])
            difference = _exact_difference(nodes, of_level, of_node, work, high, low)
            totals[BIRNBAUM] += work.reach[node] * difference


@kernel
def differentiate(forest: Forest, of_level: Floats, of_node: Floats, work: Sensitivity) -> None:
    """Birnbaum(v) = sum over the nodes n of v of reach(n) (P(high) - P(low)).

    The chain rule carries it into modules.
    """
    top = work.of_level[len(forest.variables)]
    top[IF_OCCURS], top[BIRNBAUM] = 1, 1
    for index in range(len(forest.modules) - 1, -1, -1):
        module = forest.modules[index]
        _sweep_module(forest.nodes, module, of_level, of_node, work)
        _refine_module(forest.nodes, module, of_level, of_node, work)
        for level in range(module[FIRST_LEVEL], module[LEVEL_END]):
            totals, skipped = work.of_level[level], _sum_at_level(work.skipping, level)
            totals[IF_OCCURS] += skipped
            totals[IF_ABSENT] += skipped
            totals[BIRNBAUM] *= work.of_level[module[OUTER_LEVEL], BIRNBAUM]
