"""Spends a module's steps: short sweeps choose an order, and a long one follows it."""

from contextlib import suppress

import numpy as np

from analyses.kinds.errors import BudgetExceededError
from faulttrees.solver.bounds.intervals import UNKNOWN, Chances
from faulttrees.solver.bounds.networks import network_of
from faulttrees.solver.bounds.orders import candidate_orders
from faulttrees.solver.bounds.sweep import Sweep, ceiling_of, least_steps
from faulttrees.solver.circuit import Circuit
from faulttrees.solver.kernels.compilation import Floats
from faulttrees.solver.memory import Memory


def sweep_best_order(
    circuit: Circuit,
    top: int,
    of_event: Floats,
    memory: Memory,
    steps: float,
    progress: tuple[float, float],
) -> tuple[Chances, float]:
    """Return the bounds and the steps spent."""
    chances, spent, tried = UNKNOWN, 0.0, []
    for order in candidate_orders(circuit, top):
        network = network_of(circuit, top, order)
        weights = np.vstack([np.zeros((2, 2)), *of_event[np.array(order) - 1]])
        chances = chances.within(ceiling_of(network, weights))
        if spent + least_steps(network) > steps / 2:
            break
        with suppress(BudgetExceededError):
            allowed = max(steps / 100, least_steps(network))
            sweep = Sweep(network, weights, memory, allowed, np.ones(len(order)))
            swept = sweep.run((progress[0], progress[0]))
            del sweep
            chances, spent = chances.within(swept.chances), spent + swept.steps
            tried.append((swept.chances.gap, network, weights))
    if tried:
        _, network, weights = min(tried, key=lambda each: each[0])
        shares = np.ones(network.variable_count)
        swept = Sweep(network, weights, memory, max(steps - spent, 1), shares).run(progress)
        chances, spent = chances.within(swept.chances), spent + swept.steps
    return chances, spent
