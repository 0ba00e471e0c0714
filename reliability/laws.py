"""Whether one component is failed at a time. Arguments may be arrays; times are in hours.

Each law returns the probabilities of being failed and of working. Both are computed by
themselves, as one minus the other would lose the digits of whichever is near 0.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Numbers = float | NDArray[np.float64]
State = tuple[Any, Any]

# 0.9 / 0.3 is a little over 3, and must still count as the instant of the third test.
ROUNDING = 1e-13


def from_hazard(cumulative_hazard: Numbers) -> State:
    """Failed: 1 - exp(-H). Working: exp(-H)."""
    return -np.expm1(-cumulative_hazard), np.exp(-cumulative_hazard)


def in_series(first: State, second: State) -> State:
    return first[0] + first[1] * second[0], first[1] * second[1]


def weibull_hazard(scale: Numbers, shape: Numbers, location: Numbers, time: Numbers) -> Numbers:
    """H = ((t - location) / scale) ^ shape, and 0 before the location."""
    return np.power(np.maximum(time - location, 0) / scale, shape)


def weibull_onset(location: Numbers) -> Numbers:
    """Return an age so small that times next to the location can hardly tell it from 0."""
    return np.maximum(1e-7 * location, 1e-30)


def weibull_hazard_and_rate(
    scale: Numbers, shape: Numbers, location: Numbers, time: Numbers
) -> tuple[Any, Any]:
    """The rate is dH/dt = shape H / (t - location), and 0 up to the location.

    With a shape below 1 it starts infinite, and much of H accrues in less time than a number
    can resolve. So H is taken as linear over the onset, which keeps the rate's integral at H.
    """
    age, onset = np.maximum(time - location, 0), weibull_onset(location)
    is_early = (age < onset) & (shape < 1)
    reference = np.where(is_early | (age == 0), onset, age)
    with np.errstate(over="ignore"):
        reached = np.minimum(np.power(reference / scale, shape), 1e100)
    rate = np.where(is_early, 1, shape) * reached / reference
    return reached * (age / reference), rate * (age > 0)


def monitored(rate: Numbers, repair_rate: Numbers, initial: Numbers, time: Numbers) -> State:
    """q = initial exp(-(l + m) t) + l / (l + m) (1 - exp(-(l + m) t))."""
    exponent = (rate + repair_rate) * time
    memory, settled = np.exp(-exponent), time * _mean_decay(exponent)
    return initial * memory + rate * settled, (1 - initial) * memory + repair_rate * settled


def tests_before(interval: Numbers, first_test: Numbers, time: Numbers) -> tuple[Any, Any]:
    """Return how many tests lie behind, and the time since the last of them or since the start.

    At the instant of a test, that test is still to come.
    """
    count = np.maximum(np.ceil((time * (1 - ROUNDING) - first_test) / interval), 0)
    return count, np.where(count > 0, time - first_test - (count - 1) * interval, time)


def tested(rate: Numbers, interval: Numbers, first_test: Numbers, time: Numbers) -> State:
    """q = 1 - exp(-l s), s being the time since the last test, which mends at once."""
    return from_hazard(rate * tests_before(interval, first_test, time)[1])


def working_after_repair(rate: Numbers, repair_rate: Numbers, elapsed: Numbers) -> Numbers:
    """A(s) = m / (m - l) (exp(-l s) - exp(-m s)): a repair has ended, and no failure followed."""
    slower = np.exp(-np.minimum(rate, repair_rate) * elapsed)
    return repair_rate * elapsed * slower * _mean_decay(np.abs(repair_rate - rate) * elapsed)


def tested_and_repaired(
    rate: Numbers, repair_rate: Numbers, interval: Numbers, first_test: Numbers, time: Numbers
) -> State:
    """A test sends a failed component into a repair of exponential length.

    With r the share in repair just after a test, the availability s later is
    (1 - r) exp(-l s) + r A(s), with A from `working_after_repair`.
    From test to test r' = a + c r, with a = 1 - exp(-l T) and c = exp(-l T) - A(T).
    """
    count, elapsed = tests_before(interval, first_test, time)
    new_failures = -np.expm1(-rate * interval)
    one_minus_c = new_failures + working_after_repair(rate, repair_rate, interval)
    limit = new_failures / np.where(one_minus_c > 0, one_minus_c, 1)
    # 1 - c ^ n would lose its digits for c near 1, and c has no logarithm if it is negative.
    periods = np.maximum(count - 1, 0)
    settled, decay = from_hazard(-periods * np.log1p(-np.minimum(one_minus_c, 0.5)))
    decay = np.where(one_minus_c > 0.5, np.power(1 - one_minus_c, periods), decay)
    settled = np.where(one_minus_c > 0.5, 1 - decay, settled)
    in_repair = (count > 0) * (limit * settled - np.expm1(-rate * first_test) * decay)
    failed, working = from_hazard(rate * elapsed)
    repaired = working_after_repair(rate, repair_rate, elapsed)
    return (
        (1 - in_repair) * failed + in_repair * (1 - repaired),
        (1 - in_repair) * working + in_repair * repaired,
    )


def _mean_decay(exponent: Numbers) -> Numbers:
    """Return (1 - exp(-x)) / x, which is 1 at x = 0."""
    return np.where(exponent > 0, -np.expm1(-exponent) / np.where(exponent > 0, exponent, 1), 1)
