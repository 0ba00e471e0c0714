"""The node table of a decision diagram under construction, with its two hash tables.

An edge is twice a node's index, plus 1 if it is complemented. Node 0 is the one terminal,
so edge 0 is false (or the empty family) and edge 1 is true (or the family of the empty set).
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from faulttrees.solver.kernels.compilation import Ints, Longs, inlined, kernel, wide

FALSE, TRUE = 0, 1
# Returned in place of an edge. The table's next operation must be the same one, and goes on.
PAUSED = -1
NOT_KNOWN = -2
TERMINAL_LEVEL = 2**31 - 1

# Columns of a node, of a cache row, and of a stack frame.
LEVEL, HIGH, LOW = range(3)
FIRST, SECOND, RESULT = range(3)
NEXT_FIRST, NEXT_SECOND, FRAME_LEVEL, HIGH_RESULT = range(2, 6)
FRAME_SIZE = 6
# Entries of `counters`.
NODE_COUNT, STEPS, STEP_LIMIT, PAUSED_DEPTH, PAUSED_FIRST, PAUSED_SECOND = range(6)
COUNTER_COUNT = 6


class Table(NamedTuple):
    """All lengths but those of `stack` and `counters` are powers of two."""

    nodes: Ints
    # Open addressing. An entry is a node's index, with bits of its hash in the unused places,
    # so that looking for a new node seldom has to read an old one.
    unique: NDArray[np.uint32]
    # Results of earlier operations; a collision overwrites.
    cache: Ints
    stack: Ints
    counters: Longs


@inlined
def mix(first: int, second: int, third: int) -> int:
    """Hash three numbers below 2^32 into 62 bits."""
    pair = (np.uint64(first) << np.uint64(32)) | np.uint64(second)
    mixed = (pair + np.uint64(third) * np.uint64(0xC2B2AE3D27D4EB4F)) * np.uint64(
        0x9E3779B97F4A7C15
    )
    return wide((mixed ^ (mixed >> np.uint64(32))) >> np.uint64(2))


@inlined
def slot_of(hashed: int, size: int) -> int:
    """Map a hash to a slot by its top bits, which keeps the order when a table doubles."""
    return ((hashed >> 31) * size) >> 31


@inlined
def level_of(table: Table, edge: int) -> int:
    level: int = table.nodes[np.uint32(edge >> 1), LEVEL]
    return level


@inlined
def branches_of(table: Table, edge: int) -> tuple[int, int]:
    node, complement = np.uint32(edge >> 1), edge & 1
    return table.nodes[node, HIGH] ^ complement, table.nodes[node, LOW] ^ complement


@inlined
def find_or_add(table: Table, level: int, high: int, low: int) -> int:
    """Return the edge to this node. The caller has made sure that there is room."""
    nodes, unique = table.nodes, table.unique
    hashed = mix(high, low, level)
    index_bits = len(nodes) - 1
    tag = hashed & 0xFFFFFFFF & ~index_bits
    slot = slot_of(hashed, len(unique))
    while unique[np.uint32(slot)]:
        entry = wide(unique[np.uint32(slot)])
        if entry & ~index_bits == tag:
            node = np.uint32(entry & index_bits)
            if (
                nodes[node, HIGH] == high
                and nodes[node, LOW] == low
                and nodes[node, LEVEL] == level
            ):
                return 2 * (entry & index_bits)
        slot = (slot + 1) & (len(unique) - 1)
    added: int = table.counters[NODE_COUNT]
    table.counters[NODE_COUNT] = added + 1
    row = np.uint32(added)
    nodes[row, LEVEL], nodes[row, HIGH], nodes[row, LOW] = level, high, low
    unique[np.uint32(slot)] = tag | added
    return 2 * added


@inlined
def _cache_row(cache: Ints, first: int, second: int) -> np.uint32:
    return np.uint32(slot_of(mix(first, second, 0), len(cache)))


@inlined
def recall(table: Table, first: int, second: int) -> int:
    cache = table.cache
    row = _cache_row(cache, first, second)
    if cache[row, FIRST] == first and cache[row, SECOND] == second:
        result: int = cache[row, RESULT]
        return result
    return NOT_KNOWN


@inlined
def remember(cache: Ints, first: int, second: int, result: int) -> None:
    row = _cache_row(cache, first, second)
    cache[row, FIRST], cache[row, SECOND], cache[row, RESULT] = first, second, result


@inlined
def must_pause(table: Table, depth: int) -> bool:
    """Each open frame will add at most one node, and one more is kept for the caller."""
    counters = table.counters
    crowded = counters[NODE_COUNT] + depth + 2 > len(table.nodes)
    return bool(crowded or counters[STEPS] >= counters[STEP_LIMIT])


@inlined
def pause(table: Table, depth: int, first: int, second: int) -> int:
    counters = table.counters
    counters[PAUSED_DEPTH], counters[PAUSED_FIRST], counters[PAUSED_SECOND] = depth, first, second
    return PAUSED


@inlined
def resume(table: Table, first: int, second: int) -> tuple[int, int, int]:
    """Return the depth and operands at which the operation paused, or those of its start."""
    counters = table.counters
    depth = counters[PAUSED_DEPTH]
    counters[PAUSED_DEPTH] = 0
    if depth:
        return depth, counters[PAUSED_FIRST], counters[PAUSED_SECOND]
    return 0, first, second


@kernel
def index_nodes(nodes: Ints, count: int, unique: NDArray[np.uint32]) -> None:
    """Fill an empty unique table."""
    for node in range(1, count):
        hashed = mix(nodes[node, HIGH], nodes[node, LOW], nodes[node, LEVEL])
        slot = slot_of(hashed, len(unique))
        while unique[slot]:
            slot = (slot + 1) & (len(unique) - 1)
        unique[slot] = (hashed & 0xFFFFFFFF & ~(len(nodes) - 1)) | node


@kernel
def move_cache(old: Ints, new: Ints) -> None:
    for row in range(len(old)):
        if old[row, FIRST]:
            remember(new, old[row, FIRST], old[row, SECOND], old[row, RESULT])
