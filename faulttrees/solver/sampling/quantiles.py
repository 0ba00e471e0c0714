"""Quantile functions that are cheap to apply to many deviates."""

from collections.abc import Sequence
from functools import cache, lru_cache
from statistics import NormalDist
from typing import Any

import numpy as np
from numpy.polynomial import polynomial

from faulttrees.solver.kernels import deviates
from faulttrees.solver.kernels.compilation import Floats
from reliability.expressions.distributions import DISTRIBUTIONS, Quantile

# Where each cubic meets its function, from 0 to 1 along its segment.
_KNOTS = np.array([0, 0.25, 0.75, 1])
_TO_CUBIC = np.linalg.inv(polynomial.polyvander(_KNOTS, 3)).T
# Beyond the normal quantile of the least tail.
_HIGHEST_SCORE = 8.25
_SCORE_STEP = 1 / 8
# Of a tabulated quantile, relative to its value.
_MOST_ERROR = 1e-7


@cache
def normal_cubics() -> Floats:
    parts = 1 << deviates.SEGMENT_BITS
    powers = 2.0 ** np.arange(np.log2(deviates.LEAST_TAIL), 0)
    tails = np.outer(powers, 1 + (np.arange(parts)[:, None] + _KNOTS) / parts).reshape(-1, 4)
    # The one segment that starts at 1/2 serves that share itself.
    cubics: Floats = np.vectorize(NormalDist().inv_cdf)(tails[: 1 - parts]) @ _TO_CUBIC
    return cubics


def quantile_of(name: str, arguments: Sequence[Any]) -> Quantile:
    """Gives NaN if the arguments make no distribution."""
    if all(isinstance(argument, float) or argument.ndim == 0 for argument in arguments):
        return _of_constants(name, *map(float, arguments))
    return _direct(name, arguments)


def _direct(name: str, arguments: Sequence[Any]) -> Quantile:
    distribution = DISTRIBUTIONS[name]
    if not np.isfinite(distribution.mean(*arguments)).all():
        return lambda deviate: np.nan * deviate
    return distribution.quantile(*arguments)


@lru_cache(maxsize=1 << 13)
def _of_constants(name: str, *arguments: float) -> Quantile:
    quantile = _direct(name, [np.float64(argument) for argument in arguments])
    return _tabulated(quantile) if DISTRIBUTIONS[name].is_costly else quantile


def _tabulated(quantile: Quantile) -> Quantile:
    """Interpolate the logarithm over the normal score, if a check of each segment allows it."""
    starts = np.arange(-_HIGHEST_SCORE, _HIGHEST_SCORE, _SCORE_STEP)
    with np.errstate(all="ignore"):
        logarithms = np.log(quantile(starts[:, None] + _SCORE_STEP * np.append(_KNOTS, 0.5)))
        cubics = logarithms[:, :-1] @ _TO_CUBIC
        errors = polynomial.polyval(0.5, cubics.T) - logarithms[:, -1]
    if not (np.abs(errors) < _MOST_ERROR).all():
        return quantile
    highest = logarithms.max()

    def look_up(scores: Floats) -> Floats:
        found = np.empty_like(scores)
        deviates.interpolate(cubics, -_HIGHEST_SCORE, _SCORE_STEP, scores, found)
        # A cubic may overshoot a little, which must not take a probability above 1.
        np.exp(np.minimum(found, highest, out=found), out=found)
        return found

    return look_up
