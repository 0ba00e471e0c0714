"""Builds a batch under several variable orders by turns, until one of them finishes."""

from collections.abc import Sequence

import numpy as np

from analyses.kinds.errors import BudgetExceededError
from faulttrees.solver.kernels import bdd
from faulttrees.solver.kernels.bdd import Build, Program
from faulttrees.solver.kernels.compilation import Ints
from faulttrees.solver.memory import Memory
from faulttrees.solver.workspace import Workspace

FIRST_ALLOWANCE = 1 << 12
ALLOWANCE_GROWTH = 1.25


class Contender:
    """One variable order, and its build so far."""

    def __init__(self, program: Program, levels: Ints, memory: Memory) -> None:
        self.program = program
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

    @property
    def position(self) -> tuple[int, int]:
        return int(self.build.cursor[bdd.NEXT_SLOT]), int(self.build.cursor[bdd.NEXT_INPUT])

    def work(self, until_steps: float) -> bool:
        return self.workspace.work(
            lambda table: bdd.build_slots(table, self.program, self.build), until_steps
        )


def race(program: Program, orders: Sequence[Ints], memory: Memory) -> Contender:
    running = [Contender(program, levels, memory) for levels in orders]
    allowance = float(FIRST_ALLOWANCE)
    while True:
        running.sort(key=lambda contender: contender.position, reverse=True)
        memory.advance(running[0].position[0] / len(program.thresholds))
        try:
            for contender in running:
                if contender.work(allowance):
                    return contender
        except BudgetExceededError:
            if len(running) == 1:
                raise
            running.pop()
            continue
        allowance *= ALLOWANCE_GROWTH
