"""Building binary decision diagrams with complement edges and a single operation, AND."""

from typing import NamedTuple

import numpy as np

from faulttrees.solver.kernels.compilation import Ints, Longs, inlined, kernel, wide
from faulttrees.solver.kernels.table import (
    FALSE,
    FIRST,
    FRAME_LEVEL,
    HIGH_RESULT,
    NEXT_FIRST,
    NEXT_SECOND,
    NOT_KNOWN,
    PAUSED,
    SECOND,
    STEPS,
    TRUE,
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

# Entries of a build's cursor.
NEXT_SLOT, NEXT_INPUT, NEXT_COUNT, CONJUNCTION = range(4)
CURSOR_SIZE = 4


class Program(NamedTuple):
    """Gates that occur when at least `thresholds[slot]` of their inputs do.

    Slot 0 is false, then come the variables, then the gates with their inputs first.
    A literal is twice a slot, plus 1 if negated.
    """

    variable_count: int
    thresholds: Ints
    # The inputs of a slot are `literals[starts[slot] : starts[slot + 1]]`.
    starts: Ints
    literals: Ints


class Build(NamedTuple):
    """How far one variable order has come."""

    level_of_slot: Ints
    edge_of_slot: Ints
    cursor: Longs
    # Of the gate at hand: its inputs in the order of use, and for each j the diagram of
    # "at least j of the inputs so far".
    operands: Longs
    at_least: Ints


@inlined
def decision(table: Table, level: int, high: int, low: int) -> int:
    """Return "if the variable then high else low". Only high edges are stored complemented."""
    if high == low:
        return low
    complement = low & 1
    return find_or_add(table, level, high ^ complement, low ^ complement) ^ complement


@inlined
def _known_conjunction(table: Table, smaller: int, larger: int) -> int:
    if smaller in (TRUE, larger):
        return larger
    if smaller in (FALSE, larger ^ 1):
        return FALSE
    return recall(table, smaller, larger)


@inlined
def _cofactors(table: Table, edge: int, level: int) -> tuple[int, int]:
    if level_of(table, edge) == level:
        return branches_of(table, edge)
    return edge, edge


@kernel
def conjoin(table: Table, first: int, second: int) -> int:
    """Return first AND second, or PAUSED."""
    stack = table.stack
    depth, first, second = resume(table, first, second)
    while True:
        first, second = min(first, second), max(first, second)
        result = _known_conjunction(table, first, second)
        if result == NOT_KNOWN:
            if must_pause(table, depth):
                return pause(table, depth, first, second)
            table.counters[STEPS] += 1
            level = min(level_of(table, first), level_of(table, second))
            frame = stack[np.uint32(depth)]
            frame[FIRST], frame[SECOND] = first, second
            frame[FRAME_LEVEL], frame[HIGH_RESULT] = level, NOT_KNOWN
            first, frame[NEXT_FIRST] = _cofactors(table, first, level)
            second, frame[NEXT_SECOND] = _cofactors(table, second, level)
            depth += 1
            continue
        while True:
            if depth == 0:
                return result
            frame = stack[np.uint32(depth - 1)]
            if frame[HIGH_RESULT] == NOT_KNOWN:
                frame[HIGH_RESULT] = result
                first, second = frame[NEXT_FIRST], frame[NEXT_SECOND]
                break
            result = decision(table, frame[FRAME_LEVEL], frame[HIGH_RESULT], result)
            remember(table.cache, frame[FIRST], frame[SECOND], result)
            depth -= 1


@inlined
def disjoin(table: Table, first: int, second: int) -> int:
    neither = conjoin(table, first ^ 1, second ^ 1)
    return PAUSED if neither == PAUSED else neither ^ 1


@inlined
def _sort(values: Longs, count: int) -> None:
    """Shell sort, which needs no memory."""
    gap = count
    while gap > 1:
        gap = gap // 3 + 1 if gap > 2 else 1
        for position in range(gap, count):
            value, place = values[position], position
            while place >= gap and values[place - gap] > value:
                values[place] = values[place - gap]
                place -= gap
            values[place] = value


@inlined
def _begin_gate(table: Table, program: Program, build: Build, slot: int) -> None:
    """Order the inputs deepest variable first, so each step mostly adds nodes on top."""
    start, count = program.starts[slot], program.starts[slot + 1] - program.starts[slot]
    for position in range(count):
        literal = program.literals[start + position]
        edge = build.edge_of_slot[literal >> 1] ^ (literal & 1)
        build.operands[position] = (-wide(level_of(table, edge)) << 32) | edge
    _sort(build.operands, count)
    build.at_least[0] = TRUE
    for occurred in range(1, program.thresholds[slot] + 1):
        build.at_least[occurred] = FALSE
    build.cursor[NEXT_COUNT], build.cursor[CONJUNCTION] = 1, PAUSED


@inlined
def _combine_inputs(table: Table, build: Build, count: int, threshold: int) -> bool:
    """at_least[j] |= input & at_least[j - 1], for each j that can still reach the threshold.

    For an AND gate that is one j an input, and the OR is with false.
    """
    cursor, at_least = build.cursor, build.at_least
    while cursor[NEXT_INPUT] < count:
        operand = build.operands[cursor[NEXT_INPUT]] & 0xFFFFFFFF
        while cursor[NEXT_COUNT] >= max(1, threshold - (count - 1 - cursor[NEXT_INPUT])):
            occurred = cursor[NEXT_COUNT]
            if cursor[CONJUNCTION] == PAUSED:
                cursor[CONJUNCTION] = conjoin(table, operand, wide(at_least[occurred - 1]))
            if cursor[CONJUNCTION] == PAUSED:
                return False
            result = disjoin(table, cursor[CONJUNCTION], wide(at_least[occurred]))
            if result == PAUSED:
                return False
            at_least[occurred], cursor[CONJUNCTION] = result, PAUSED
            cursor[NEXT_COUNT] -= 1
        cursor[NEXT_INPUT] += 1
        cursor[NEXT_COUNT] = min(cursor[NEXT_INPUT] + 1, threshold)
    return True


@kernel
def build_slots(table: Table, program: Program, build: Build) -> bool:
    """Go on building the diagram of every slot. Return whether all are done."""
    cursor = build.cursor
    while cursor[NEXT_SLOT] < len(program.thresholds):
        slot = cursor[NEXT_SLOT]
        if slot <= program.variable_count:
            if must_pause(table, 0):
                return False
            build.edge_of_slot[slot] = decision(table, build.level_of_slot[slot], TRUE, FALSE)
        else:
            if cursor[NEXT_INPUT] == 0:
                _begin_gate(table, program, build, slot)
            count = program.starts[slot + 1] - program.starts[slot]
            if not _combine_inputs(table, build, count, program.thresholds[slot]):
                return False
            build.edge_of_slot[slot] = build.at_least[program.thresholds[slot]]
        cursor[NEXT_SLOT], cursor[NEXT_INPUT] = slot + 1, 0
    return True
