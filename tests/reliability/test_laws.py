"""The laws against SCRAM 0.16.2, and against Markov chains stepped from test to test."""

import math
import random

import numpy as np
import pytest
from scipy.linalg import expm

from reliability import laws
from reliability.expressions.evaluation import Evaluator
from reliability.periodic_tests import ImperfectTest


def value_of(text):
    return float(Evaluator({"x": text}, 0.0).parameters["x"])


def imperfect(time, available=1, repair_rate=0.004, detection=0.9):
    rest = f"120, 474, 0.01, 20, {available}, {detection}, 0.05, {time}"
    return f"periodic_test(7e-4, 6e-3, {repair_rate}, {rest})"


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("exponential(1e-4, 8760)", 0.583555),
        ("glm(0.02, 0.001, 0.05, 30)", 0.0196928),
        ("weibull(5000, 1.7, 100, 3000)", 0.327075),
        ("weibull(5000, 0.4, 0, 3)", 0.0501348),
        ("periodic_test(1e-4, 720, 100, 50)", 0.00498752),
        ("periodic_test(1e-4, 720, 100, 5000)", 0.0563501),
        ("periodic_test(1e-4, 720, 100, 820)", 0.0694691),
        ("periodic_test(0.001, 0.05, 720, 100, 830)", 0.316668),
        ("periodic_test(0.001, 0.001, 720, 100, 5000)", 0.57984),
        ("periodic_test(0.001, 0.05, 720, 100, 820)", 0.512302),
        ("periodic_test(0.01, 1e-4, 720, 100, 5000)", 0.990559),
        (imperfect(400), 0.244216),
        (imperfect(474), 0.282369),
        (imperfect(480), 0.314667),
        (imperfect(480, available=0), 1),
        (imperfect(494), 0.369883),
        (imperfect(550), 0.331913),
        (imperfect(614, available=0), 0.983817),
        (imperfect(8760), 0.335698),
        (imperfect(8760, available=0), 0.994569),
        (imperfect(8765, repair_rate=0.5, detection=1), 0.143827),
        (imperfect(8765, repair_rate=7e-4, detection=0.2), 0.774072),
    ],
)
def test_scram_agrees(text, printed):
    assert value_of(text) == pytest.approx(printed, rel=5e-6)


def test_where_scram_differs():
    """It gives 9.99201e-16, 0 and 1."""
    assert value_of("exponential(1e-15, 1)") == pytest.approx(1e-15, rel=1e-12, abs=0)
    assert value_of("periodic_test(1e-4, 0.3, 0, 0.9)") == pytest.approx(-math.expm1(-3e-5))
    just_before = value_of(imperfect(594 - 1e-7, available=0))
    assert value_of(imperfect(594, available=0)) == pytest.approx(just_before)


def stepped(test, time):
    """States: working, failed, in repair, and working or failed under test."""
    rates = np.zeros((5, 5))
    rates[0, 1], rates[3, 4] = test.rate, test.rate_under_test
    rates[2, :2] = test.repair_rate * np.array([1 - test.bad_restart, test.bad_restart])
    rates -= np.diag(rates.sum(axis=1))
    begin, end = np.eye(5), np.eye(5)
    begin[:2] = [[0, 0, 0, 1 - test.failure_by_test, test.failure_by_test], [0, 0, 0, 0, 1]]
    end[3:] = [[1, 0, 0, 0, 0], [0, 1 - test.detection, test.detection, 0, 0]]
    state, now = np.eye(5)[0], 0
    for start in np.arange(test.first_test, time, test.interval):
        for instant, change in ((start, begin), (start + test.duration, end)):
            if instant < time:
                state, now = state @ expm(rates * (instant - now)) @ change, instant
    state = state @ expm(rates * (time - now))
    return state[[1, 2, 4]].sum() + (0 if test.available_under_test else state[3])


@pytest.mark.parametrize("seed", range(40))
def test_periodic_tests_follow_their_markov_chains(seed):
    rng = random.Random(seed)
    rate, interval, first = 10 ** -rng.uniform(1, 7), rng.uniform(20, 200), rng.uniform(0, 300)
    repair_rate = rng.choice([rate, 10 ** -rng.uniform(0, 6), 0.1, 0])
    times = np.array([rng.uniform(0, 1500) for _ in range(4)])
    flaws = rng.random() / 10, rng.uniform(0, interval), seed % 2, rng.random(), rng.random()
    full = ImperfectTest(rate, 3 * rate, repair_rate, interval, first, *flaws)
    np.testing.assert_allclose(full.unavailability(times), [stepped(full, t) for t in times], 1e-8)
    plain = ImperfectTest(rate, 0, repair_rate, interval, first, 0, 0, 1, 1, 0)
    failed, working = laws.tested_and_repaired(rate, repair_rate, interval, first, times)
    np.testing.assert_allclose(failed, [stepped(plain, time) for time in times], 1e-8)
    np.testing.assert_allclose(failed + working, 1, 1e-12)


@pytest.mark.parametrize(("rate", "repair_rate"), [(1e-3, 0.05), (0, 0.1), (1e-3, 0), (0, 0)])
def test_a_monitored_component_follows_its_markov_chain(rate, repair_rate):
    expected = [0.2, 0.8] @ expm(37 * np.array([[-repair_rate, repair_rate], [rate, -rate]]))
    np.testing.assert_allclose(laws.monitored(rate, repair_rate, 0.2, 37), expected, 1e-12)


def test_tiny_rates_keep_their_digits():
    failed = laws.tested_and_repaired(1e-18, 0, 10, 0, 1005)[0]
    assert failed == pytest.approx(1.005e-15, rel=1e-12, abs=0)


@pytest.mark.parametrize("shape", [0.3, 1, 2.5])
def test_the_weibull_rate_is_the_slope_of_its_hazard(shape):
    times = np.array([5, 10, 50 - 1e-4, 50, 50 + 1e-4])
    hazard, rate = laws.weibull_hazard_and_rate(100, shape, 10, times)
    np.testing.assert_allclose(hazard, laws.weibull_hazard(100, shape, 10, times), 1e-14)
    assert rate[[0, 3]] == pytest.approx([0, (hazard[4] - hazard[2]) / 2e-4])
