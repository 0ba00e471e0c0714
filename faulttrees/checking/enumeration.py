"""The top probability and the minimal cut sets, from a table of all states."""

import math
from collections import Counter

import numpy as np

from analyses.kinds.control import Control
from faulttrees.checking.logic import Flags, Floats, Logic
from faulttrees.checking.opinions import Calculation, TooLargeError

MOST_EVENTS = 26
# The table, its closure, and working room.
_BYTES_PER_STATE = 4


def enumerate_states(logic: Logic, control: Control) -> Calculation:
    """P(top) = sum, over the states in which it occurs, of the product of the events' chances.

    Event i has failed in state s if bit i of s is set.
    """
    count = len(logic.events)
    most = min(MOST_EVENTS, (control.memory_bytes // _BYTES_PER_STATE).bit_length() - 1)
    if count > most:
        raise TooLargeError(f"enumeration takes up to {most} events, and the tree has {count:,}")
    inner = min(count, logic.batch_size(control).bit_length() - 1)
    table = np.zeros((1 << (count - inner), 1 << inner), bool)
    failed = np.zeros((count, -(-table.shape[1] // 8)), np.uint8)
    for event in range(inner):
        failed[event] = np.packbits(np.arange(table.shape[1]) >> event & 1)
    for row in range(len(table)):
        control.report("Enumerating all states", row / len(table))
        for event in range(inner, count):
            failed[event] = 255 * (row >> (event - inner) & 1)
        table[row] = logic.top_occurs(failed, table.shape[1])
    probability = None
    if logic.chances is not None:
        within, between = _weights(logic.chances[:inner]), _weights(logic.chances[inner:])
        probability = min(math.fsum(between * [within[row].sum() for row in table]), 1.0)
    method = f"Enumeration of all {table.size:,} states"
    return Calculation(probability, _count_minimal(table, count, control), method)


def _weights(chances: Floats) -> Floats:
    weights = np.ones(1)
    for occurs, absent in chances:
        weights = np.concatenate([weights * absent, weights * occurs])
    return weights


def _count_minimal(table: Flags, event_count: int, control: Control) -> dict[int, int]:
    """A state is minimal if the top occurs in it, and in none with only some of its failures."""
    above_a_cut = np.zeros(table.size, bool)
    for event in range(event_count):
        control.raise_if_stopped()
        above, occurs = (each.reshape(-1, 2, 1 << event) for each in (above_a_cut, table))
        above[:, 1] |= above[:, 0] | occurs[:, 0]
    counts: Counter[int] = Counter()
    for row, (occurs, above) in enumerate(
        zip(table, above_a_cut.reshape(table.shape), strict=True)
    ):
        orders = np.bitwise_count(np.flatnonzero(occurs & ~above)) + row.bit_count()
        counts.update(orders.tolist())
    return dict(counts)
