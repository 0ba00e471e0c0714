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


def cut_set_unions(
    cut_sets: Forest, probabilities: Probabilities, allowance: int, memory: Memory
) -> tuple[Floats, Flags]:
    """Return, for each level, P(a cut set with it occurs | it occurs), and whether that is exact."""
    of_level = probabilities.of_level[:, OCCURS].copy()
    modules = cut_sets.modules
    # A coherent module of events alone, or of such modules, equals the union of its cut sets.
    if not modules[:, layout.COHERENT].all():
        of_level[modules[:, layout.OUTER_LEVEL]] = np.nan
    rest = _exact_within_modules(cut_sets, of_level, allowance, memory)
    exact = ~np.isnan(rest)
    summed = np.zeros(len(rest))
    node_count = len(cut_sets.nodes)
    unions.summed_unions(
        cut_sets, of_level, memory.zeros(node_count), memory.zeros(node_count), summed
    )
    rest = np.where(exact, rest, np.minimum(summed, 1))
    rest[-1], exact[-1] = 1, True
    for first, end, outer in modules[::-1, layout.FIRST_LEVEL : layout.OUTER_LEVEL + 1].tolist():
        rest[first:end] *= rest[outer]
        exact[first:end] &= exact[outer]
    return rest, exact | (rest == 0)


def _exact_within_modules(
    cut_sets: Forest, of_level: Floats, allowance: int, memory: Memory
) -> Floats:
    rest = np.full(len(of_level), np.nan)
    modules = cut_sets.modules.astype(np.int64)
    level_counts = modules[:, layout.LEVEL_END] - modules[:, layout.FIRST_LEVEL]
    node_counts = modules[:, layout.MAIN_END] - modules[:, layout.FIRST_NODE]
    if level_counts @ node_counts > allowance:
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
