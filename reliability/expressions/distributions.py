"""The distributions that express uncertainty about a value. A point value is the mean."""

from collections.abc import Callable, Container
from dataclasses import dataclass
from statistics import NormalDist
from typing import Any

import numpy as np

from reliability.expressions.functions import within

DEFAULT_CONFIDENCE = 0.95


@dataclass(frozen=True)
class Distribution:
    argument_counts: Container[int]
    # NaN where the arguments make no distribution.
    mean: Callable[..., Any]
    usage: str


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


DISTRIBUTIONS = {
    "uniform": Distribution(
        (2,), lambda low, high: within((low + high) / 2, low <= high), "uniform(low, high)"
    ),
    "normal": Distribution(
        (2,), lambda mean, deviation: within(mean, deviation >= 0), "normal(mean, deviation)"
    ),
    "lognormal": Distribution(
        (2, 3), _lognormal_mean, "lognormal(mean, error factor[, confidence = 0.95])"
    ),
    "lognormal_log": Distribution(
        (2,),
        lambda mu, sigma: within(np.exp(mu + sigma**2 / 2), sigma >= 0),
        "lognormal_log(mean of the logarithm, its deviation)",
    ),
    "gamma": Distribution(
        (2,),
        lambda shape, scale: within(shape * scale, shape > 0, scale > 0),
        "gamma(shape, scale)",
    ),
    "beta": Distribution((2,), lambda a, b: within(a / (a + b), a > 0, b > 0), "beta(a, b)"),
    "histogram": Distribution(
        range(3, 2**31, 2), _histogram_mean, "histogram(start, end of bin, its weight, ...)"
    ),
}
