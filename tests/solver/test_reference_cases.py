"""Textbook cases, and small inputs that other tools got wrong."""

import math

import pytest

from tests.support.trees import formula_tree, shared_event_tree, solve, tree_of


def close(expected, rel=1e-6):
    return pytest.approx(expected, rel=rel, abs=0)


def cut_sets(result):
    return sorted("".join(found.events) for found in result.cut_sets.listed)


def test_quantified_tree():
    tree = formula_tree("E1 | ((E1 | E2) & (E3 | E4))", E1=1e-4, E2=0.05, E3=0.02, E4=0.001)
    result = solve(tree)
    assert result.probability == close(0.0011488951)
    assert cut_sets(result) == ["E1", "E2E3", "E2E4"]
    assert result.gates["E1 | E2"] == close(0.050095)
    assert result.gates["E3 | E4"] == close(0.02098)
    expected = {
        "E1": (0.998951, 0.086948843, 0.087040148, 0.087040148, 870.401484, 1.09522888),
        "E2": (0.020977902, 0.91295985, 0.91305116, 0.91731186, 18.3462372, 11.488951),
        "E3": (0.049945005, 0.86944413, 0.87040148, 0.87205525, 43.6027623, 7.65955599),
        "E4": (0.0489951, 0.042645408, 0.043520074, 0.043602762, 43.6027623, 1.04454505),
    }
    for name, values in expected.items():
        m = result.importance[name]
        found = (m.birnbaum, m.criticality, m.fussell_vesely, m.diagnostic, m.raw, m.rrw)
        assert found == close(values)


def test_boiler():
    values = dict.fromkeys("ADFG", 1e-3) | dict.fromkeys("BCER", 1e-2) | {"P": 0.02, "X": 1e-4}
    result = solve(formula_tree("R & (A | D | F | G | X | P | B & C | C & E | B & E)", **values))
    assert result.probability == close(0.0002430257701)
    assert cut_sets(result) == ["AR", "BCR", "BER", "CER", "DR", "FR", "GR", "PR", "RX"]
    assert result.cut_sets.listed[0].events == ["P", "R"]
    assert sum(found.probability for found in result.cut_sets.listed) == close(0.000244)


def test_repeated_events():
    result = solve(formula_tree("A & B | A & C | B & C", A=0.1, B=0.2, C=0.3))
    assert result.probability == close(0.098)


def test_explicit_common_cause():
    assert solve(formula_tree("(A | C) & (B | C)", A=0.01, B=0.01, C=0.001)).probability == close(
        0.0010999
    )


def test_exclusive_or():
    result = solve(formula_tree("A ^ B", A=0.7, B=0.5))
    assert result.probability == close(0.5)
    assert not result.coherent


def test_cut_sets_of_a_negating_tree_name_failures_only():
    result = solve(formula_tree("A & B | ~A & C", A=0.1, B=0.2, C=0.3))
    assert result.probability == close(0.29)
    assert cut_sets(result) == ["AB", "C"]
    assert any("failures only" in warning for warning in result.warnings)


def test_a_shared_event_is_one_variable():
    assert solve(shared_event_tree()).gates == close({"Top": 0.109, "Left": 0.19, "Right": 0.19})


@pytest.mark.parametrize(
    ("votes", "expected"), [(1, 3.99994e-5), (2, 5.99992e-10), (3, 3.99997e-15), (4, 1e-20)]
)
def test_voting_counts_inputs_that_occur(votes, expected):
    tree = formula_tree(f"atleast({votes}, A, B, C, D)", **dict.fromkeys("ABCD", 1e-5))
    assert solve(tree).probability == close(expected)


@pytest.mark.parametrize("width", [20, 50, 4400])
def test_counts_are_exact_beyond_any_machine_word(width):
    gates = {
        f"g{group}": {"type": "or", "inputs": [f"e{group}-{n}" for n in range(10)]}
        for group in range(width)
    }
    events = [name for gate in gates.values() for name in gate["inputs"]]
    gates["top"] = {"type": "and", "inputs": list(gates)}
    settings = {"importance": False, "gate_probabilities": False, "listed_cut_sets": 2}
    result = solve(tree_of("top", gates, dict.fromkeys(events, 0.1)), **settings)
    assert result.cut_sets.by_order == {str(width): "1" + "0" * width}
    if width == 20:
        assert result.probability == close(1.88759617e-4)


def test_counts_of_mixed_orders_are_exact():
    """A product of (A or B and C) has the binomial coefficients as its counts."""
    names = [(f"a{n}", f"b{n}", f"c{n}") for n in range(150)]
    formula = " & ".join(f"({a} | {b} & {c})" for a, b, c in names)
    result = solve(formula_tree(formula, **{name: 0.5 for row in names for name in row}))
    assert result.cut_sets.by_order == {str(150 + k): str(math.comb(150, k)) for k in range(151)}


def test_tiny_numbers_keep_their_digits():
    result = solve(formula_tree("A | B | C", **dict.fromkeys("ABC", 1e-16)))
    assert result.probability == close(3e-16, 1e-14)


def test_three_measures_that_share_a_name():
    measures = solve(formula_tree("A & B | C", A=0.1, B=0.2, C=0.3)).importance["A"]
    assert measures.fussell_vesely == close(0.0636943)
    assert measures.diagnostic == close(0.1401274)
    assert measures.criticality == close(0.0445860)


def test_an_event_in_every_cut_set_has_infinite_rrw():
    result = solve(formula_tree("A & B", A=0.1, B=0.2))
    assert result.importance["A"].rrw == math.inf
    assert result.model_dump(mode="json")["importance"]["A"]["rrw"] == "inf"


def test_rrw_survives_when_one_event_is_almost_everything():
    assert solve(formula_tree("A | B", A=0.1, B=1e-30)).importance["A"].rrw == close(1e29)


def test_birnbaum_survives_when_an_event_hardly_matters():
    tree = formula_tree("A & B | B & C | C & D | D & E", A=0.5, B=1e-40, C=0.5, D=0.5, E=0.5)
    assert solve(tree).importance["A"].birnbaum == close(1e-40 * 0.5 * 0.75)


def test_a_rate_is_evaluated_at_the_mission_time():
    tree = formula_tree("A | B", A={"type": "rate", "rate": "120 FIT"}, B=False)
    assert solve(tree).probability == close(-math.expm1(-120e-9 * 8760), 1e-14)
    assert solve(tree, mission_time="6 months").probability == close(-math.expm1(-120e-9 * 4380))


def test_mttf_of_a_redundant_pair():
    rate = {"type": "rate", "rate": 1e-4}
    assert solve(formula_tree("A & B", A=rate, B=rate), mttf=True).mttf == close(15_000, 1e-9)


def test_without_figures_there_are_cut_sets_but_no_probability():
    result = solve(formula_tree("A & B | C", A=0.1, B=None, C=None))
    assert (result.probability, result.importance, result.gates) == (None, None, {})
    assert [found.events for found in result.cut_sets.listed] == [["C"], ["A", "B"]]
    assert "no figure: B, C" in result.warnings[0]


def test_the_possible_is_never_0_and_the_uncertain_never_1():
    rare = solve(formula_tree("A & B", A=1e-200, B=1e-200))
    assert 0 < rare.probability < 1e-300
    assert rare.importance["A"].raw is None
    assert "below 1e-300" in rare.warnings[0]
    assert solve(formula_tree("~(A & B)", A=1e-20, B=1e-20)).probability < 1
