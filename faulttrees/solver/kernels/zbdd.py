"""Minimal cut sets as a zero-suppressed decision diagram, by Rauzy's minimal solutions."""

import numpy as np

from faulttrees.solver.kernels.compilation import Ints, Longs, inlined, kernel, wide
from faulttrees.solver.kernels.forest import COHERENT, FIRST_NODE, MAIN_END, Forest
from faulttrees.solver.kernels.table import (
    FIRST,
    HIGH,
    HIGH_RESULT,
    LEVEL,
    LOW,
    NEXT_FIRST,
    NEXT_SECOND,
    NOT_KNOWN,
    PAUSED,
    SECOND,
    STEPS,
    Table,
    branches_of,
    find_or_add,
    level_of,
    must_pause,
    pause,
    recall,
    remember,
    resume,
)

NO_SETS, ONLY_EMPTY_SET = 0, 1
# In place of HIGH_RESULT: the high branch has yet to be checked against the low sets too.
_HALF_KNOWN = -3


@inlined
def family(table: Table, level: int, with_variable: int, without_variable: int) -> int:
    if with_variable == NO_SETS:
        return without_variable
    return find_or_add(table, level, with_variable, without_variable)


@inlined
def _skip_absent_variables(table: Table, sets: int, others: int) -> int:
    """Drop the others that have a variable which comes before all those of the sets."""
    if sets > ONLY_EMPTY_SET:
        level = level_of(table, sets)
        while level_of(table, others) < level:
            others = branches_of(table, others)[1]
    return others


@inlined
def _known_remainder(table: Table, sets: int, others: int, supersets: bool) -> int:
    """Minimal families hold the empty set only if they hold nothing else."""
    if sets in (NO_SETS, others) or (supersets and others == ONLY_EMPTY_SET):
        return NO_SETS
    if sets == ONLY_EMPTY_SET or others <= ONLY_EMPTY_SET:
        return sets
    return recall(table, sets, others)


@inlined
def _remove(table: Table, sets: int, others: int, supersets: bool) -> int:
    """Return the sets that are none of the others or, if asked, contain none. Or PAUSED."""
    stack = table.stack
    depth, sets, others = resume(table, sets, others)
    while True:
        others = _skip_absent_variables(table, sets, others)
        result = _known_remainder(table, sets, others, supersets)
        if result == NOT_KNOWN:
            if must_pause(table, depth):
                return pause(table, depth, sets, others)
            table.counters[STEPS] += 1
            frame = stack[np.uint32(depth)]
            frame[FIRST], frame[SECOND], frame[HIGH_RESULT] = sets, others, NOT_KNOWN
            same_variable = level_of(table, sets) == level_of(table, others)
            sets, frame[NEXT_FIRST] = branches_of(table, sets)
            if same_variable:
                others, frame[NEXT_SECOND] = branches_of(table, others)
                if supersets:
                    frame[HIGH_RESULT] = _HALF_KNOWN
            else:
                frame[NEXT_SECOND] = others
                if not supersets:
                    others = NO_SETS
            depth += 1
            continue
        while True:
            if depth == 0:
                return result
            frame = stack[np.uint32(depth - 1)]
            if frame[HIGH_RESULT] == _HALF_KNOWN:
                frame[HIGH_RESULT] = NOT_KNOWN
                sets, others = result, frame[NEXT_SECOND]
                break
            if frame[HIGH_RESULT] == NOT_KNOWN:
                frame[HIGH_RESULT] = result
                sets, others = frame[NEXT_FIRST], frame[NEXT_SECOND]
                break
            result = family(table, level_of(table, frame[FIRST]), frame[HIGH_RESULT], result)
            remember(table.cache, frame[FIRST], frame[SECOND], result)
            depth -= 1


@kernel
def minimal_solutions(table: Table, forest: Forest, solutions: Ints, cursor: Longs) -> bool:
    """minimal(node) = variable * (minimal(high) without minimal(low)) + minimal(low).

    In a coherent module, low implies high, so a minimal solution of high can contain one of
    low only by being it, and the cheaper set difference does. The cursor holds the module and
    how many of its nodes are done. Returns whether all are.
    """
    solutions[0], solutions[1] = NO_SETS, ONLY_EMPTY_SET
    nodes = forest.nodes
    while cursor[0] < len(forest.modules):
        module = forest.modules[cursor[0]]
        for node in range(module[FIRST_NODE] + cursor[1], module[MAIN_END]):
            high, low = (
                wide(solutions[nodes[node, HIGH]]),
                wide(solutions[nodes[node, LOW]]),
            )
            if must_pause(table, 0):
                return False
            remainder = _remove(table, high, low, not module[COHERENT])
            if remainder == PAUSED:
                return False
            solutions[node] = family(table, nodes[node, LEVEL], remainder, low)
            cursor[1] += 1
        cursor[0], cursor[1] = cursor[0] + 1, 0
    return True
