"""A circuit of AND gates alone, whose variables are numbered in the order of their turns."""

from typing import NamedTuple

from faulttrees.solver.kernels.compilation import Ints


class Network(NamedTuple):
    """Node 0 is unused, the variables come next, and every gate follows its inputs.

    A literal is twice a node, plus 1 if negated. The last node is the top.
    """

    variable_count: int
    # No variable counts towards the top in one place and against it in another.
    unate: bool
    # The inputs of a node are `literals[starts[node] : starts[node + 1]]`.
    starts: Ints
    literals: Ints
    # For each input, the last variable that it shares with another input of its gate, or 0.
    shared_until: Ints
    # For each node, the first and the last variable below it.
    first: Ints
    last: Ints
    # For each literal, whether the top uses it once all negations are moved to the variables.
    used: Ints
