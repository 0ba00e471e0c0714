"""The probability of every node of a forest of binary decision diagrams."""

from faulttrees.solver.kernels.compilation import Floats, inlined, kernel
from faulttrees.solver.kernels.forest import FIRST_NODE, NODE_END, OUTER_LEVEL, ROOT, Forest
from faulttrees.solver.kernels.table import HIGH, LEVEL, LOW

# Both are carried, as 1 - p would lose all digits of a complement near 0.
OCCURS, ABSENT = range(2)
SMALLEST_POSITIVE = 5e-324


@inlined
def weighted(occurs: float, high: float, absent: float, low: float) -> float:
    """Return occurs * high + absent * low, which underflow must not make impossible."""
    value = occurs * high + absent * low
    if value == 0 and ((occurs > 0 and high > 0) or (absent > 0 and low > 0)):
        return SMALLEST_POSITIVE
    return value


@kernel
def evaluate(forest: Forest, of_level: Floats, of_node: Floats) -> None:
    """P(node) = p P(high) + (1 - p) P(low). Also fills in the levels that stand for modules."""
    of_node[0, OCCURS], of_node[0, ABSENT] = 0, 1
    of_node[1, OCCURS], of_node[1, ABSENT] = 1, 0
    nodes = forest.nodes
    for module in forest.modules:
        for node in range(module[FIRST_NODE], module[NODE_END]):
            level, high, low = nodes[node, LEVEL], nodes[node, HIGH], nodes[node, LOW]
            occurs, absent = of_level[level, OCCURS], of_level[level, ABSENT]
            for state in (OCCURS, ABSENT):
                of_node[node, state] = weighted(
                    occurs, of_node[high, state], absent, of_node[low, state]
                )
        for state in (OCCURS, ABSENT):
            of_level[module[OUTER_LEVEL], state] = of_node[module[ROOT], state]
