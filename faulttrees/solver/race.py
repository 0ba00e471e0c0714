"""Builds a batch under several variable orders by turns, until one of them finishes.

Turns are measured in steps, not in time, so the same order wins on every machine.
"""

from bisect import bisect_right
from collections.abc import Sequence
from functools import cmp_to_key

import numpy as np

from analyses.kinds.errors import BudgetExceededError
from faulttrees.solver.kernels import bdd
from faulttrees.solver.kernels.bdd import Build, Program
from faulttrees.solver.kernels.compilation import Ints
from faulttrees.solver.memory import Memory
from faulttrees.solver.workspace import Workspace

FIRST_ALLOWANCE = 1 << 12
ALLOWANCE_GROWTH = 1.3
# Of the allowance, by rank. No order stands still, as one that starts badly may end well.
SHARES = (1, 0.3, 0.15, 0.1)

# The slot and the input of it that a build has reached.
Position = tuple[int, int]


class Contender:
    """One variable order, and its build so far."""

    def __init__(self, program: Program, levels: Ints, memory: Memory) -> None:
        self.program = program
        self.levels = levels
        widest = int(np.diff(program.starts).max()) + 1
        self.workspace = Workspace(memory, program.variable_count)
        self.build = Build(
            level_of_slot=levels,
            edge_of_slot=np.zeros(len(program.thresholds), np.int32),
            cursor=np.zeros(bdd.CURSOR_SIZE, np.int64),
            operands=np.zeros(widest, np.int64),
            at_least=np.zeros(widest, np.int32),
        )
        self.build.cursor[bdd.NEXT_SLOT] = 1
        self.steps = [0]
        self.positions: list[Position] = [(0, 0)]

    def work(self, until_steps: float) -> bool:
        """Return whether the build is finished."""
        if until_steps <= self.steps[-1]:
            return False
        finished = self.workspace.work(
            lambda table: bdd.build_slots(table, self.program, self.build), until_steps
        )
        cursor = self.build.cursor.tolist()
        self.steps.append(self.workspace.steps)
        self.positions.append((cursor[bdd.NEXT_SLOT], cursor[bdd.NEXT_INPUT]))
        return finished

    def lead_over(self, other: "Contender") -> int:
        """Compare how far both had come for the same effort."""
        effort = min(self.steps[-1], other.steps[-1])
        own, others = (
            (rival.positions[bisect_right(rival.steps, effort) - 1], rival.steps[-1])
            for rival in (self, other)
        )
        return (own > others) - (own < others)


def race(program: Program, orders: Sequence[Ints], memory: Memory) -> Contender:
    """Return the first to finish.

    When memory runs short, the last in rank leaves. If even the leader does not fit by itself,
    the runner-up starts again alone; after that, BudgetExceededError is raised.
    """
    running = [Contender(program, levels, memory) for levels in orders]
    runner_up: Ints | None = None
    allowance = float(FIRST_ALLOWANCE)
    while True:
        running.sort(key=cmp_to_key(Contender.lead_over), reverse=True)
        memory.advance(running[0].positions[-1][0] / len(program.thresholds))
        try:
            for rank in range(len(running)):
                if running[rank].work(max(allowance * SHARES[rank], FIRST_ALLOWANCE)):
                    return running[rank]
            allowance *= ALLOWANCE_GROWTH
            continue
        except BudgetExceededError:
            if len(running) == 1 and runner_up is None:
                raise
        # Outside the handler, whose traceback would keep the tables alive.
        dropped = running.pop().levels
        if running:
            runner_up = dropped
        elif runner_up is not None:
            running.append(Contender(program, runner_up, memory))
            runner_up, allowance = None, FIRST_ALLOWANCE
