import math

import numpy as np
import pytest

from analyses.kinds.control import Control
from analyses.kinds.errors import InputError
from faulttrees.kinds.sweep import KIND
from faulttrees.model.choices import choices_of
from faulttrees.model.tree import Tree
from tests.support.trees import formula_tree
from tests.timeline.support import follow, periodic, rate, single, warns


def sweep(tree, value, start, end, **settings):
    inputs = KIND.parse({"tree": tree, "value": value, "start": start, "end": end, **settings})
    result = KIND.compute(inputs, Control())
    return result, KIND.present(inputs, result)


def test_a_rate_with_units_and_where_it_crosses_the_target():
    result, shown = sweep(
        single(rate(1e-6)),
        "A:rate",
        "1e5 FIT",
        "1 FIT",
        points=6,
        spacing="logarithmic",
        target=0.01,
    )
    rates = np.geomspace(1e-9, 1e-4, 6)
    assert result.values == pytest.approx(rates, abs=0)
    assert result.outcomes == pytest.approx(-np.expm1(-8760 * rates), rel=1e-12, abs=0)
    (crossing,) = result.crossings
    assert crossing.value == pytest.approx(-math.log(0.99) / 8760, rel=1e-8, abs=0)
    assert (shown.figures[0].label, shown.figures[0].text) == ("Target met up to", "1.147e-6")
    assert [row[-1] for row in shown.tables[0].rows] == ["met"] * 4 + ["not met"] * 2
    assert (result.given_value, result.accuracy) == (1e-6, "exact")


@pytest.mark.parametrize("outcome", ["pfd_avg", "pfh"])
def test_a_test_interval(outcome):
    def tree(interval):
        channel = periodic(1e-5, "tau", repair_time=8)
        logic = formula_tree("A & B", A=channel, B={**channel, "first_test": "tau / 2"})
        return {**logic, "parameters": {"tau": {"value": interval}}}

    result, _ = sweep(tree(100), "tau", "1 week", "1 year", points=4, outcome=outcome)
    expected = [getattr(follow(tree(value), 8760), outcome) for value in result.values]
    assert result.outcomes == pytest.approx(expected, rel=1e-9, abs=0)


def test_crossings_in_both_directions():
    tree = single({"type": "fixed", "probability": "x * (1 - x)"}, x=0.3)
    result, shown = sweep(tree, "x", 0, 1, target=0.1875, points=8)
    assert [each.value for each in result.crossings] == pytest.approx([0.25, 0.75])
    assert [figure.label for figure in shown.figures[:2]] == ["Target met up to", "Target met from"]
    assert "both rises and falls" in result.warnings[0]


def test_every_value_that_the_form_offers_can_be_swept():
    tree = formula_tree("A & B | C", A=periodic("lam", 100), B=periodic("lam", 100), C=0.01)
    tree["parameters"] = {"lam": {"measure": "rate", "value": 1e-4}}
    tree["common_causes"] = {"G": {"model": "beta", "members": ["A", "B"], "factors": [0.1]}}
    options = choices_of(Tree.model_validate(tree))["values"]
    results = {o.value: sweep(tree, o.value, 0.1, 0.9, points=3)[0] for o in options}
    assert [key for key, r in results.items() if warns(r, "does not change")] == ["C:frequency"]


def test_a_frequency_that_only_the_sweep_gives():
    result, _ = sweep(formula_tree("A & B", A=0.1, B=0.2), "A:frequency", 0, 1e-3, outcome="pfh")
    assert result.outcomes[-1] == pytest.approx(2e-4)


def test_phi_factors_must_still_add_up():
    tree = formula_tree("A & B", A=0.1, B=0.1)
    tree["common_causes"] = {"G": {"model": "phi", "members": ["A", "B"], "factors": [0.9, 0.1]}}
    with pytest.raises(InputError, match="add up to"):
        sweep(tree, "G:factor_2", 0.1, 0.5)


@pytest.mark.parametrize(
    ("value", "start", "end", "settings", "cause"),
    [
        ("A:speed", 1, 2, {}, "no parameter"),
        ("A:rate", "1 month", 2, {}, "not a rate"),
        ("A:rate", -1, 2, {}, "0 or more"),
        ("A:coverage", 0, 2, {}, "from 0 to 1"),
        ("A:rate", 1, 1, {}, "another value"),
        ("A:rate", 0, 1, {"spacing": "logarithmic"}, "above 0"),
        ("A:interval", 0, 100, {"outcome": "pfd_avg"}, "above 0"),
        ("lam", -1, 1, {}, "comes to -1"),
    ],
)
def test_bad_inputs_are_refused(value, start, end, settings, cause):
    with pytest.raises(InputError, match=cause):
        sweep(single(periodic("lam", 100), lam=1e-4), value, start, end, **settings)
