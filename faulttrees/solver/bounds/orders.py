"""Orders of the variables for a sweep to try. Any order is sound; a good one loses less."""

import numpy as np

from faulttrees.solver.bounds.sweep import ceilings_of
from faulttrees.solver.circuit import Circuit
from faulttrees.solver.kernels.annealing import BEST, Annealing, anneal
from faulttrees.solver.kernels.compilation import Floats
from faulttrees.solver.kernels.network import Network
from faulttrees.solver.kernels.states import MOST
from faulttrees.solver.memory import Memory
from faulttrees.solver.modules import Batch, Partition
from faulttrees.solver.orders import Orders

_MOST_CRITICAL = 12
_LEAST_CRITICALITY = 0.015
# Steps to evaluate an input or a node once.
STEPS_PER_ELEMENT = 10
_STEPS_PER_SLICE = 100_000_000
_TEMPERATURES = np.geomspace(0.02, 0.0007, 20).tolist()
_SAMPLES = 4096
# Signals depend on each other, so together they have far less than the sum of their entropies.
_ENTROPY_SHARE = 0.3


def rival_orders(circuit: Circuit, top: int) -> list[list[int]]:
    """The exact solver's heuristics. Each lists the nodes of all events below the top."""
    partition = Partition(circuit, top, [False] * len(circuit.inputs))
    batch = Batch(partition, partition.modules)
    return [
        [batch.variables[slot] for slot in np.argsort(levels[1:]).tolist()]
        for levels in Orders(batch).rivals()
    ]


def size_of(network: Network) -> int:
    return len(network.literals) + len(network.first)


def critical_variables(network: Network, weights: Floats, memory: Memory) -> list[int]:
    """Return those without which the top's ceiling falls most.

    Taken first, they end most of the mass at once, and tighten the ceilings of the rest.
    """
    whole, changed, falls = ceilings_of(network, weights)[-2], weights.copy(), []
    for variable in range(1, network.variable_count + 1):
        memory.control.raise_if_stopped()
        literals = slice(2 * variable, 2 * variable + 2)
        changed[literals, MOST] = 0, 1
        falls.append((whole - ceilings_of(network, changed)[-2], variable))
        changed[literals] = weights[literals]
    falls.sort(reverse=True)
    return [each for fall, each in falls[:_MOST_CRITICAL] if fall > _LEAST_CRITICALITY * whole]


def annealed(network: Network, weights: Floats, memory: Memory, steps: float) -> list[int]:
    """Return the network's variables in an order that is likely to have fewer states."""
    count = network.variable_count
    complete, awaited, chosen, pending = memory.zeros((4, len(network.first)), np.int32)
    work = Annealing(
        entropies=_ENTROPY_SHARE * _entropies(network, weights, memory),
        orders=np.tile(np.arange(1, count + 1, dtype=np.int32), (BEST + 1, 1)),
        complete=complete,
        awaited=awaited,
        chosen=chosen,
        pending=pending,
        changes=np.zeros(count),
        random_state=np.ones(1, np.int64),
    )
    slices = 1 + int(steps / len(_TEMPERATURES) / _STEPS_PER_SLICE)
    moves = int(steps / (len(_TEMPERATURES) * slices * STEPS_PER_ELEMENT * size_of(network)))
    for temperature in _TEMPERATURES:
        for _ in range(slices):
            memory.control.raise_if_stopped()
            anneal(network, work, moves, temperature)
    return [int(variable) for variable in work.orders[BEST]]


def _entropies(network: Network, weights: Floats, memory: Memory) -> Floats:
    """Return 2 ln(sqrt(p) + sqrt(1 - p)) of each node, with p from a fixed sample.

    This is Rényi's entropy of order 1/2, which weighs the rare states more than Shannon's does.
    """
    random = np.random.default_rng(0)
    occurs = memory.zeros((len(network.first), _SAMPLES // 8), np.uint8)
    for variable in range(1, network.variable_count + 1):
        occurs[variable] = np.packbits(random.random(_SAMPLES) < weights[2 * variable, MOST])
    for gate in range(network.variable_count + 1, len(occurs)):
        literals = network.literals[network.starts[gate] : network.starts[gate + 1]]
        negations = (255 * (literals & 1)).astype(np.uint8)[:, None]
        occurs[gate] = np.bitwise_and.reduce(occurs[literals >> 1] ^ negations)
    chances = (np.bitwise_count(occurs, out=occurs).sum(axis=1) + 0.5) / (_SAMPLES + 1)
    return np.asarray(2 * np.log(np.sqrt(chances) + np.sqrt(1 - chances)))
