"""Common causes, configurations, parameters and substitutions."""

import math

import pytest

from analyses.kinds.errors import InputError
from tests.support.trees import analyse, formula_tree, solve


def close(expected, rel=1e-6):
    return pytest.approx(expected, rel=rel, abs=0)


def grouped(formula, values, model, factors, **options):
    group = {"model": model, "members": list(values), "factors": factors, **options}
    return {**formula_tree(formula, **values), "common_causes": {"Group": group}}


def test_beta_factor():
    result = solve(grouped("A & B", {"A": 0.01, "B": 0.01}, "beta", [0.05]))
    assert result.probability == close(0.000590204875)
    assert result.probability_rare_event == close(0.00059025)
    assert [found.events for found in result.cut_sets.listed] == [["[A B]"], ["[A]", "[B]"]]
    assert result.events["A"] == close(1 - (1 - 0.0095) * (1 - 0.0005))


@pytest.mark.parametrize(
    ("model", "factors", "expected"),
    [
        ("alpha", [0.95, 0.04, 0.01], [8.96226e-4, 3.77358e-5, 2.83019e-5]),
        ("mgl", [0.1, 0.3], [9e-4, 3.5e-5, 3e-5]),
        ("phi", [0.7, 0.2, 0.1], [7e-4, 2e-4, 1e-4]),
    ],
)
def test_the_share_of_each_combination(model, factors, expected):
    result = analyse(
        "common-cause", grouped("A & B & C", dict.fromkeys("ABC", 1e-3), model, factors)
    )
    shares = {each.event: each.probability for each in result.combinations}
    assert len(shares) == 7
    assert [shares[name] for name in ("[C]", "[A C]", "[A B C]")] == close(expected, 2e-6)
    assert result.probability_if_independent == close(1e-9)


@pytest.mark.parametrize(
    ("rule", "shared"), [("minimum", 0.001), ("mean", 0.002), ("maximum", 0.003)]
)
def test_unequal_members_print_the_rule(rule, shared):
    result = solve(grouped("A & B", {"A": 0.01, "B": 0.03}, "beta", [0.1], unequal=rule))
    assert result.probability == close(shared + (1 - shared) * 0.009 * 0.027)
    assert f"a share of the {rule}" in result.warnings[0]


def test_a_group_can_split_the_rate():
    rate = {"type": "rate", "rate": 1e-4}
    result = solve(grouped("A & B", {"A": rate, "B": rate}, "beta", [0.1], split="rate"))
    assert result.probability == close(1 - math.exp(-0.0876) * (1 - math.expm1(-0.7884) ** 2))


def test_a_member_outside_the_tree_still_counts():
    tree = grouped("A & B", dict.fromkeys("ABC", 0.01), "mgl", [0.1, 0.3])
    assert solve(tree).events["[A B]"] == close(0.01 * 0.1 * 0.7 / 2)


def test_configurations_side_by_side():
    tree = formula_tree("A & (B | Out)", A={"type": "rate", "rate": 1e-5}, B=0.1, Out=False)
    tree["configurations"] = {
        "Repair": {"states": {"Out": True}},
        "Year.Stop": {"states": {"Out": True}, "alignment": "Year", "time_fraction": 0.25},
    }
    outcomes = analyse("configurations", tree).outcomes
    year, quarter = -math.expm1(-0.0876), -math.expm1(-0.0219)
    assert [each.probability for each in outcomes] == close([0.1 * year, year, quarter])
    assert [each.single_points for each in outcomes] == [[], ["A"], ["A"]]
    assert "none of the model's phases (Year.Stop)" in solve(tree).warnings[0]
    phase = solve(tree, configuration="Year.Stop")
    assert (phase.alignment, phase.phase, phase.events["Out"]) == ("Year", "Stop", 1)


def test_barlow_proschan_shares_out_the_frequency():
    a = {"type": "monitored", "rate": 0.001, "repair_rate": 0.05}
    b = {"type": "monitored", "rate": 0.002, "repair_time": 10}
    importance = solve(formula_tree("A & B", A=a, B=b), mission_time=1000).importance
    assert [importance[name].barlow_proschan for name in "AB"] == close([1 / 3, 2 / 3])
    assert solve(formula_tree("A & ~B", A=a, B=b)).importance["A"].barlow_proschan is None


def with_parameters(probability, **parameters):
    tree = formula_tree("A | B", A={"type": "fixed", "probability": probability}, B=False)
    return {**tree, "parameters": parameters}


def test_a_parameter_stands_for_its_mean():
    tree = with_parameters("2 * p", p={"value": "q / 4"}, q={"value": "lognormal(1e-3, 3)"})
    assert solve(tree).probability == close(5e-4)


@pytest.mark.parametrize(
    ("tree", "cause"),
    [
        (with_parameters("p"), "the probability of event 'A' uses the parameter 'p', which is not"),
        (with_parameters("p", p={"value": "q"}, q={"value": "p"}), "cycle: [pq] -> [pq] -> [pq]"),
        (with_parameters("3 * p", p={"value": 0.5}), "comes to 1.5, which is not a probability"),
        (with_parameters("0.1 / a", a={"value": 2}), "ambiguous; write 0.1/a for the unit"),
        (with_parameters("1 / p", p={"value": 0}), "has no finite value"),
        (with_parameters("p", p={"value": "time / 1e6"}), "depends on time"),
        (with_parameters("p", p={"measure": "rate", "value": 0.1}), "but 'p' is a rate"),
        (
            formula_tree("~A", A={"type": "monitored", "rate": 1, "repair_time": 1e-320}),
            "too small",
        ),
        (grouped("A & B", {"A": 0.1, "B": 0.1}, "phi", [0.5, 0.2]), "add up to 0.7"),
        (grouped("A & B", {"A": 0.1, "B": True}, "beta", [0.1]), "'B', which is no basic event"),
        (grouped("A & B", {"A": 0.1, "B": 0.1}, "mgl", [0.1, 0.1]), "at most 1 factors"),
    ],
)
def test_bad_figures_name_their_place(tree, cause):
    with pytest.raises(InputError, match=cause):
        solve(tree)


def test_a_substitution_without_source_is_an_exact_condition():
    tree = formula_tree("A & B | C", A=0.5, B=0.5, C=0.1)
    tree["substitutions"] = {"Exclusive": {"hypothesis": ["A", "B"], "target": False}}
    result = solve(tree)
    assert (result.accuracy, result.probability) == ("exact", close(0.1 * 0.75))


def test_a_substitution_with_source_rewrites_cut_sets():
    tree = formula_tree("A & B | C", A=0.5, B=0.5, C=0.1, D=0.2)
    tree["substitutions"] = {"Swap": {"hypothesis": ["A", "B"], "source": ["B"], "target": "D"}}
    result = solve(tree)
    assert sorted(found.events for found in result.cut_sets.listed) == [["A", "D"], ["C"]]
    assert (result.accuracy, result.probability) == ("approximate", close(0.19))


def test_the_mttf_splits_the_rate_of_every_group():
    """1 - Q = exp(-(b l + c) t) (2 exp(-(1 - b) l t) - exp(-2 (1 - b) l t))."""
    rate = {"type": "rate", "rate": 1e-4}
    tree = grouped("A & B | C", {"A": rate, "B": rate}, "beta", [0.1])
    tree["events"]["C"] = {"model": {"type": "rate", "rate": 1e-7}}
    result = solve(tree, mttf=True)
    assert result.mttf == close(2 / (1e-4 + 1e-7) - 1 / (1.9e-4 + 1e-7), 1e-8)
    assert "split the failure rate" in result.warnings[0]


def test_the_mttf_says_how_it_takes_fixed_probabilities():
    result = solve(formula_tree("A | B", A={"type": "rate", "rate": 1e-4}, B=0.25), mttf=True)
    assert result.mttf == close(7500, 1e-8)
    assert "fixed probability" in result.warnings[0]


def test_the_maximum_of_repaired_members_takes_the_highest_frequency():
    members = {
        "A": {"type": "monitored", "rate": 1e-4, "repair_time": 1},
        "B": {"type": "monitored", "rate": 1e-6, "repair_time": 200},
    }
    tree = grouped("A & B", members, "beta", [0.1], split="rate")
    assert analyse("time-dependent", tree).pfh == close(1e-5, 0.01)


def test_a_narrow_peak_in_a_formula_is_found():
    peak = {"type": "formula", "probability": "1e-5 + 0.9 / (1 + (time - 5003) ^ 20)"}
    result = analyse("time-dependent", formula_tree("A | B", A=peak, B=False))
    area = 0.9 * (math.pi / 10) / math.sin(math.pi / 20)
    assert (result.accuracy, result.pfd_avg) == ("approximate", close(1e-5 + area / 8760))
