"""The two classic approximations, over all minimal cut sets and without listing them."""

import itertools
import math

import numpy as np

from faulttrees.solver import cut_sets
from faulttrees.solver.kernels.compilation import Floats
from faulttrees.solver.kernels.forest import Forest
from faulttrees.solver.kernels.sums import sum_products
from faulttrees.solver.levels import place_events
from faulttrees.solver.memory import Memory
from faulttrees.solver.probability import settle

# With this many sets likelier than a half, the product of their complements is below 1e-19.
_ENOUGH_LIKELY_SETS = 64
_NEGLIGIBLE = 1e-15


def total_probability(sets: Forest, probabilities: Floats, memory: Memory) -> float:
    """The rare-event sum: the sum over the sets C of P(C)."""
    of_level = np.zeros(len(sets.variables) + 1)
    place_events(sets, probabilities, of_level)
    return sum_products(sets, of_level, memory.zeros(len(sets.nodes)))


def upper_bound(sets: Forest, probabilities: Floats, memory: Memory) -> float:
    """The minimal cut set upper bound: 1 - the product of (1 - P(C)).

    As -ln(1 - x) is the sum of x^k / k, the logarithm of the product is a series of rare-event
    sums over the probabilities to the power k. Likely sets, which would slow it, are taken out.
    """
    wanted = _ENOUGH_LIKELY_SETS if np.any(probabilities > 0.5) else 1
    likeliest = cut_sets.likeliest(sets, probabilities, wanted, memory)
    likely = [p for events in likeliest if (p := math.prod(probabilities[events].tolist())) > 0.5]
    if 1 in likely:
        return 1.0
    hazard = -math.fsum(math.log1p(-p) for p in likely)
    for power in itertools.count(1):
        all_sets = total_probability(sets, probabilities**power, memory)
        term = (all_sets - math.fsum(p**power for p in likely)) / power
        hazard += term
        if term <= _NEGLIGIBLE * hazard or math.exp(-hazard) < _NEGLIGIBLE**2:
            break
    return settle(-math.expm1(-hazard), max(math.exp(-hazard), _NEGLIGIBLE**2))
