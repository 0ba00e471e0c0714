"""The distributions that express uncertainty about a value. A point value is the mean."""

from collections.abc import Callable, Container
from dataclasses import dataclass
from enum import Enum, auto
from itertools import accumulate, pairwise
from statistics import NormalDist
from typing import Any

import numpy as np

from reliability.expressions.functions import within

DEFAULT_CONFIDENCE = 0.95

Quantile = Callable[[Any], Any]


class Deviate(Enum):
    """What a quantile is computed from: a probability, or its standard normal quantile."""

    UNIFORM = auto()
    NORMAL = auto()


@dataclass(frozen=True)
class Distribution:
    argument_counts: Container[int]
    # NaN where the arguments make no distribution.
    mean: Callable[..., Any]
    usage: str
    # From arguments that have a mean, to a rising function of the deviate.
    quantile: Callable[..., Quantile]
    deviate: Deviate = Deviate.NORMAL
    # Its quantiles are positive, and found by iteration.
    is_costly: bool = False


def lognormal_sigma(error_factor: Any, confidence: Any = DEFAULT_CONFIDENCE) -> Any:
    """sigma = ln(error factor) / z(confidence): the factor is that quantile over the median."""
    return np.log(error_factor) / np.vectorize(NormalDist().inv_cdf)(confidence)


def _lognormal_mean(mean: Any, error_factor: Any, confidence: Any = DEFAULT_CONFIDENCE) -> Any:
    return within(mean, mean > 0, error_factor >= 1, confidence > 0.5, confidence < 1)


def _histogram_mean(start: Any, *bins: Any) -> Any:
    ends, weights = bins[::2], bins[1::2]
    spans = list(zip((start, *ends), ends, strict=False))
    total = sum(
        weight * (low + high) / 2 for (low, high), weight in zip(spans, weights, strict=True)
    )
    rising = (low < high for low, high in spans)
    return within(total / sum(weights), *rising, *(weight >= 0 for weight in weights))


def _uniform(low: Any, high: Any) -> Quantile:
    return lambda share: low + (high - low) * share


def _normal(mean: Any, deviation: Any) -> Quantile:
    return lambda score: mean + deviation * score


def _lognormal_log(mu: Any, sigma: Any) -> Quantile:
    return lambda score: np.exp(mu + sigma * score)


def _lognormal(mean: Any, error_factor: Any, confidence: Any = DEFAULT_CONFIDENCE) -> Quantile:
    """mu = ln(mean) - sigma ^ 2 / 2."""
    sigma = lognormal_sigma(error_factor, confidence)
    return _lognormal_log(np.log(mean) - sigma**2 / 2, sigma)


def _by_tail(lower: str, upper: str, *shapes: Any) -> Quantile:
    """Invert by SciPy's function for the nearer tail, as 1 - p would lose the far one."""
    # Imported late, as it is slow to load and few analyses need it.
    from scipy import special

    def quantile(score: Any) -> Any:
        *arguments, score = np.broadcast_arrays(*shapes, score)
        tail, result = special.ndtr(-np.abs(score)), np.empty(score.shape)
        for name, side in ((lower, score <= 0), (upper, score > 0)):
            result[side] = getattr(special, name)(*(each[side] for each in (*arguments, tail)))
        return result

    return quantile


def _gamma(shape: Any, scale: Any) -> Quantile:
    standard = _by_tail("gammaincinv", "gammainccinv", shape)
    return lambda score: scale * standard(score)


def _beta(a: Any, b: Any) -> Quantile:
    return _by_tail("betaincinv", "betainccinv", a, b)


def _histogram(start: Any, *bins: Any) -> Quantile:
    edges, below = (start, *bins[::2]), [0, *accumulate(bins[1::2])]

    def quantile(share: Any) -> Any:
        weight, result = share * below[-1], start
        for (low, high), (before, after) in zip(pairwise(edges), pairwise(below), strict=True):
            within_bin = (weight - before) / np.where(after > before, after - before, 1)
            result = np.where(weight > before, low + (high - low) * within_bin, result)
        return result

    return quantile


DISTRIBUTIONS = {
    "uniform": Distribution(
        (2,),
        lambda low, high: within((low + high) / 2, low <= high),
        "uniform(low, high)",
        _uniform,
        Deviate.UNIFORM,
    ),
    "normal": Distribution(
        (2,),
        lambda mean, deviation: within(mean, deviation >= 0),
        "normal(mean, deviation)",
        _normal,
    ),
    "lognormal": Distribution(
        (2, 3), _lognormal_mean, "lognormal(mean, error factor[, confidence = 0.95])", _lognormal
    ),
    "lognormal_log": Distribution(
        (2,),
        lambda mu, sigma: within(np.exp(mu + sigma**2 / 2), sigma >= 0),
        "lognormal_log(mean of the logarithm, its deviation)",
        _lognormal_log,
    ),
    "gamma": Distribution(
        (2,),
        lambda shape, scale: within(shape * scale, shape > 0, scale > 0),
        "gamma(shape, scale)",
        _gamma,
        is_costly=True,
    ),
    "beta": Distribution(
        (2,), lambda a, b: within(a / (a + b), a > 0, b > 0), "beta(a, b)", _beta, is_costly=True
    ),
    "histogram": Distribution(
        range(3, 2**31, 2),
        _histogram_mean,
        "histogram(start, end of bin, its weight, ...)",
        _histogram,
        Deviate.UNIFORM,
    ),
}
