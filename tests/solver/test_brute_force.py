"""The solver against enumeration in exact fractions, on seeded random trees."""

import math
from collections import Counter

import pytest

from faulttrees.solver import diagrams, race, workspace
from tests.support.brute_force import BruteForce
from tests.support.trees import ALL_TYPES, COHERENT_TYPES, random_tree, solve


def close(expected):
    return pytest.approx(float(expected), rel=1e-9, abs=0)


def assert_agrees(tree):
    oracle, result = BruteForce(tree), solve(tree, listed_cut_sets=1000)

    assert result.probability == close(oracle.probability())
    assert result.gates == {gate: close(oracle.probability(gate)) for gate in tree["gates"]}

    orders = Counter(map(len, oracle.cut_sets))
    assert result.cut_sets.count == str(len(oracle.cut_sets))
    assert result.cut_sets.by_order == {str(order): str(n) for order, n in orders.items()}
    chances = {found: math.prod(oracle.q[name] for name in found) for found in oracle.cut_sets}
    listed = {frozenset(found.events): found.probability for found in result.cut_sets.listed}
    assert listed == {found: close(chance) for found, chance in chances.items()}
    few = [found.probability for found in solve(tree, listed_cut_sets=3).cut_sets.listed]
    assert few == [close(chance) for chance in sorted(chances.values(), reverse=True)[:3]]

    assert result.importance.keys() == oracle.q.keys()
    for name, found in result.importance.items():
        expected = oracle.importance(name)
        assert found.fussell_vesely_exact
        if not result.coherent:
            # With negation, terms of both signs may cancel, which no order of summing avoids.
            scale = oracle.chance(lambda failed, name=name: oracle.occurs(failed ^ {name}))
            noise = 1e-13 * float(scale + oracle.probability())
            assert found.birnbaum == pytest.approx(float(expected.pop("birnbaum")), 1e-9, noise)
            expected.pop("criticality", None)
        assert {measure: getattr(found, measure) for measure in expected} == {
            measure: close(value) for measure, value in expected.items()
        }


@pytest.mark.parametrize("seed", range(80))
@pytest.mark.parametrize("types", [COHERENT_TYPES, ALL_TYPES], ids=["coherent", "negating"])
def test_random_trees(seed, types):
    assert_agrees(random_tree(seed, types, event_count=5 + seed % 4, gate_count=3 + seed % 9))


@pytest.mark.parametrize("seed", range(100, 130))
@pytest.mark.parametrize("types", [COHERENT_TYPES, ALL_TYPES], ids=["coherent", "negating"])
def test_racing_pausing_and_growing_change_nothing(seed, types, monkeypatch):
    monkeypatch.setattr(diagrams, "_MOST_VARIABLES_UNRACED", 0)
    monkeypatch.setattr(race, "FIRST_ALLOWANCE", 1)
    monkeypatch.setattr(workspace, "FIRST_CAPACITY", 2)
    monkeypatch.setattr(workspace, "STEPS_PER_SLICE", 1)
    assert_agrees(random_tree(seed, types, event_count=8, gate_count=12))


@pytest.mark.parametrize("seed", range(200, 230))
@pytest.mark.parametrize("types", [COHERENT_TYPES, ALL_TYPES], ids=["coherent", "negating"])
def test_fussell_vesely_past_its_allowance_is_a_labelled_upper_bound(seed, types):
    tree = random_tree(seed, types, house_share=0)
    oracle, result = BruteForce(tree), solve(tree, fussell_vesely_steps=0)
    for name, found in result.importance.items():
        exact = oracle.importance(name).get("fussell_vesely")
        if exact is None:
            assert found.fussell_vesely is None
        elif found.fussell_vesely_exact:
            assert found.fussell_vesely == close(exact)
        else:
            assert found.fussell_vesely >= exact * (1 - 1e-12)
            assert any("upper bound" in warning for warning in result.warnings)
