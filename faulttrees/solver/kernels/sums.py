"""Sums over all sets of a forest of zero-suppressed diagrams."""

from faulttrees.solver.kernels.compilation import Floats, kernel
from faulttrees.solver.kernels.forest import FIRST_NODE, MAIN_END, OUTER_LEVEL, ROOT, Forest
from faulttrees.solver.kernels.probability import weighted
from faulttrees.solver.kernels.table import HIGH, LEVEL, LOW


@kernel
def sum_products(forest: Forest, of_level: Floats, of_node: Floats) -> float:
    """S(node) = weight S(high) + S(low). Also fills in the levels that stand for modules."""
    of_node[0], of_node[1] = 0, 1
    nodes = forest.nodes
    for module in forest.modules:
        for node in range(module[FIRST_NODE], module[MAIN_END]):
            weight, high = of_level[nodes[node, LEVEL]], of_node[nodes[node, HIGH]]
            # The test keeps 0 times an overflow from becoming NaN.
            weight, high = (weight, high) if weight > 0 and high > 0 else (0.0, 0.0)
            of_node[node] = weighted(weight, high, 1.0, of_node[nodes[node, LOW]])
        of_level[module[OUTER_LEVEL]] = of_node[module[ROOT]]
    total: float = of_level[len(forest.variables)]
    return total
