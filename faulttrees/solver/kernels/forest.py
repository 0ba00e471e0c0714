"""Finished diagrams, one for each module, as flat arrays with every node after its branches."""

from typing import NamedTuple

from faulttrees.solver.kernels.compilation import Ints, inlined, kernel
from faulttrees.solver.kernels.table import HIGH, LEVEL, LOW, Table, branches_of, level_of

# Columns of a module. Nodes up to MAIN_END lie below the root; the rest serve other gates.
FIRST_NODE, MAIN_END, NODE_END, ROOT, FIRST_LEVEL, LEVEL_END, OUTER_LEVEL, COHERENT = range(8)
MODULE_SIZE = 8
TERMINAL_COUNT = 2


class Forest(NamedTuple):
    """Nodes 0 and 1 are the terminals. Branches are node indices, with no complement edges.

    Each module has its own runs of nodes and levels, and is the variable at OUTER_LEVEL of a
    later module. The last module is the top, and its OUTER_LEVEL is one past all others.
    """

    nodes: Ints
    modules: Ints
    # At each level, the index of its event, or -1 - the index of its module.
    variables: Ints


@inlined
def _copy_below(table: Table, root: int, index_of: Ints, nodes: Ints, count: int) -> int:
    path = table.stack
    path[0, 0], depth = root, 1
    while depth:
        edge = path[depth - 1, 0]
        high, low = branches_of(table, edge)
        if high > 1 and not index_of[high]:
            path[depth, 0] = high
            depth += 1
        elif low > 1 and not index_of[low]:
            path[depth, 0] = low
            depth += 1
        elif count == len(nodes):
            return -1
        else:
            nodes[count, LEVEL] = level_of(table, edge)
            nodes[count, HIGH], nodes[count, LOW] = index_of[high], index_of[low]
            index_of[edge] = count
            count += 1
            depth -= 1
    return count


@kernel
def copy_diagrams(table: Table, roots: Ints, index_of: Ints, nodes: Ints, ends: Ints) -> bool:
    """Copy what lies below each root, noting where its nodes end. False if `nodes` is too short."""
    index_of[1] = 1
    count = TERMINAL_COUNT
    for position, root in enumerate(roots):
        if root > 1 and not index_of[root]:
            count = _copy_below(table, root, index_of, nodes, count)
            if count < 0:
                return False
        ends[position] = count
    return True


@kernel
def append_nodes(source: Ints, target: Ints, node_shift: int, level_shift: int) -> None:
    for node in range(TERMINAL_COUNT, len(source)):
        target[node + node_shift, LEVEL] = source[node, LEVEL] + level_shift
        for branch in (HIGH, LOW):
            below = source[node, branch]
            target[node + node_shift, branch] = below + node_shift * (below >= TERMINAL_COUNT)
