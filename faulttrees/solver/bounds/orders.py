"""Orders of the variables for a sweep to try."""

from collections.abc import Iterator

import numpy as np

from faulttrees.solver.circuit import Circuit
from faulttrees.solver.modules import Batch, Partition
from faulttrees.solver.orders import Orders


def candidate_orders(circuit: Circuit, top: int) -> Iterator[list[int]]:
    """Each lists the nodes of all events, which must all lie below the top."""
    partition = Partition(circuit, top, [False] * len(circuit.inputs))
    batch = Batch(partition, partition.modules)
    for levels in Orders(batch).rivals():
        order = [batch.variables[slot] for slot in np.argsort(levels[1:]).tolist()]
        yield order
        yield order[::-1]
