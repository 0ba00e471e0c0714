"""The top probability for many times or trials at once, one in each column.

A node's row is given to another once its last parent has read it, so the rows in use stay in
the processor's cache, and each step is a plain loop that compiles to vector instructions.
"""

from typing import NamedTuple

from faulttrees.solver.kernels.compilation import Floats, Ints, inlined, kernel
from faulttrees.solver.kernels.forest import (
    FIRST_NODE,
    MAIN_END,
    OUTER_LEVEL,
    ROOT,
    TERMINAL_COUNT,
    Forest,
)
from faulttrees.solver.kernels.probability import ABSENT, OCCURS
from faulttrees.solver.kernels.table import HIGH, LEVEL, LOW


class Tile(NamedTuple):
    """Room for as many columns as are worked on together."""

    # By level, state and column.
    of_level: Floats
    # By state, slot and column. With one state only, complements are 1 - p.
    of_slot: Floats


@kernel
def assign_slots(forest: Forest, slot_of: Ints, readers: Ints, free: Ints) -> int:
    """Give each node a slot that no node still needed has. Returns the number of slots."""
    nodes = forest.nodes
    for module in forest.modules:
        for node in range(module[FIRST_NODE], module[MAIN_END]):
            readers[nodes[node, HIGH]] += 1
            readers[nodes[node, LOW]] += 1
    slot_of[0], slot_of[1] = 0, 1
    slot_count, free_count = TERMINAL_COUNT, 0
    for module in forest.modules:
        for node in range(module[FIRST_NODE], module[MAIN_END]):
            # Taken before the branches give theirs back: overlapping rows defeat vectorising.
            if free_count:
                free_count -= 1
                slot_of[node] = free[free_count]
            else:
                slot_of[node] = slot_count
                slot_count += 1
            for branch in (HIGH, LOW):
                below = nodes[node, branch]
                readers[below] -= 1
                if below >= TERMINAL_COUNT and readers[below] == 0:
                    free[free_count] = slot_of[below]
                    free_count += 1
        if module[ROOT] >= TERMINAL_COUNT:
            free[free_count] = slot_of[module[ROOT]]
            free_count += 1
    return slot_count


@inlined
def fill_row(target: Floats, value: float) -> None:
    for column in range(len(target)):
        target[column] = value


@inlined
def copy_row(source: Floats, target: Floats, width: int) -> None:
    for column in range(width):
        target[column] = source[column]


@inlined
def mix_rows(weights: Floats, high: Floats, low: Floats, target: Floats, width: int) -> None:
    occurs, absent = weights[OCCURS], weights[ABSENT]
    for column in range(width):
        target[column] = occurs[column] * high[column] + absent[column] * low[column]


@inlined
def _complement(pair: Floats, width: int) -> None:
    occurs, absent = pair[OCCURS], pair[ABSENT]
    for column in range(width):
        absent[column] = 1 - occurs[column]


@inlined
def _evaluate_tile(forest: Forest, slot_of: Ints, tile: Tile, width: int) -> None:
    nodes, of_level = forest.nodes, tile.of_level
    for module in forest.modules:
        outer = of_level[module[OUTER_LEVEL]]
        for state in range(len(tile.of_slot)):
            rows = tile.of_slot[state]
            for node in range(module[FIRST_NODE], module[MAIN_END]):
                high, low = rows[slot_of[nodes[node, HIGH]]], rows[slot_of[nodes[node, LOW]]]
                mix_rows(of_level[nodes[node, LEVEL]], high, low, rows[slot_of[node]], width)
            copy_row(rows[slot_of[module[ROOT]]], outer[state], width)
        if len(tile.of_slot) == 1:
            _complement(outer, width)


@kernel
def evaluate_columns(
    forest: Forest, slot_of: Ints, event_levels: Ints, of_event: Floats, tile: Tile, top: Floats
) -> None:
    """P(node) = p P(high) + (1 - p) P(low). `of_event` is by event, state and column."""
    state_count, _, full_width = tile.of_slot.shape
    for state in range(state_count):
        fill_row(tile.of_slot[state, 0], state == ABSENT)
        fill_row(tile.of_slot[state, 1], state == OCCURS)
    for start in range(0, top.shape[1], full_width):
        width = min(full_width, top.shape[1] - start)
        for event, level in enumerate(event_levels):
            for state in range(state_count):
                copy_row(of_event[event, state, start:], tile.of_level[level, state], width)
            if state_count == 1:
                _complement(tile.of_level[level], width)
        _evaluate_tile(forest, slot_of, tile, width)
        for state in range(state_count):
            copy_row(tile.of_level[len(forest.variables), state], top[state, start:], width)
