"""Path sets, prime implicants, filters, cut-offs and equivalence, against enumeration."""

import math
import random
from itertools import product

import pytest

from analyses.kinds.errors import BudgetExceededError, InputError
from faulttrees.solver import workspace
from tests.support.brute_force import BruteForce
from tests.support.trees import (
    ALL_TYPES,
    COHERENT_TYPES,
    analyse,
    chain,
    formula_tree,
    random_tree,
    shared_event_tree,
    solve,
)

both_logics = pytest.mark.parametrize(
    "types", [COHERENT_TYPES, ALL_TYPES], ids=["coherent", "negating"]
)


def listed(tree, **settings):
    result = analyse("cut-sets", tree, **{"limit": 10_000, **settings})
    return {frozenset(found.events) for found in result.sets}


def minimal(sets):
    return {one for one in sets if not any(other < one for other in sets)}


def prime_implicants(oracle):
    implicants = set()
    for states in product((True, False, None), repeat=len(oracle.q)):
        cube = {
            name: state for name, state in zip(oracle.q, states, strict=True) if state is not None
        }
        inside = (f for f in oracle.values if all((name in f) == on for name, on in cube.items()))
        if all(map(oracle.occurs, inside)):
            implicants.add(frozenset(name if on else f"not {name}" for name, on in cube.items()))
    return minimal(implicants)


@both_logics
@pytest.mark.parametrize("seed", range(40))
def test_families_of_random_trees(seed, types, monkeypatch):
    if seed % 2:
        monkeypatch.setattr(workspace, "FIRST_CAPACITY", 2)
        monkeypatch.setattr(workspace, "STEPS_PER_SLICE", 1)
    tree = random_tree(seed, types, event_count=6, gate_count=3 + seed % 6)
    oracle = BruteForce(tree)
    working = {
        frozenset(oracle.q) - failed for failed in oracle.values if not oracle.occurs(failed)
    }
    assert listed(tree) == set(oracle.cut_sets)
    assert listed(tree, family="path_sets") == minimal(working)
    assert listed(tree, family="prime_implicants") == prime_implicants(oracle)

    chances = [float(math.prod(oracle.q[name] for name in found)) for found in oracle.cut_sets]
    result = solve(tree)
    assert result.probability_rare_event == pytest.approx(min(sum(chances), 1), rel=1e-12, abs=0)
    exact_bound = 1 - math.prod(1 - math.prod(oracle.q[n] for n in c) for c in oracle.cut_sets)
    assert result.probability_mcub == pytest.approx(float(exact_bound), rel=1e-12, abs=0)
    assert result.single_points == sorted(min(c) for c in oracle.cut_sets if len(c) == 1)


@both_logics
@pytest.mark.parametrize("seed", range(25))
def test_filters_and_what_they_leave_out(seed, types):
    tree, rng = (
        random_tree(seed, types, event_count=9, gate_count=8, house_share=0),
        random.Random(seed),
    )
    oracle = BruteForce(tree)
    chances = {found: math.prod(oracle.q[name] for name in found) for found in oracle.cut_sets}
    for _ in range(6):
        required, forbidden = (rng.sample(list(oracle.q), rng.choice([0, 1, 1, 2])) for _ in "ab")
        lowest, highest = rng.choice([0, 0, 2, 3, 20]), rng.choice([None, None, 0, 2, 3, 20])
        cut_off = rng.choice([0, 0, 1e-6])
        matching = {
            found
            for found in chances
            if found >= set(required) and found.isdisjoint(forbidden)
            if lowest <= len(found) <= (99 if highest is None else highest)
        }
        kept = {found for found in matching if chances[found] >= cut_off}
        filters = {"with_events": required, "without_events": forbidden, "min_order": lowest}
        result = analyse("cut-sets", tree, **filters, max_order=highest, min_probability=cut_off)
        assert {frozenset(found.events) for found in result.sets} == kept
        assert result.matching_count == str(len(matching))
        assert result.left_out_count == str(len(chances) - len(kept))
        rest = min(sum(chance for found, chance in chances.items() if found not in kept), 1)
        assert rest <= result.left_out_probability <= rest + 1e-12 * sum(chances.values())


def test_pages_of_equally_likely_sets_neither_overlap_nor_skip():
    tree = formula_tree(
        "(A | B | C | D) & (E | F | G) & (H | I | J)", **dict.fromkeys("ABCDEFGHIJ", 0.1)
    )
    pages = [analyse("cut-sets", tree, offset=offset, limit=10) for offset in range(0, 40, 10)]
    assert [page.has_more for page in pages] == [True, True, True, False]
    assert len({tuple(found.events) for page in pages for found in page.sets}) == 36


def test_a_list_keeps_to_the_memory_budget():
    names = [(f"a{number}", f"b{number}") for number in range(100)]
    formula = " & ".join(f"({a} | {b})" for a, b in names)
    tree = formula_tree(formula, **{name: 0.1 for pair in names for name in pair})
    (far,) = analyse("cut-sets", tree, memory_mb=1, offset=5000, limit=1).sets
    assert len(far.events) == 100
    with pytest.raises(BudgetExceededError, match="while listing"):
        analyse("cut-sets", tree, memory_mb=1, limit=5000)


def test_prime_implicants_include_the_consensus_term():
    def implicants(formula):
        tree = formula_tree(formula, A=0.1, B=0.2, C=0.3)
        return {" ".join(sorted(found)) for found in listed(tree, family="prime_implicants")}

    assert implicants("A & B | ~A & C") == {"A B", "C not A", "B C"}
    assert implicants("A ^ B") == {"A not B", "B not A"}


def test_a_filter_on_a_deep_chain():
    tree = chain(10_000, ("or", "and"), 0.3)
    for gate in tree["gates"].values():
        gate["inputs"].reverse()
    assert listed(tree, max_order=2) == {frozenset(["e0"]), frozenset(["e1", "e2"])}


def test_a_filter_names_an_event_that_does_not_exist():
    with pytest.raises(InputError, match="with_events: no set can hold 'Z'"):
        listed(shared_event_tree(), with_events=["Z"])


@both_logics
@pytest.mark.parametrize("seed", range(30))
def test_equivalence_of_random_trees(seed, types):
    tree, other = (random_tree(seed, types, event_count=6, gate_count=6) for _ in "ab")
    other["gates"]["g2"] = {"type": "and", "inputs": other["gates"]["g2"]["inputs"]}
    oracles = BruteForce(tree), BruteForce(other)
    result = analyse("equivalence", tree, other=other)
    for witness, (one, opposite) in (
        (result.only_this, oracles),
        (result.only_other, oracles[::-1]),
    ):
        states = [
            failed for failed in one.values if one.occurs(failed) and not opposite.occurs(failed)
        ]
        assert (witness is None) == (not states)
        if states:
            assert frozenset(witness) in states
            assert len(witness) == min(map(len, states))
    assert result.equivalent == (result.only_this is None and result.only_other is None)


@pytest.mark.parametrize("seed", range(15))
def test_the_cut_set_tree_of_a_coherent_tree_is_equivalent_to_it(seed):
    tree = random_tree(seed, COHERENT_TYPES)
    result = analyse("structure", tree, most_sets=1000)
    drawn = result.cut_set_tree.model_dump(exclude={"probabilities"})
    assert result.equivalent
    assert analyse("equivalence", tree, other=drawn).equivalent
    exact = float(BruteForce(tree).probability())
    assert result.cut_set_tree.probabilities["top"] == pytest.approx(exact, rel=1e-12, abs=0)


def test_the_structure_function_as_text():
    result = analyse("structure", shared_event_tree())
    assert result.formula == "Top = (A ∨ C) ∧ (B ∨ C)"
    assert result.minimal_formula == "Top = C\n  ∨ A ∧ B"
    cut_short = analyse("structure", shared_event_tree(), most_sets=1)
    assert (cut_short.equivalent, cut_short.minimal_formula) == (False, "Top = C\n  ∨ … (1 more)")
    negating = analyse(
        "structure", formula_tree("atleast(2, A, ~B, ~(A | C))", A=0.1, B=0.1, C=0.1)
    )
    assert negating.formula.endswith(" = at least 2 of {A, ¬B, ¬(A ∨ C)}")
    assert not negating.equivalent
