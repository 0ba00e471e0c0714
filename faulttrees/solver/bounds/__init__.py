"""Guaranteed bounds and the leading cut sets, for a tree whose decision diagram does not fit."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cache

import numpy as np

from analyses.kinds.control import Control
from analyses.kinds.errors import BudgetExceededError
from faulttrees.solver.bounds.leading_sets import LeadingSets, find_leading_sets, union_floor
from faulttrees.solver.bounds.networks import network_of
from faulttrees.solver.bounds.orders import annealed
from faulttrees.solver.bounds.parts import bound_modules
from faulttrees.solver.bounds.sweep import Sweep
from faulttrees.solver.circuit import Circuit
from faulttrees.solver.kernels.compilation import Floats
from faulttrees.solver.memory import Memory
from faulttrees.solver.modules import Partition
from faulttrees.solver.simplify import simplify

METHOD = (
    "The decision diagram outgrew the memory budget, so the probability is bounded: by Shannon "
    "expansion that drops the states with the least at stake and counts them against each bound. "
    "Both bounds are guaranteed."
)
# A step is about half a nanosecond's work.
STEPS_PER_MEGABYTE = 80_000_000
_SHARE_FOR_CUT_SETS = 0.08
# The lower bound from cut sets takes the square of their number in steps.
_SETS_FOR_FLOOR_PER_ROOT_STEP = 0.04


@dataclass(frozen=True)
class Bounded:
    lower: float
    upper: float
    # Indices of events. Each is a minimal cut set, and the likeliest comes first.
    cut_sets: list[list[int]]
    # Every minimal cut set that is likelier is listed; 0 if there are no others at all.
    complete_above: float
    coherent: bool
    method: str


def bound(
    circuit: Circuit, top: int, of_event: Floats, wanted_cut_sets: int, memory: Memory
) -> Bounded:
    """Return lower <= P(top) <= upper, for independent events with the chances in `of_event`.

    Modules are solved from the inside out, each to an interval (see `parts` and, for the proof,
    `sweep`). In a coherent tree every cut set implies the top, so their union is a lower bound too.
    Every result is rounded outwards by more than its operations can have erred. The work is set by
    the memory budget and counted in steps, so it repeats exactly.
    """
    steps, started = _steps_for(memory), memory.control.progress
    halfway = started + (1 - started) * (1 - _SHARE_FOR_CUT_SETS)
    memory.begin("bounding the probability", started, until=halfway)
    simple, is_module = simplify(circuit, top, keep_gates=False)
    partition = Partition(simple.circuit, simple.top, is_module)
    coherent = all(module.coherent for module in partition.modules)
    lower, upper = bound_modules(
        partition, of_event, memory, steps * (1 - _SHARE_FOR_CUT_SETS)
    ).occurs

    memory.begin("finding the leading cut sets", halfway, until=1)
    occurs = of_event[:, 0].copy()
    for_floor = int(_SETS_FOR_FLOOR_PER_ROOT_STEP * steps**0.5)
    floor_may_help = coherent and lower < 0.99 * upper
    wanted = max(wanted_cut_sets, for_floor * floor_may_help)
    leading = leading_cut_sets(circuit, top, of_event, wanted, memory)
    if floor_may_help:
        lower = max(lower, union_floor(leading.sets[:for_floor], occurs))
    listed = leading.shortened(wanted_cut_sets, occurs)
    return Bounded(lower, upper, listed.sets, listed.complete_above, coherent, METHOD)


def leading_cut_sets(
    circuit: Circuit, top: int, of_event: Floats, wanted: int, memory: Memory
) -> LeadingSets:
    """Find only the cut sets, as for a tree whose probability is known."""
    if wanted:
        occurs, steps = of_event[:, 0].copy(), _steps_for(memory) * _SHARE_FOR_CUT_SETS
        simple, _ = simplify(circuit, top, keep_gates=False)
        with suppress(BudgetExceededError):
            found = find_leading_sets(simple.circuit, simple.top, occurs, wanted, memory, steps)
            return found.shortened(wanted, occurs)
    return LeadingSets([], 1.0)


def _steps_for(memory: Memory) -> float:
    return float(STEPS_PER_MEGABYTE * max(memory.control.memory_mb, 1))


@cache
def warm_up() -> None:
    """Load the kernels that only bounding uses, compiling those that are not in the cache."""
    size = 12
    circuit, memory = Circuit(size), Memory(Control())
    top = circuit.at_least(size // 2, range(2, 2 * size + 2, 2))
    network = network_of(circuit, top, range(1, size + 1))
    occurs, weights = np.full(size, 0.5), np.full((2 * size + 2, 2), 0.5)
    Sweep(network, weights, memory, 1, np.ones(size)).run((0, 0))
    annealed(network, weights, memory, 1)
    union_floor(find_leading_sets(circuit, top, occurs, 1, memory, 1e6).sets, occurs)
