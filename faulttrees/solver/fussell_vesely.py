"""The probability that a minimal cut set with an event occurs.

The exact value takes one more decision diagram for each variable, which can cost far more than
the whole analysis. So it has an allowance of work, beyond which an upper bound is given.
"""

from contextlib import suppress

import numpy as np

from analyses.kinds.errors import BudgetExceededError
from faulttrees.solver.kernels import forest as layout
from faulttrees.solver.kernels import unions
from faulttrees.solver.kernels.compilation import Flags, Floats
from faulttrees.solver.kernels.forest import Forest
from faulttrees.solver.kernels.probability import OCCURS
from faulttrees.solver.kernels.table import Table
from faulttrees.solver.memory import Memory
from faulttrees.solver.probability import Probabilities
from faulttrees.solver.workspace import Workspace

# Each level visits each node of its module. This spares an attempt that is bound to fail.
_STEPS_PER_VISIT = 16


def cut_set_unions(
    cut_sets: Forest, probabilities: Probabilities, allowance: int, memory: Memory
) -> tuple[Floats, Flags]:
    """Return P(a cut set with it occurs | it occurs) for each level, and whether that is exact."""
    of_level = probabilities.of_level[:, OCCURS].copy()
    modules = cut_sets.modules
    # Only in a coherent tree does a module occur just when one of its cut sets does.
    coherent = modules[:, layout.COHERENT].all()
    if not coherent:
        of_level[modules[:, layout.OUTER_LEVEL]] = np.nan
    rest = _exact_within_modules(cut_sets, of_level, allowance, memory)
    exact = ~np.isnan(rest)
    if not exact[:-1].all():
        rest = np.where(exact, rest, np.minimum(_sums(cut_sets, of_level, memory), 1))
        set_counts = _sums(cut_sets, np.ones(len(rest)), memory)
        exact |= coherent & (set_counts == 1)
    rest[-1], exact[-1] = 1, True
    for first, end, outer in modules[::-1, layout.FIRST_LEVEL : layout.OUTER_LEVEL + 1].tolist():
        rest[first:end] *= rest[outer]
        exact[first:end] &= exact[outer]
    return rest, exact | (rest == 0)


def _sums(cut_sets: Forest, of_level: Floats, memory: Memory) -> Floats:
    sums, reach = memory.zeros((2, len(cut_sets.nodes)))
    summed = np.zeros(len(of_level))
    unions.summed_unions(cut_sets, of_level, sums, reach, summed)
    return summed


def _exact_within_modules(
    cut_sets: Forest, of_level: Floats, allowance: int, memory: Memory
) -> Floats:
    rest = np.full(len(of_level), np.nan)
    modules = cut_sets.modules.astype(np.int64)
    level_counts = modules[:, layout.LEVEL_END] - modules[:, layout.FIRST_LEVEL]
    node_counts = modules[:, layout.MAIN_END] - modules[:, layout.FIRST_NODE]
    if _STEPS_PER_VISIT * (level_counts @ node_counts) > allowance:
        return rest
    with suppress(BudgetExceededError):
        work = unions.Unions(
            cursor=np.zeros(unions.CURSOR_SIZE, np.int64),
            of_all=memory.zeros(len(cut_sets.nodes), np.int32),
            with_variable=memory.zeros(len(cut_sets.nodes), np.int32),
            of_level=of_level,
            rest=rest,
        )
        of_table_node = np.zeros(0)

        def advance(table: Table) -> bool:
            nonlocal of_table_node
            if len(of_table_node) < len(table.nodes):
                of_table_node, work.cursor[unions.EVALUATED] = memory.zeros(len(table.nodes)), 0
            return unions.exact_unions(table, cut_sets, work, of_table_node)

        Workspace(memory, len(cut_sets.variables)).work(advance, allowance)
    return rest
