"""Deep and hard trees, the memory budget and stopping."""

import threading
import tracemalloc

import pytest

from analyses.kinds.control import MEGABYTE, Control
from analyses.kinds.errors import BudgetExceededError, StoppedError
from analyses.registry import all_kinds, warm_up_kinds
from faulttrees.kinds.static_tree import KIND
from faulttrees.solver import cut_sets
from faulttrees.solver.kernels.compilation import ENTRY_POINTS
from tests.support.server import eventually
from tests.support.trees import chain, hard_tree, random_tree, solve

DEPTH = 10_000


def test_a_deep_chain():
    result = solve(chain(DEPTH))
    assert result.probability == pytest.approx(1 - (1 - 1e-5) ** (DEPTH + 1), rel=1e-9)
    assert result.gates["g9000"] == pytest.approx(1 - (1 - 1e-5) ** 1001, rel=1e-9)
    assert result.cut_sets.by_order == {"1": str(DEPTH + 1)}


def test_a_deep_chain_of_alternating_gates():
    expected = 0.3
    for level in reversed(range(DEPTH)):
        expected = 0.3 * expected if level % 2 else 0.3 + 0.7 * expected
    result = solve(chain(DEPTH, ("or", "and"), 0.3))
    assert result.probability == pytest.approx(expected, rel=1e-12)
    assert result.cut_sets.count == str(DEPTH // 2 + 1)


def test_a_deep_chain_with_no_modules():
    result = solve(chain(DEPTH, shared=["everywhere"]))
    assert result.gates["g0"] == pytest.approx(1 - (1 - 1e-5) ** (DEPTH + 2), rel=1e-9)
    assert result.gates["g9000"] == pytest.approx(1 - (1 - 1e-5) ** 1002, rel=1e-9)


def test_the_budget_is_kept_and_named():
    KIND.warm_up()
    inputs = KIND.parse({"tree": hard_tree(), "bounds": False})
    tracemalloc.start()
    try:
        with pytest.raises(BudgetExceededError, match="memory budget of 40 MB while building"):
            KIND.compute(inputs, Control(40))
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert 15 * MEGABYTE < peak < 44 * MEGABYTE


def test_past_the_budget_there_are_bounds_and_leading_cut_sets():
    tree = hard_tree(30)
    exact, bounded = solve(tree, gate_probabilities=False), solve(tree, memory_mb=2)
    assert (bounded.accuracy, bounded.probability, bounded.gates) == ("bounded", None, {})
    assert bounded.bounds.lower <= exact.probability <= bounded.bounds.upper < 1
    assert (bounded.cut_sets.count, bounded.cut_sets.listed) == (None, exact.cut_sets.listed)
    assert "memory budget of 2 MB" in bounded.warnings[0]


def test_an_exact_probability_stands_when_only_the_cut_sets_do_not_fit(monkeypatch):
    tree = hard_tree(12)
    exact = solve(tree)

    def too_large(diagrams, memory):
        raise memory.control.out_of_memory("finding the minimal cut sets")

    monkeypatch.setattr(cut_sets, "find_cut_sets", too_large)
    partial = solve(tree, memory_mb=8)
    assert (partial.accuracy, partial.probability) == ("exact", exact.probability)
    assert (partial.cut_sets.count, partial.cut_sets.listed) == (None, exact.cut_sets.listed)


def test_a_stop_request_ends_a_build():
    control = Control(4096)

    def stop_once_under_way():
        eventually(lambda: control.progress > 0.02)
        control.stop()

    stopper = threading.Thread(target=stop_once_under_way)
    stopper.start()
    with pytest.raises(StoppedError):
        KIND.compute(KIND.parse({"tree": hard_tree()}), control)
    stopper.join()


def test_warming_up_leaves_nothing_to_compile():
    def compiled():
        return {kernel.__name__: list(kernel.signatures) for kernel in ENTRY_POINTS}

    warm_up_kinds()
    before = compiled()
    for seed in range(5):
        solve(random_tree(seed, event_count=40, gate_count=60))
    solve(hard_tree(), memory_mb=2)
    for kind in all_kinds().values():
        kind.compute(kind.parse(kind.example), Control())
    assert compiled() == before
