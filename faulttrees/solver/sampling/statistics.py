"""What is told about the outcomes of the trials, which come sorted."""

import math
from statistics import NormalDist

import numpy as np

from faulttrees.model.uncertainty import Bins, TargetMet
from faulttrees.solver.kernels.compilation import Floats

QUANTILES = (0.01, 0.05, 0.25, 0.5, 0.75, 0.95, 0.99)
_MOST_BINS = 60
# From this ratio of the highest outcome to the lowest, equal bins would hide the shape.
_LOGARITHMIC_FROM = 30
# Outcomes closer than this differ by rounding alone.
_SAME = 1e-12
_CONFIDENCE_SCORE = NormalDist().inv_cdf(0.975)
_PART = 1 << 14


def mean_and_deviation(outcomes: Floats) -> tuple[float, float]:
    if outcomes[0] == outcomes[-1]:
        return float(outcomes[0]), 0.0
    mean, scale = float(outcomes.mean()), float(outcomes[-1])
    # In parts, to need no second array; and scaled, as the square of 1e-200 would be 0.
    parts = (outcomes[first : first + _PART] for first in range(0, len(outcomes), _PART))
    squares = math.fsum(np.square((part - mean) / scale).sum() for part in parts)
    return mean, scale * math.sqrt(squares / (len(outcomes) - 1))


def quantiles(outcomes: Floats) -> dict[str, float]:
    """Interpolate between the two outcomes around the rank share (n - 1)."""
    found = {}
    for share in QUANTILES:
        rank, fraction = divmod(share * (len(outcomes) - 1), 1)
        low, high = outcomes[int(rank) : int(rank) + 2].tolist()
        found[str(share)] = low + fraction * (high - low)
    return found


def histogram(outcomes: Floats) -> Bins | None:
    lowest, highest = outcomes[0], outcomes[-1]
    if highest - lowest <= _SAME * highest:
        return None
    logarithmic = bool(0 < _LOGARITHMIC_FROM * lowest < highest)
    spread = np.geomspace if logarithmic else np.linspace
    edges = spread(lowest, highest, min(_MOST_BINS, math.isqrt(len(outcomes))) + 1)
    below = [0, *np.searchsorted(outcomes, edges[1:-1]), len(outcomes)]
    shares = np.diff(below) / len(outcomes)
    return Bins(edges=edges.tolist(), shares=shares.tolist(), logarithmic=logarithmic)


def target_met(outcomes: Floats, target: float) -> TargetMet:
    """Wilson's interval: (k + z^2 / 2 +- z sqrt(k (n - k) / n + z^2 / 4)) / (n + z^2)."""
    count, met = len(outcomes), int(np.searchsorted(outcomes, target, side="right"))
    square = _CONFIDENCE_SCORE**2
    centre = met + square / 2
    margin = _CONFIDENCE_SCORE * math.sqrt(met * (count - met) / count + square / 4)
    return TargetMet(
        target=target,
        probability=met / count,
        lower=(centre - margin) / (count + square) if met else 0,
        upper=(centre + margin) / (count + square) if met < count else 1,
    )
