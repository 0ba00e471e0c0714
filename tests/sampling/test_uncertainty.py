import json
import math

import numpy as np
import pytest
from scipy import stats

from analyses.kinds.control import Control
from analyses.kinds.errors import BudgetExceededError, InputError, StoppedError
from faulttrees.kinds.uncertainty import KIND
from faulttrees.solver.memory import Memory
from faulttrees.solver.sampling.outcome import Outcome
from faulttrees.solver.sampling.trials import Design, Trials
from faulttrees.solver.timeline.system import System
from tests.support.trees import formula_tree, random_tree, solve
from tests.timeline.support import follow, formula, periodic, rate, single, warns, weibull


def draw(tree, **settings):
    return KIND.compute(KIND.parse({"tree": tree, **settings}), Control())


def fixed(value):
    return {"type": "fixed", "probability": value}


def with_parameters(tree, **values):
    return {**tree, "parameters": {name: {"value": value} for name, value in values.items()}}


def mixed_tree():
    tree = formula_tree(
        "(A & B) | (C & D) | (A & D)",
        A=periodic("lam", "uniform(500, 900)", repair_time="gamma(3, 4)"),
        B=periodic("lam", 730, coverage="beta(20, 2)"),
        C=weibull("lognormal(1e5, 2)", "uniform(0.7, 2)"),
        D=rate("normal(1e-5, 1e-5)"),
    )
    group = {"model": "beta", "members": ["A", "B"], "factors": ["uniform(0.02, 0.2)"]}
    return {**with_parameters(tree, lam="lognormal(1e-5, 3)"), "common_causes": {"G": group}}


def test_the_example_presents_itself():
    inputs = KIND.parse(KIND.example)
    result = KIND.compute(inputs, Control())
    shown = KIND.present(inputs, KIND.result.model_validate_json(result.model_dump_json()))
    histogram, tornado = shown.charts
    assert sum(histogram.shares) == pytest.approx(1)
    assert len(histogram.edges) == len(histogram.shares) + 1
    assert tornado.labels == ["pump_rate", "Power:probability"]


def test_error_factor_quantiles_and_target():
    sigma, median = 0.667909, 8.00074e-4
    tree = single(fixed("lognormal(1e-3, 3, 0.95)"))
    result = draw(tree, trials=200_000, sampling="latin_hypercube", target="0.24002 %")
    assert result.point_value == 1e-3
    assert result.mean == pytest.approx(1e-3, rel=1e-4)
    assert result.standard_deviation == pytest.approx(1e-3 * math.expm1(sigma**2) ** 0.5, rel=5e-3)
    found = [result.quantiles[share] for share in ("0.05", "0.5", "0.95")]
    assert found == pytest.approx([median / 3, median, 3 * median], rel=1e-4)
    assert result.target_met.probability == pytest.approx(0.95, abs=2e-5)
    assert result.target_met.upper - result.target_met.lower == pytest.approx(1.91e-3, rel=1e-2)
    (swing,) = result.tornado
    assert (swing.when_low, swing.when_high) == pytest.approx((median / 3, 3 * median), rel=1e-6)


@pytest.mark.parametrize("sampling", ["monte_carlo", "latin_hypercube"])
@pytest.mark.parametrize(("value", "mean"), [("p", 1 / 3), ("uniform(0, 1)", 1 / 4)])
def test_only_a_parameter_is_shared(value, mean, sampling):
    tree = with_parameters(formula_tree("A & B", A=fixed(value), B=fixed(value)), p="uniform(0, 1)")
    result = draw(tree, trials=50_000, sampling=sampling)
    assert abs(result.mean - mean) < 4 * result.standard_error < 0.01


def test_two_distributions_in_one_formula_are_independent():
    result = draw(single(fixed("uniform(0, 1) * uniform(0, 1)")), trials=50_000)
    assert abs(result.mean - 1 / 4) < 4 * result.standard_error
    assert [swing.value for swing in result.tornado] == ["A:probability #1", "A:probability #2"]


def test_the_standard_error_is_the_spread_between_seeds():
    results = [draw(single(fixed("uniform(0, 1)")), trials=100, seed=seed) for seed in range(150)]
    assert np.std([r.mean for r in results]) == pytest.approx(results[0].standard_error, rel=0.2)


@pytest.mark.parametrize("outcome", ["probability", "pfd_avg", "pfh"])
def test_draws_out_of_range_are_counted(outcome):
    tree = single(rate("normal(1e-6, 1e-6)"))
    result = draw(tree, trials=2000, sampling="latin_hypercube", outcome=outcome)
    assert result.out_of_range == {"A:rate": pytest.approx(2000 * stats.norm.cdf(-1), abs=1)}
    assert result.quantiles["0.05"] == 0
    assert warns(result, "out of range")


def test_a_parameter_is_held_to_its_range():
    tree = single(fixed("(1 - p) / 10"))
    tree["parameters"] = {"p": {"measure": "probability", "value": "uniform(-1, 1)"}}
    assert draw(tree, trials=100, sampling="latin_hypercube").out_of_range == {"p": 50}


@pytest.mark.parametrize("is_latin", [False, True])
@pytest.mark.parametrize("name", ["probability", "pfd_avg", "pfh"])
def test_blocks_do_not_change_a_digit(name, is_latin):
    system = System.of(KIND.parse({"tree": mixed_tree(), "mission_time": 2000}), Memory(Control()))
    outcome, design = Outcome(system, name), Design(7, 60, is_latin)
    whole = outcome.of(Trials(system.scenario, design, range(60))).tolist()
    blocks = (range(1), range(1, 24), range(24, 60))
    assert whole == [x for b in blocks for x in outcome.of(Trials(system.scenario, design, b))]
    assert len(set(whole)) == 60


def test_the_order_of_dictionaries_does_not_matter():
    tree = mixed_tree()
    backwards = json.loads(json.dumps(tree), object_pairs_hook=lambda pairs: dict(pairs[::-1]))
    assert draw(tree) == draw(backwards)
    assert draw(tree).mean != draw(tree, seed=2).mean


@pytest.mark.parametrize("outcome", ["pfd_avg", "pfh"])
def test_each_trial_is_integrated_between_its_own_tests(outcome):
    inputs = KIND.parse({"tree": single(periodic(1e-4, "uniform(100, 900)")), "mission_time": 3000})
    system, design = System.of(inputs, Memory(Control())), Design(1, 5, False)
    found = Outcome(system, outcome).of(Trials(system.scenario, design, range(5)))
    intervals = 100 + 800 * design.shares(("event", "A", "interval"), 1, np.arange(5))
    expected = [getattr(follow(single(periodic(1e-4, t)), 3000), outcome) for t in intervals]
    assert found == pytest.approx(expected, rel=1e-9, abs=0)


def test_a_draw_inside_a_formula_of_time_holds_for_the_whole_mission():
    tree = single(formula("ite(lt(time, uniform(0, 100)), 0, 1)"))
    result = draw(tree, mission_time=100, outcome="pfd_avg", trials=500, sampling="latin_hypercube")
    assert result.quantiles["0.25"] == pytest.approx(0.25, abs=0.004)


@pytest.mark.parametrize("seed", range(40))
def test_without_distributions_every_trial_is_the_exact_value(seed):
    tree = random_tree(seed, event_count=20, gate_count=24)
    result = draw(tree, trials=150)
    expected = solve(tree, cut_sets=False, importance=False, gate_probabilities=False).probability
    assert result.mean == pytest.approx(expected, rel=1e-12, abs=0)
    assert (result.standard_deviation, result.histogram) == (0, None)
    assert warns(result, "all trials give the same")


def test_a_target_that_all_trials_meet_is_not_shown_as_certain():
    inputs = KIND.parse({**KIND.example, "target": 0.9, "trials": 100})
    assert KIND.present(inputs, KIND.compute(inputs, Control())).figures[-1].text == "> 0.9630"


@pytest.mark.parametrize(
    ("model", "settings", "cause"),
    [
        (fixed("uniform(0, 1)"), {"outcome": "pfh"}, "fixed probability"),
        (formula("uniform(0, 1)"), {"outcome": "pfh"}, "formula"),
        (rate(1e-3), {"outcome": "pfd_avg", "mission_time": 0}, "above 0"),
        (periodic(1e-3, "normal(100, 100)"), {}, "above 0 in every trial"),
        (fixed("lognormal(normal(0.1, 0.1), 3)"), {}, "no finite value in some trials"),
        (rate(1e-3), {"target": "100 FIT"}, "not a probability"),
        (rate(1e-3), {"target": 2}, "above 1"),
        (None, {}, "no figure"),
    ],
)
def test_bad_inputs_are_refused(model, settings, cause):
    with pytest.raises(InputError, match=cause):
        draw(single(model), **settings)


def test_the_budget_and_the_stop_flag_are_honoured():
    inputs = KIND.parse({**KIND.example, "trials": 10**8})
    with pytest.raises(BudgetExceededError):
        KIND.compute(inputs, Control(memory_mb=100))

    class Impatient(Control):
        def report(self, stage, progress):
            super().report(stage, progress)
            if progress > 0.2:
                self.stop()

    with pytest.raises(StoppedError):
        KIND.compute(inputs, Impatient())
