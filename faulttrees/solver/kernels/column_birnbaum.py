"""The top probability and every Birnbaum value for many times at once, one in each column."""

from typing import NamedTuple

from faulttrees.solver.kernels.columns import copy_row, fill_row, mix_rows
from faulttrees.solver.kernels.compilation import Floats, Ints, inlined, kernel
from faulttrees.solver.kernels.forest import (
    FIRST_LEVEL,
    FIRST_NODE,
    LEVEL_END,
    MAIN_END,
    OUTER_LEVEL,
    ROOT,
    Forest,
)
from faulttrees.solver.kernels.probability import ABSENT, OCCURS
from faulttrees.solver.kernels.table import HIGH, LEVEL, LOW

# A node's third row: the probability that the path from its module's root passes it.
REACH = 2
# A level's rows of results: Birnbaum, and the size of the terms whose difference it is.
BIRNBAUM, MAGNITUDE = range(2)


class BirnbaumTile(NamedTuple):
    """Each by level or node, then row, then column."""

    of_level: Floats
    of_node: Floats
    slopes: Floats


@inlined
def _pass_up(forest: Forest, tile: BirnbaumTile, width: int) -> None:
    nodes, of_node = forest.nodes, tile.of_node
    for module in forest.modules:
        for node in range(module[FIRST_NODE], module[MAIN_END]):
            weights, own = tile.of_level[nodes[node, LEVEL]], of_node[node]
            high, low = of_node[nodes[node, HIGH]], of_node[nodes[node, LOW]]
            for state in (OCCURS, ABSENT):
                mix_rows(weights, high[state], low[state], own[state], width)
            fill_row(own[REACH], 0.0)
        for state in (OCCURS, ABSENT):
            copy_row(of_node[module[ROOT], state], tile.of_level[module[OUTER_LEVEL], state], width)


@inlined
def _add_product(first: Floats, second: Floats, target: Floats, width: int) -> None:
    for column in range(width):
        target[column] += first[column] * second[column]


@inlined
def _add_difference(reach: Floats, high: Floats, low: Floats, slope: Floats, width: int) -> None:
    """Subtract the probabilities or their complements, whichever are smaller."""
    for column in range(width):
        high_occurs, low_occurs = high[OCCURS, column], low[OCCURS, column]
        high_absent, low_absent = high[ABSENT, column], low[ABSENT, column]
        occurring, absent = high_occurs + low_occurs, high_absent + low_absent
        difference = high_occurs - low_occurs if occurring <= absent else low_absent - high_absent
        slope[BIRNBAUM, column] += reach[column] * difference
        slope[MAGNITUDE, column] += reach[column] * min(occurring, absent)


@inlined
def _chain(outer: Floats, slope: Floats, width: int) -> None:
    for column in range(width):
        within, beyond = slope[BIRNBAUM, column], outer[BIRNBAUM, column]
        slope[BIRNBAUM, column] = within * beyond
        inherited = abs(within) * outer[MAGNITUDE, column]
        slope[MAGNITUDE, column] = slope[MAGNITUDE, column] * abs(beyond) + inherited


@inlined
def _pass_down(nodes: Ints, module: Ints, tile: BirnbaumTile, width: int) -> None:
    of_node = tile.of_node
    for level in range(module[FIRST_LEVEL], module[LEVEL_END]):
        fill_row(tile.slopes[level, BIRNBAUM], 0.0)
        fill_row(tile.slopes[level, MAGNITUDE], 0.0)
    fill_row(of_node[module[ROOT], REACH], 1.0)
    for node in range(module[MAIN_END] - 1, module[FIRST_NODE] - 1, -1):
        level, reach = nodes[node, LEVEL], of_node[node, REACH]
        high, low = of_node[nodes[node, HIGH]], of_node[nodes[node, LOW]]
        _add_product(reach, tile.of_level[level, OCCURS], high[REACH], width)
        _add_product(reach, tile.of_level[level, ABSENT], low[REACH], width)
        _add_difference(reach, high, low, tile.slopes[level], width)
    for level in range(module[FIRST_LEVEL], module[LEVEL_END]):
        _chain(tile.slopes[module[OUTER_LEVEL]], tile.slopes[level], width)


@kernel
def differentiate_columns(
    forest: Forest,
    event_levels: Ints,
    of_event: Floats,
    tile: BirnbaumTile,
    top: Floats,
    slopes: Floats,
) -> None:
    """Birnbaum(v) = sum over the nodes n of v of reach(n) (P(high) - P(low))."""
    full_width, top_level = tile.of_node.shape[2], len(forest.variables)
    fill_row(tile.of_node[0, ABSENT], 1.0)
    fill_row(tile.of_node[1, OCCURS], 1.0)
    fill_row(tile.slopes[top_level, BIRNBAUM], 1.0)
    for start in range(0, top.shape[1], full_width):
        width = min(full_width, top.shape[1] - start)
        for event, level in enumerate(event_levels):
            for state in (OCCURS, ABSENT):
                copy_row(of_event[event, state, start:], tile.of_level[level, state], width)
        _pass_up(forest, tile, width)
        for index in range(len(forest.modules) - 1, -1, -1):
            _pass_down(forest.nodes, forest.modules[index], tile, width)
        for state in (OCCURS, ABSENT):
            copy_row(tile.of_level[top_level, state], top[state, start:], width)
        for event, level in enumerate(event_levels):
            for row in (BIRNBAUM, MAGNITUDE):
                copy_row(tile.slopes[level, row], slopes[event, row, start:], width)
