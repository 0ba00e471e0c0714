"""Sets of event numbers, and their counts, as parts of a result."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from analyses.kinds.numbers import decimal_string
from faulttrees.model.results import CutSet
from faulttrees.solver.kernels.compilation import Floats
from faulttrees.solver.kernels.probability import SMALLEST_POSITIVE

# Covers the rounding in a difference of two sums, so that the figure stays a bound.
_ROUNDING = 1e-13


def describe_counts(by_order: Mapping[int, int]) -> dict[str, Any]:
    return {
        "count": decimal_string(sum(by_order.values())),
        "by_order": {str(order): decimal_string(count) for order, count in by_order.items()},
    }


def describe_sets(
    sets: Iterable[Sequence[int]], names: Sequence[str], probabilities: Floats | None
) -> list[CutSet]:
    """Return them likeliest first, then shortest first, then by name."""
    values = None if probabilities is None else probabilities.tolist()
    described = [
        CutSet(
            events=sorted([names[event] for event in events]),
            probability=None if values is None else product([values[event] for event in events]),
        )
        for events in sets
    ]
    return sorted(described, key=lambda one: (-(one.probability or 0), len(one.events), one.events))


def left_out_probability(total: float, count: int, listed: Sequence[CutSet]) -> float:
    """Bound what the sets that are not listed add, from the sum over all of them."""
    if count == len(listed):
        return 0
    rest = total - math.fsum(found.probability or 0 for found in listed)
    return min(max(rest, 0) + _ROUNDING * total, 1)


def product(factors: list[float]) -> float:
    """Sorts first, so that equal factors give equal digits. Only a factor of 0 gives 0."""
    factors.sort()
    return math.prod(factors, start=1.0) or (SMALLEST_POSITIVE if factors[0] else 0.0)
