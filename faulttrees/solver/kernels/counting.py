"""Counting the sets of a forest of zero-suppressed diagrams by their order."""

import math

import numpy as np
from numpy.typing import NDArray

from faulttrees.solver.kernels.compilation import Floats, Ints, Longs, inlined, kernel
from faulttrees.solver.kernels.forest import FIRST_NODE, MAIN_END, ROOT, Forest
from faulttrees.solver.kernels.table import HIGH, LEVEL, LOW

SHORTEST, LONGEST = range(2)
# The shortest order of a node without sets; its longest is -1.
_NO_ORDER = 2**30
# Below this many binary digits of difference, the smaller term still changes a sum.
_NEGLIGIBLE_BITS = 60


@inlined
def inner_root(forest: Forest, level: int) -> int:
    """Return the root of the module at this level, or -1 if an event is there."""
    variable = forest.variables[level]
    return -1 if variable >= 0 else forest.modules[-1 - variable, ROOT]


@kernel
def measure(forest: Forest, orders: Ints, log2_counts: Floats) -> None:
    """Find the range of orders of each node's sets, and roughly how many sets it has."""
    orders[0, SHORTEST], orders[0, LONGEST], log2_counts[0] = _NO_ORDER, -1, -np.inf
    orders[1, SHORTEST], orders[1, LONGEST], log2_counts[1] = 0, 0, 0
    nodes = forest.nodes
    for module in forest.modules:
        for node in range(module[FIRST_NODE], module[MAIN_END]):
            high, low = nodes[node, HIGH], nodes[node, LOW]
            shortest, longest, bits = 1, 1, 0.0
            inner = inner_root(forest, nodes[node, LEVEL])
            if inner >= 0:
                shortest, longest = orders[inner, SHORTEST], orders[inner, LONGEST]
                bits = log2_counts[inner]
            if longest < 0 or orders[high, LONGEST] < 0:
                orders[node, SHORTEST] = orders[low, SHORTEST]
                orders[node, LONGEST], log2_counts[node] = orders[low, LONGEST], log2_counts[low]
                continue
            orders[node, SHORTEST] = min(shortest + orders[high, SHORTEST], orders[low, SHORTEST])
            orders[node, LONGEST] = max(longest + orders[high, LONGEST], orders[low, LONGEST])
            larger = max(bits + log2_counts[high], log2_counts[low])
            gap = abs(bits + log2_counts[high] - log2_counts[low])
            log2_counts[node] = larger + (math.log2(1 + 2**-gap) if gap < _NEGLIGIBLE_BITS else 0)


@kernel
def count_sets(
    forest: Forest, orders: Ints, starts: Longs, counts: NDArray[np.uint64], modulus: np.uint64
) -> None:
    """C(node) = C(variable) C(high) + C(low), as polynomials in the order, modulo a number.

    An event is the polynomial z. The modulus is below 2^32, or 0 for 2^64.
    The coefficients of a node begin at `starts[node]`, with that of its shortest order.
    """
    counts[starts[1]] = 1
    nodes = forest.nodes
    for module in forest.modules:
        for node in range(module[FIRST_NODE], module[MAIN_END]):
            high, low = nodes[node, HIGH], nodes[node, LOW]
            for place in range(starts[node], starts[node + 1]):
                counts[place] = 0
            order_zero = starts[node] - orders[node, SHORTEST]
            for offset in range(starts[low + 1] - starts[low]):
                counts[order_zero + orders[low, SHORTEST] + offset] = counts[starts[low] + offset]
            inner = inner_root(forest, nodes[node, LEVEL])
            # An event is the true terminal, shifted by one order.
            inner, shift = (1, 1) if inner < 0 else (inner, orders[inner, SHORTEST])
            for term in range(starts[inner + 1] - starts[inner]):
                factor = counts[starts[inner] + term]
                first = order_zero + shift + term + orders[high, SHORTEST]
                for offset in range(starts[high + 1] - starts[high]):
                    total = counts[first + offset] + factor * counts[starts[high] + offset]
                    counts[first + offset] = total % modulus if modulus else total
