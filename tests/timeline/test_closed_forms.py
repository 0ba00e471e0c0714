import math

import numpy as np
import pytest

from tests.support.trees import formula_tree
from tests.timeline.support import follow, formula, monitored, periodic, rate, single, weibull

YEAR = 8760


def close(value, tolerance=1e-9):
    return pytest.approx(value, rel=tolerance, abs=0)


def mean_since_test(exposure):
    """The mean of 1 - exp(-x) from 0 to the exposure."""
    return -sum((-exposure) ** k / math.factorial(k + 1) for k in range(1, 30))


def test_repairable_pair():
    result = follow(formula_tree("A & B", A=monitored(1e-3, 0.05), B=monitored(2e-3, 0.1)), 1000)
    assert result.unavailability == close(0.00038446751249519417)
    assert result.frequency == close(5.767012687427912e-05)
    assert result.expected_failures == close(0.05673534311840845, 1e-7)
    assert result.unreliability == close(0.05517625318986454, 1e-7)
    assert not result.unreliability_exact
    assert result.pfh == close(result.expected_failures / 1000)
    # Over a mission that is long beside the repairs, the shares tend to those at its end.
    long = follow(formula_tree("A & B", A=monitored(1e-3, 0.05), B=monitored(2e-3, 0.1)), 1e9)
    assert long.barlow_proschan == close({"A": 1 / 3, "B": 2 / 3}, 1e-6)


def test_channels_are_multiplied_before_they_are_averaged():
    result = follow(formula_tree("A & B", A=periodic(1e-6, YEAR), B=periodic(1e-6, YEAR)), YEAR)
    assert result.mean_unavailability == close(2.541182952243216e-05, 1e-8)
    assert result.peak_unavailability == close(7.606880081788088e-05)
    assert result.peak_time == close(YEAR)
    assert result.pfd_sil == 4


def test_unequal_test_intervals():
    result = follow(formula_tree("A & B", A=periodic(1e-6, 730), B=periodic(1e-6, YEAR)), YEAR)
    assert result.mean_unavailability == close(1.6378524455435326e-06, 1e-7)


def test_frequencies_under_and_are_not_multiplied():
    a = {"type": "fixed", "probability": 0.02, "frequency": "0.1/a"}
    b = {"type": "fixed", "probability": 0.01, "frequency": "0.2/a"}
    result = follow(formula_tree("A & B", A=a, B=b), YEAR)
    assert result.expected_failures == close(0.005)
    assert result.barlow_proschan == close({"A": 0.2, "B": 0.8})


def test_staggering_gives_five_eighths():
    def mean(first_test):
        channels = {"A": periodic(1e-12, 100), "B": periodic(1e-12, 100, first_test=first_test)}
        return follow(formula_tree("A & B", **channels), 100_000).pfd_avg

    assert mean(50) / mean(0) == close(5 / 8, 1e-3)


def test_tens_of_thousands_of_tests():
    result = follow(single(periodic(1e-5, 0.3)), 0.3 * 50_000)
    assert result.pfd_avg == close(mean_since_test(3e-6))
    assert result.peak_unavailability == close(-math.expm1(-3e-6))
    assert result.peak_time == close(0.3)
    curve = result.curves["unavailability"]
    assert len(curve.time) <= 2100
    peaks = np.array(curve.time)[np.array(curve.value) > 0.999 * result.peak_unavailability]
    assert np.diff(peaks).max() < 0.3 * 50_000 / 200


def test_short_repairs_after_each_test_of_a_long_mission():
    lam, mu, interval, periods = 1e-5, 1.0, 730, 240
    in_repair, downtime = 0.0, 0.0
    for _ in range(periods):
        lasting, waiting = -math.expm1(-lam * interval) / lam, -math.expm1(-mu * interval) / mu
        downtime += interval * mean_since_test(lam * interval)
        downtime += in_repair * (lasting - mu / (mu - lam) * (lasting - waiting))
        restored = mu / (mu - lam) * (math.exp(-lam * interval) - math.exp(-mu * interval))
        in_repair = 1 - (1 - in_repair) * math.exp(-lam * interval) - in_repair * restored
    result = follow(single(periodic(lam, interval, repair_time=1)), "20 a")
    assert result.pfd_avg == close(downtime / (periods * interval))
    assert result.expected_failures == close(lam * (periods * interval - downtime))


@pytest.mark.parametrize("repair_rate", [1, 3600])
def test_a_thin_layer_at_the_start(repair_rate):
    model = {**monitored(1e-9, repair_rate), "initial_probability": 0.5}
    steady, total = 1e-9 / (1e-9 + repair_rate), 1e-9 + repair_rate
    result = follow(single(model), "20 a")
    assert result.pfd_avg == close(steady + (0.5 - steady) / total / (20 * YEAR))
    assert (result.peak_unavailability, result.peak_time) == (close(0.5, 1e-7), 0)


@pytest.mark.parametrize("location", [0, 100])
@pytest.mark.parametrize("shape", [0.05, 0.3, 0.9, 1, 1.5, 4, 200])
def test_without_repair_the_expected_failures_are_the_probability(shape, location):
    tree = formula_tree("A & B", A=weibull(3000, shape, location), B=weibull(5000, shape, location))
    result = follow(tree, 5000)
    expected = math.prod(-math.expm1(-(((5000 - location) / s) ** shape)) for s in (3000, 5000))
    assert result.unreliability == close(expected)
    assert result.unreliability_exact
    assert result.expected_failures == close(expected, max(result.relative_error, 1e-9))
    assert result.accuracy == "exact"


def test_coverage_and_overhauls():
    model = periodic(1e-12, 100, coverage=0.9, overhaul_interval=1000)
    assert follow(single(model), 5000).pfd_avg == close(0.9e-12 * 50 + 0.1e-12 * 500)


def test_a_peak_between_tests():
    result = follow(formula_tree("A & ~B", A=rate(1e-3), B=rate(2e-3)), 5000)
    assert result.peak_unavailability == close(4 / 27)
    assert result.peak_time == close(1000 * math.log(1.5), 1e-4)


def test_a_frequency_that_is_tiny_beside_the_probability():
    """C matters only by a difference in the twentieth digit of the top's probability."""
    tree = formula_tree(
        "(C & D & E) | (F & G) | (D & G & H)", C=rate(1e-6), D=1e-10, E=1e-10, F=0.3, G=0.3, H=0.1
    )
    expected = -math.expm1(-1e-6 * YEAR) * 1e-20 * (1 - 0.3 * (1 - 0.7 * 0.9))
    assert follow(tree, YEAR).expected_failures == close(expected)


@pytest.mark.parametrize(
    ("text", "mean"),
    [
        ("periodic_test(1e-5, 0.5, 0, time)", mean_since_test(5e-6)),
        ("exponential(1e-5, mod(clock, 0.5))", mean_since_test(5e-6)),
        ("periodic_test(1e-5, 1, 0, 2 * time + 3)", mean_since_test(1e-5)),
        ("ite(and(gt(time, 333.3), lt(time / 2, 166.66)), 0.5, 0)", 0.5 * 0.02 / 1000),
        ("ite(lt(abs(mod(time, 100) - 37), 0.001), 1, 0)", 2e-5),
        ("floor(time / 300) / 10", (0.1 * 300 + 0.2 * 300 + 0.3 * 100) / 1000),
        ("periodic_test(0, 0, 0, 100, 13, 0, 0.01, 0, 1, 0, time)", 1e-4),
    ],
)
def test_instants_inside_formulas(text, mean):
    assert follow(single(formula(text), clock="time"), 1000).pfd_avg == close(mean, 1e-7)


def test_instants_inside_a_common_cause_total():
    tree = formula_tree("A & B", A=None, B=None)
    group = {"model": "beta", "members": ["A", "B"], "factors": [1], "total": periodic(1e-5, 0.5)}
    result = follow({**tree, "common_causes": {"Both": group}}, 1000)
    assert result.pfd_avg == close(mean_since_test(5e-6))
    assert result.barlow_proschan == close({"[A]": 0, "[B]": 0, "[A B]": 1})


@pytest.mark.parametrize(
    ("logic", "a", "b", "mttf"),
    [
        ("A | B", rate(1e-3), rate(3e-3), 250),
        ("A & B", rate(1e-3), rate(1e-12), 1e3 + 1e12 - 1 / (1e-3 + 1e-12)),
        ("A | B", weibull(100, 0.2, 5), 0.5, 0.5 * (5 + 100 * math.gamma(6))),
        ("A | B", weibull(100, 50), 0, 100 * math.gamma(1.02)),
        ("A | B", monitored(1e-3, 0), 0, 1000),
        ("A | B", rate(1e-3), 1, 0),
        ("A & B", rate(1e-3), 1 - 1e-12, math.inf),
        ("A & B", rate(1e-3), rate(0), math.inf),
    ],
)
def test_mean_time_to_failure(logic, a, b, mttf):
    assert follow(formula_tree(logic, A=a, B=b), 100).mttf == close(mttf)
