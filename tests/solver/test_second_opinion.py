"""The second opinion confirms right answers, catches planted wrong ones, and admits doubt."""

from collections import Counter

import pytest

from analyses.kinds.control import Control
from analyses.kinds.errors import InputError, StoppedError
from faulttrees.checking import simulation
from faulttrees.checking.opinions import Estimate
from faulttrees.kinds.second_opinion import KIND
from faulttrees.model.results import Bounds, CutSet
from faulttrees.solver import static
from tests.support.brute_force import BruteForce
from tests.support.trees import (
    ALL_TYPES,
    COHERENT_TYPES,
    formula_tree,
    hard_tree,
    random_tree,
    shared_event_tree,
    tree_of,
)

EXACT_METHODS = ["enumeration", "inclusion_exclusion"]
METHODS = [*EXACT_METHODS, "simulation"]


def opinion(tree, memory_mb=256, **settings):
    inputs = KIND.parse({"tree": tree, "trials": 200_000, **settings})
    result = KIND.compute(inputs, Control(memory_mb))
    assert KIND.present(inputs, result).figures[0].text == result.verdict.capitalize()
    return result


def trains(width=12, probability=2e-4):
    """Three trains of many parts, and a supply for all: the top is near 2e-8."""
    gates = {t: {"type": "or", "inputs": [*(f"{t}{n}" for n in range(width)), "s"]} for t in "abc"}
    values = {name: probability for gate in gates.values() for name in gate["inputs"]}
    gates["top"] = {"type": "and", "inputs": list("abc")}
    return tree_of("top", gates, values | {"s": 5e-9})


@pytest.fixture
def plant(monkeypatch):
    """Make the solver's answer wrong, by a function that returns the fields to change."""
    solve = static.solve

    def planted(change):
        def wrong(inputs, control):
            answer = solve(inputs, control)
            return answer.model_copy(update=change(answer))

        monkeypatch.setattr(static, "solve", wrong)

    return planted


def with_sets(answer, **changes):
    return {"cut_sets": answer.cut_sets.model_copy(update=changes)}


@pytest.mark.parametrize("types", [COHERENT_TYPES, ALL_TYPES], ids=["coherent", "negating"])
def test_the_exact_methods_match_brute_force(types):
    for seed in range(40):
        tree = random_tree(seed, types)
        truth = BruteForce(tree)
        for method in EXACT_METHODS:
            result = opinion(tree, method=method)
            assert (result.verdict, result.checked_by) == ("agree", method)
            assert result.probability == pytest.approx(truth.probability(), rel=1e-12, abs=0)
            assert result.checks[1].finding.startswith(f"{len(truth.cut_sets)} in all")


@pytest.mark.parametrize("types", [COHERENT_TYPES, ALL_TYPES], ids=["coherent", "negating"])
def test_simulated_intervals_hold_the_true_value(types):
    seen = Counter()
    for seed in range(25):
        tree = random_tree(seed, types)
        result = opinion(tree, method="simulation", trials=50_000, seed=seed)
        assert result.verdict != "disagree"
        if result.verdict == "agree":
            assert result.interval.lower <= BruteForce(tree).probability() <= result.interval.upper
            seen[result.interval.weighted] += 1
    assert seen[True] > 0
    assert seen.total() >= 20


def test_enumeration_in_many_batches():
    names = [f"e{number}" for number in range(19)]
    gates = {"top": {"type": "atleast", "at_least": 3, "inputs": names}}
    result = opinion(tree_of("top", gates, {n: 0.01 * i for i, n in enumerate(names, start=1)}))
    assert (result.verdict, result.checked_by) == ("agree", "enumeration")
    assert result.checks[1].finding == "969 in all, 969 of order 3"


def test_the_size_chooses_the_method_and_a_choice_that_cannot_work_is_refused():
    pair = {name: {"type": "and", "inputs": [f"{name}{n}" for n in range(20)]} for name in "ab"}
    values = {name: 0.5 for gate in pair.values() for name in gate["inputs"]}
    long_sets = tree_of("top", {**pair, "top": {"type": "or", "inputs": ["a", "b"]}}, values)
    assert opinion(long_sets).checked_by == "inclusion_exclusion"
    assert opinion(trains()).checked_by == "simulation"
    with pytest.raises(InputError, match="up to 26 events, and the tree has 37"):
        opinion(trains(), method="enumeration")
    with pytest.raises(InputError, match="too many cut sets"):
        opinion(trains(), method="inclusion_exclusion")


@pytest.mark.parametrize("listed", [0, 1000])
def test_a_rare_top_is_judged_by_weighted_trials_that_repeat(listed):
    settings = {"method": "simulation", "listed_cut_sets": listed}
    result = opinion(trains(), **settings)
    assert (result.verdict, result.interval.weighted) == ("agree", True)
    assert result.probability == pytest.approx((1 - (1 - 2e-4) ** 12) ** 3 + 5e-9, rel=0.1)
    assert opinion(trains(), **settings) == result
    assert opinion(trains(), **settings, seed=1).probability != result.probability


@pytest.mark.parametrize("trials", [1, 30])
@pytest.mark.parametrize("tree", [shared_event_tree(), trains()], ids=["common", "rare"])
def test_too_few_failures_never_confirm(tree, trials):
    result = opinion(tree, method="simulation", trials=trials)
    assert result.verdict == "inconclusive"
    assert "too few" in result.checks[0].finding


def test_a_simulation_cannot_confirm_that_the_top_is_impossible():
    result = opinion(formula_tree("a & ~a", a=0.5), method="simulation", trials=1000)
    assert (result.verdict, result.probability) == ("inconclusive", None)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("direction", [-1, 1])
def test_a_wrong_probability_is_caught(plant, method, direction):
    error = direction * (0.06 if method == "simulation" else 1e-8)
    plant(lambda answer: {"probability": answer.probability * (1 + error)})
    result = opinion(shared_event_tree(), method=method)
    assert (result.verdict, result.checks[0].verdict) == ("disagree", "disagree")
    shown = KIND.present(KIND.parse({"tree": shared_event_tree()}), result)
    assert shown.figures[1].text != shown.figures[2].text
    assert "Do not rely" in shown.warnings[0]


@pytest.mark.parametrize("factor", [0.7, 1.5])
def test_a_wrong_rare_probability_is_caught(plant, factor):
    plant(lambda answer: {"probability": answer.probability * factor})
    assert opinion(trains(width=9, probability=3e-4), method="simulation").verdict == "disagree"


def test_weighted_trials_find_a_cut_set_that_the_solver_lost(plant):
    def lose_the_supply(answer):
        rest = [each for each in answer.cut_sets.listed if each.events != ["s"]]
        return {"probability": answer.probability - 5e-9, **with_sets(answer, listed=rest)}

    plant(lose_the_supply)
    assert opinion(trains(), method="simulation").verdict == "disagree"


def test_a_low_weighted_estimate_does_not_refute_what_it_may_have_missed(monkeypatch):
    low = Estimate(1e-8, 0.9e-8, 1.1e-8, 1000, 900, weighted=True, precise=True)
    monkeypatch.setattr(simulation, "_simulate_weighted", lambda *_: low)
    assert opinion(trains(), method="simulation", listed_cut_sets=1).verdict == "inconclusive"
    assert opinion(trains(), method="simulation").verdict == "disagree"


@pytest.mark.parametrize("method", EXACT_METHODS)
def test_wrong_counts_are_caught(plant, method):
    plant(lambda answer: with_sets(answer, by_order={"2": "2"}))
    result = opinion(shared_event_tree(), method=method)
    assert [check.verdict for check in result.checks] == ["agree", "disagree", "agree"]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("events", "probability", "finding"),
    [
        ("A", 0.1, "{A} does not cause the top."),
        ("AC", 0.01, "{A, C} is not minimal: {C} is enough."),
        ("C", 0.1, "{C} is listed twice."),
        ("Z", 0.1, "{Z} is not a set of the tree's events."),
        ("B", 0.2, "{B} has the probability 0.1."),
    ],
)
def test_a_wrong_cut_set_is_caught(plant, method, events, probability, finding):
    wrong = CutSet(events=list(events), probability=probability)
    plant(lambda answer: with_sets(answer, listed=[*answer.cut_sets.listed, wrong]))
    result = opinion(shared_event_tree(), method=method)
    assert (result.verdict, result.checks[-1].finding) == ("disagree", finding)


def test_with_negation_every_subset_is_tried(plant):
    """Without any one of a, b and c the top does not occur, but a alone causes it."""
    tree = formula_tree("a & ~(b ^ c)", a=0.5, b=0.5, c=0.5)
    plant(lambda answer: with_sets(answer, listed=[CutSet(events=list("abc"), probability=0.125)]))
    assert opinion(tree).checks[-1].finding == "{a, b, c} is not minimal: {a} is enough."


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("lower", "upper", "verdict"),
    [(0.1, 0.12, "agree"), (0.12, 0.2, "disagree"), (0, 0.1, "disagree")],
)
def test_bounds_are_judged(plant, method, lower, upper, verdict):
    plant(lambda _: {"probability": None, "bounds": Bounds(lower=lower, upper=upper)})
    assert opinion(shared_event_tree(), method=method).verdict == verdict


def test_a_tree_that_the_solver_can_only_bound():
    result = opinion(hard_tree(), memory_mb=8, listed_cut_sets=50)
    assert (result.verdict, result.solver_probability) == ("agree", None)
    assert result.solver_bounds.lower < result.probability < result.solver_bounds.upper


def test_without_figures_only_the_cut_sets_are_judged():
    tree = formula_tree("a & (b | c)", a=None, b=0.1, c=0.1)
    for method in EXACT_METHODS:
        result = opinion(tree, method=method)
        assert (result.verdict, result.probability) == ("agree", None)
        assert "no figure" in result.warnings[0]
    result = opinion(tree, method="simulation")
    assert [check.verdict for check in result.checks] == ["inconclusive", "agree"]


def test_groups_and_conditions_are_applied_but_rewritten_cut_sets_cannot_be_judged():
    tree = shared_event_tree()
    forbidden = {"substitutions": {"rule": {"hypothesis": ["A", "B"], "target": False}}}
    group = {"model": "beta", "members": ["A", "B"], "factors": [0.2]}
    for extra, probability in [
        (forbidden, 0.099),
        ({"common_causes": {"pair": group}}, 1 - 0.9 * 0.98 * (1 - 0.08**2)),
    ]:
        result = opinion(tree | extra)
        assert (result.verdict, result.probability) == ("agree", pytest.approx(probability))
        assert "common-cause expansion" in result.method
    rule = {"hypothesis": ["A", "B"], "source": ["B"], "target": True}
    result = opinion(tree | {"substitutions": {"rule": rule}})
    assert (result.verdict, result.checked_by) == ("inconclusive", None)
    assert "cannot be judged" in result.checks[0].finding


@pytest.mark.parametrize("method", METHODS)
def test_stopping(method):
    control = Control()
    control.stop()
    with pytest.raises(StoppedError):
        KIND.compute(KIND.parse({"tree": shared_event_tree(), "method": method}), control)


def test_the_example_agrees():
    assert opinion(**KIND.example).verdict == "agree"
