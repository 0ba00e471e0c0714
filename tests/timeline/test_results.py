import json
import random

import numpy as np
import pytest

from analyses.kinds.control import Control
from analyses.kinds.errors import BudgetExceededError, InputError, StoppedError
from faulttrees.kinds.time_dependent import KIND
from tests.support.trees import ALL_TYPES, COHERENT_TYPES, formula_tree, random_tree, solve
from tests.timeline.support import (
    follow,
    formula,
    monitored,
    periodic,
    rate,
    single,
    warns,
    weibull,
)


def test_the_example_presents_itself():
    inputs = KIND.parse(KIND.example)
    result = KIND.compute(inputs, Control())
    shown = KIND.present(inputs, KIND.result.model_validate_json(result.model_dump_json()))
    assert [chart.id for chart in shown.charts] == [
        "unavailability",
        "frequency",
        "conditional-intensity",
        "unreliability",
    ]
    assert "Unreliability (Vesely)" in [figure.label for figure in shown.figures]
    assert "SIL 4" in shown.figures[0].note
    assert result.mttf is None
    assert warns(result, "Markov")


def test_the_sawtooth_drops_straight_down():
    curve = follow(single(periodic(1e-4, 70)), 200).curves["unavailability"]
    assert curve.time == sorted(curve.time)
    assert (curve.time[0], curve.time[-1]) == (0, 200)
    at_test = [value for time, value in zip(curve.time, curve.value, strict=True) if time == 140]
    assert at_test == pytest.approx([-np.expm1(-7e-3), 0], abs=1e-12)


@pytest.mark.parametrize(
    ("tree", "reason"),
    [
        (formula_tree("A & ~B", A=rate(1e-3), B=rate(1e-3)), "negates"),
        (single(formula("exponential(1e-3, time)")), "formula"),
        (formula_tree("A | B", A=0.1, B=0.2), "fixed probability"),
    ],
)
def test_no_frequency_is_made_up(tree, reason):
    result = follow(tree, 100)
    assert (result.frequency, result.expected_failures, result.pfh, result.pfh_sil) == (None,) * 4
    assert "frequency" not in result.curves
    assert warns(result, reason)


@pytest.mark.parametrize(
    ("probability", "level"), [(0.1, 0), (0.0999, 1), (1e-2, 1), (1e-3, 2), (1e-4, 3), (1e-9, 4)]
)
def test_a_limit_belongs_to_the_lower_level(probability, level):
    assert follow(formula_tree("A | B", A=probability, B=0), 777).pfd_sil == level


def test_a_pfh_that_is_low_because_all_has_failed_is_flagged():
    result = follow(single(rate(1.0)), "20 a")
    assert result.expected_failures == pytest.approx(1)
    assert result.conditional_intensity is None
    assert warns(result, "understates")


def test_a_formula_whose_jumps_cannot_be_listed_is_flagged():
    result = follow(single(formula("gt(sin(time), 0)")), 20 * np.pi)
    assert result.pfd_avg == pytest.approx(0.5, rel=1e-7)
    assert result.accuracy == "approximate"
    assert warns(result, "can be missed")


def test_an_integral_that_does_not_settle_says_so():
    assert warns(follow(single(formula("abs(sin(1e9 * time))")), 1000), "did not settle")


def test_an_mttf_beyond_reach_is_not_called_infinite():
    result = follow(single(weibull(1000, 0.01)), 1)
    assert result.mttf is None
    assert warns(result, "longer than can be computed")


def test_a_level_peak_is_dated_from_its_start():
    result = follow(
        single(formula("periodic_test(1e-5, 0, 1, 168, 474, 0.001, 2, 0, 1, 0, time)")), 2000
    )
    assert (result.peak_unavailability, result.peak_time) == (pytest.approx(1), 474)


def test_an_infinite_mttf_is_spelled_out():
    assert json.loads(follow(single(rate(0)), 1).model_dump_json())["mttf"] == "inf"


@pytest.mark.parametrize("split", ["probability", "rate"])
def test_mttf_with_a_common_cause(split):
    group = {"model": "beta", "members": ["A", "B"], "factors": [0.1], "split": split}
    tree = {**formula_tree("A & B", A=rate(1e-3), B=rate(1e-3)), "common_causes": {"G": group}}
    assert follow(tree, 10).mttf == pytest.approx(2000 - 1000 / 1.9)


@pytest.mark.parametrize("seed", range(30))
def test_random_trees_agree_with_the_static_solver(seed):
    rng = random.Random(seed)
    tree = random_tree(seed, COHERENT_TYPES if seed % 3 else ALL_TYPES, 14, 16, house_share=0)
    for event in tree["events"].values():
        event["model"] = monitored(10 ** -rng.uniform(2, 7), rng.choice([0, 0.01]))
    result = follow(tree, 100)
    points, weights = np.polynomial.legendre.leggauss(14)
    downtime, failures = 0, dict.fromkeys(result.barlow_proschan or (), 0)
    for point, weight in zip(points, weights, strict=True):
        static = solve(tree, mission_time=50 + 50 * point, cut_sets=False, gate_probabilities=False)
        downtime += 50 * weight * static.probability
        for name in failures:
            frequency = tree["events"][name]["model"]["rate"] * (1 - static.events[name])
            failures[name] += 50 * weight * static.importance[name].birnbaum * frequency
    assert result.pfd_avg == pytest.approx(downtime / 100, rel=1e-8, abs=0)
    for name, expected in failures.items():
        assert result.barlow_proschan[name] == pytest.approx(expected / result.expected_failures)


def test_bad_inputs_are_refused():
    with pytest.raises(InputError, match="above 0"):
        follow(single(rate(1e-3)), 0)
    with pytest.raises(InputError, match="no figure: A"):
        follow(single(None), 1)
    with pytest.raises(InputError, match="comes to"):
        follow(single(formula("2 - time / 50")), 100)
    with pytest.raises(BudgetExceededError, match="instants"):
        follow(single(periodic(1e-3, 1e-9)), "20 a")


def test_it_can_be_stopped():
    control = Control()
    control.stop()
    with pytest.raises(StoppedError):
        KIND.compute(KIND.parse(KIND.example), control)
