"""A node table that grows, and that kernels work in a slice at a time."""

import math
from collections.abc import Callable

import numpy as np

from faulttrees.solver.kernels import table as layout
from faulttrees.solver.kernels.compilation import Ints
from faulttrees.solver.kernels.forest import TERMINAL_COUNT, copy_diagrams
from faulttrees.solver.kernels.table import Table
from faulttrees.solver.memory import Memory

FIRST_CAPACITY = 1 << 12
# Edges are twice an index, in 31 bits.
LARGEST_CAPACITY = 1 << 30
# Some tens of milliseconds, after which a request to stop is seen.
STEPS_PER_SLICE = 1 << 19
NODE_BYTES = 12


class Workspace:
    def __init__(self, memory: Memory, level_count: int) -> None:
        self.memory = memory
        nodes = memory.zeros((FIRST_CAPACITY, 3), np.int32)
        nodes[0, layout.LEVEL] = layout.TERMINAL_LEVEL
        counters = np.zeros(layout.COUNTER_COUNT, np.int64)
        counters[layout.NODE_COUNT] = 1
        self.table = Table(
            nodes=nodes,
            unique=memory.zeros(2 * FIRST_CAPACITY, np.uint32),
            cache=memory.zeros((FIRST_CAPACITY, 3), np.int32),
            stack=memory.zeros((level_count + 1, layout.FRAME_SIZE), np.int32),
            counters=counters,
        )

    @property
    def steps(self) -> int:
        """The operations computed so far: a measure of work that is the same on any machine."""
        return int(self.table.counters[layout.STEPS])

    @property
    def node_count(self) -> int:
        return int(self.table.counters[layout.NODE_COUNT])

    def work(self, advance: Callable[[Table], bool], until_steps: float = math.inf) -> bool:
        """Call a resumable kernel until it is done, which is returned, or the steps are spent."""
        while self.steps < until_steps:
            self.memory.control.raise_if_stopped()
            limit = math.ceil(min(until_steps, self.steps + STEPS_PER_SLICE))
            self.table.counters[layout.STEP_LIMIT] = limit
            if advance(self.table):
                return True
            if self.steps < limit:
                self._grow()
        return False

    def _grow(self) -> None:
        """Double the table. If the budget refuses, what is left is still sound."""
        capacity, count = 2 * len(self.table.nodes), self.node_count
        # The old index goes first, so copying the nodes takes no more room than the end result.
        added = self.table.nodes.nbytes + self.table.unique.nbytes
        if capacity > LARGEST_CAPACITY or added > self.memory.free:
            raise self.memory.control.out_of_memory(self.memory.activity)
        self.table = self.table._replace(unique=np.zeros(0, np.uint32))
        nodes = self.memory.zeros((capacity, 3), np.int32)
        nodes[:count] = self.table.nodes[:count]
        self.table = self.table._replace(nodes=nodes)
        self.table = self.table._replace(unique=self.memory.zeros(2 * capacity, np.uint32))
        layout.index_nodes(nodes, count, self.table.unique)
        rows = capacity // 2
        if rows > len(self.table.cache) and rows * NODE_BYTES <= self.memory.free:
            cache = self.memory.zeros((rows, 3), np.int32)
            layout.move_cache(self.table.cache, cache)
            self.table = self.table._replace(cache=cache)

    def extract(self, roots: Ints) -> tuple[Ints, Ints, Ints]:
        """End the work. Return the nodes below the roots, each root's index and its nodes' end."""
        table = self.table._replace(unique=np.zeros(0, np.uint32), cache=np.zeros((0, 3), np.int32))
        edge_count = 2 * self.node_count
        del self.table
        index_of = self.memory.zeros(edge_count, np.int32)
        room = max(min(edge_count, self.memory.free // NODE_BYTES), TERMINAL_COUNT)
        roomy = self.memory.zeros((room, 3), np.int32)
        roomy[:TERMINAL_COUNT, layout.LEVEL] = layout.TERMINAL_LEVEL
        ends = np.zeros(len(roots), np.int32)
        if not copy_diagrams(table, roots, index_of, roomy, ends):
            raise self.memory.control.out_of_memory(self.memory.activity)
        indices = index_of[roots]
        del table, index_of
        nodes = self.memory.zeros((int(ends[-1]), 3), np.int32)
        nodes[:] = roomy[: len(nodes)]
        return nodes, indices, ends
