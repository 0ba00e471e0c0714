"""The guarantee: the true probability lies within the bounds, however little work is allowed."""

import math
import random
import threading
from fractions import Fraction

import numpy as np
import pytest

from analyses.kinds.control import MEGABYTE, Control
from analyses.kinds.errors import StoppedError
from faulttrees.model.settings import TreeInputs
from faulttrees.solver import bounds
from faulttrees.solver.bounds import parts
from faulttrees.solver.bounds.leading_sets import find_leading_sets, union_floor
from faulttrees.solver.bounds.networks import network_of
from faulttrees.solver.bounds.sweep import Sweep, ceiling_of
from faulttrees.solver.memory import Memory
from faulttrees.solver.preparation import prepare
from tests.support.brute_force import BruteForce
from tests.support.server import eventually
from tests.support.trees import (
    ALL_TYPES,
    COHERENT_TYPES,
    chain,
    formula_tree,
    hard_tree,
    random_tree,
    solve,
    tree_of,
)

SEEDS = range(60)


def prepared_from(tree):
    return prepare(TreeInputs.model_validate({"tree": tree}), Memory(Control()))


def bound(tree, memory, wanted=100):
    prepared = prepared_from(tree)
    found = bounds.bound(prepared.circuit, prepared.top, prepared.of_event(), wanted, memory)
    return found, [frozenset(prepared.event_names[e] for e in each) for each in found.cut_sets]


@pytest.fixture(scope="module", params=[COHERENT_TYPES, ALL_TYPES], ids=["coherent", "negating"])
def cases(request):
    trees = [random_tree(seed, request.param, event_count=8, gate_count=12) for seed in SEEDS]
    return [(tree, prepared_from(tree), BruteForce(tree)) for tree in trees]


def test_a_sweep_of_any_width_encloses_the_probability(cases):
    loose = 0
    for seed, (_, prepared, truth) in enumerate(cases):
        count, exact = prepared.circuit.event_count, truth.probability()
        order = random.Random(seed).sample(range(1, count + 1), count)
        network = network_of(prepared.circuit, prepared.top, order)
        weights = np.repeat([0, 0, *prepared.of_event()[np.array(order) - 1].flat], 2).reshape(
            -1, 2
        )
        assert exact <= ceiling_of(network, weights).occurs.most
        for steps in (1, 600, 5e5, 1e7):
            memory = Memory(Control(1))
            chances = Sweep(network, weights, memory, steps, np.ones(count)).run((0, 1)).chances
            assert chances.occurs.least <= exact <= chances.occurs.most
            assert chances.absent.least <= 1 - exact <= chances.absent.most
            loose += chances.gap > 1e-6
        assert chances.occurs == pytest.approx((float(exact),) * 2, rel=1e-9, abs=1e-300)
    assert loose > len(cases) / 2


@pytest.mark.parametrize("steps", [2e3, 5e6])
def test_modules_that_are_only_bounded_combine_soundly(cases, monkeypatch, steps):
    monkeypatch.setattr(parts, "_solve_exactly", lambda *_: None)
    monkeypatch.setattr(bounds, "STEPS_PER_MEGABYTE", steps)
    for tree, _, truth in cases:
        found, _ = bound(tree, Memory(Control(1)))
        assert found.lower <= truth.probability() <= found.upper


def test_a_tree_that_fits_is_bounded_to_rounding_with_all_its_cut_sets(cases):
    for tree, _, truth in cases:
        found, listed = bound(tree, Memory(Control(8)))
        assert found.lower <= truth.probability() <= found.upper
        assert found.upper == pytest.approx(found.lower, rel=1e-12, abs=1e-300)
        assert sorted(listed, key=sorted) == sorted(truth.cut_sets, key=sorted)
        assert found.complete_above == 0


@pytest.mark.parametrize(("wanted", "steps"), [(1, 1e8), (3, 1e8), (100, 2e3), (100, 4e4)])
def test_a_search_that_ends_early_keeps_its_promise(cases, wanted, steps):
    for _, prepared, truth in cases:
        occurs = prepared.of_event()[:, 0].copy()
        found = find_leading_sets(
            prepared.circuit, prepared.top, occurs, wanted, Memory(Control(1)), steps
        )
        listed = {frozenset(prepared.event_names[e] for e in each) for each in found.sets}
        assert len(listed) == len(found.sets)
        assert listed <= set(truth.cut_sets)
        for missing in set(truth.cut_sets) - listed:
            assert math.prod(truth.q[name] for name in missing) <= found.complete_above
        union = truth.chance(lambda failed, sets=listed: any(each <= failed for each in sets))
        assert union_floor(found.sets, occurs) <= union


@pytest.mark.parametrize("seed", range(4))
def test_wide_states_and_large_votes_agree_with_the_exact_solver(seed):
    """More than 64 gates are open at once, and more than 64 states are carried."""
    rng = random.Random(seed)
    names = [f"e{number}" for number in range(18)]
    types = ["and", "and", "nor" if seed % 2 else "and"]
    gates = {
        f"g{n}": {"type": rng.choice(types), "inputs": rng.sample(names, 7)} for n in range(99)
    }
    gates["top"] = {"type": "atleast", "at_least": 3, "inputs": list(gates)}
    tree = tree_of("top", gates, {name: rng.uniform(0.05, 0.6) for name in names})
    exact = solve(tree, cut_sets=False, importance=False, gate_probabilities=False).probability
    prepared = prepared_from(tree)
    network = network_of(prepared.circuit, prepared.top, range(1, len(names) + 1))
    weights = np.repeat([0, 0, *prepared.of_event().flat], 2).reshape(-1, 2)
    rough, fine = (
        Sweep(network, weights, Memory(Control(64)), steps, np.ones(18)).run((0, 1)).chances.occurs
        for steps in (5e6, 1e10)
    )
    assert rough.least < fine.least <= exact <= fine.most < rough.most
    assert fine.most == pytest.approx(fine.least, rel=1e-8)


@pytest.mark.parametrize(
    ("formula", "values", "probability", "cut_sets"),
    [
        ("a & ~a", {"a": 0.1}, 0, []),
        ("a | ~a", {"a": 0.1}, 1, [""]),
        ("a & h", {"a": 0.25, "h": True}, 0.25, ["a"]),
        ("~a", {"a": 0.25}, 0.75, [""]),
        ("h & h2", {"h": True, "h2": True}, 1, [""]),
        ("(a & b) | (a & c) | (a & b & c)", {"a": 0.5, "b": 1, "c": 0}, 0.5, ["ab", "ac"]),
        ("a & b", {"a": 1e-200, "b": 1e-200}, Fraction(1, 10**400), ["ab"]),
    ],
)
def test_degenerate_trees(formula, values, probability, cut_sets):
    found, listed = bound(formula_tree(formula, **values), Memory(Control(8)))
    assert 0 <= found.lower <= probability <= found.upper <= 1
    assert found.upper - found.lower < 1e-12
    assert listed == [frozenset(each) for each in cut_sets]


class WatchedMemory(Memory):
    peak = 0

    def zeros(self, *arguments):
        array = super().zeros(*arguments)
        self.peak = max(self.peak, self.used)
        return array


def test_a_hopeless_tree_gets_useful_bounds_within_the_budget_and_twice_the_same():
    memory = WatchedMemory(Control(8))
    found, listed = bound(hard_tree(), memory)
    # 1,200 triples of 0.05 each; were they disjoint, the top would be 0.1393.
    assert 0.06 < found.lower < 0.13 < found.upper < 0.1394
    assert [len(each) for each in listed] == [3] * 100
    assert found.complete_above == pytest.approx(0.05**3)
    assert 0 < memory.peak <= 8 * MEGABYTE
    assert memory.used == 0
    assert memory.control.progress > 0.8
    assert bound(hard_tree(), Memory(Control(8)))[0] == found


def test_no_memory_at_all_still_gives_bounds():
    found, _ = bound(hard_tree(), Memory(Control(0)))
    assert found.lower < 0.13 < found.upper < 0.1394


def test_a_deep_chain_that_shares_an_event():
    tree = chain(3000, types=("or", "and"), probability=0.3, shared=["common"])
    found, _ = bound(tree, Memory(Control(8)), wanted=3)
    assert found.lower <= 0.51 <= found.upper


def test_stopping():
    control, stopped = Control(128), threading.Event()

    def run():
        with pytest.raises(StoppedError):
            bound(hard_tree(), Memory(control))
        stopped.set()

    threading.Thread(target=run, daemon=True).start()
    eventually(lambda: control.progress > 0)
    control.stop()
    assert stopped.wait(60)
