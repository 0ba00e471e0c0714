"""Bounds on real trees under a small budget, against the exact solver."""

import math

import pytest

from analyses.kinds.control import Control
from faulttrees.formats.openpsa import read_open_psa_paths
from faulttrees.model.settings import StaticTreeInputs
from faulttrees.solver import bounds
from faulttrees.solver.bounds import parts
from faulttrees.solver.memory import Memory
from faulttrees.solver.preparation import prepare
from faulttrees.solver.static import solve
from tests.support.corpus import CORPUS, corpus_cases

# These take the exact solver seconds, so only their recorded probability is used.
SLOW = ("cea9601.xml", "das9701.xml")


def read(case):
    tree = read_open_psa_paths([CORPUS / "aralia" / case["file"]]).tree(case["top_gate"])
    inputs = StaticTreeInputs(tree=tree, importance=False, gate_probabilities=False)
    return inputs, prepare(inputs, Memory(Control()))


@pytest.mark.parametrize("case", corpus_cases("aralia", lambda case: case["probability"]))
def test_the_bounds_hold_and_the_cut_sets_are_the_likeliest(case, monkeypatch):
    inputs, prepared = read(case)
    of_event = prepared.of_event()
    # With every module swept, also those that would fit.
    monkeypatch.setattr(parts, "_solve_exactly", lambda *_: None)
    found = bounds.bound(prepared.circuit, prepared.top, of_event, 100, Memory(Control(8)))
    assert found.lower > 0
    if case["file"] in SLOW:
        assert found.lower < case["probability"] < found.upper < 3 * found.lower
        return
    exact = solve(inputs, Control())
    assert found.lower <= exact.probability <= found.upper
    assert found.coherent == exact.coherent
    own = [math.prod(of_event[each, 0]) for each in found.cut_sets]
    listed = [each.probability for each in exact.cut_sets.listed]
    promised = [probability for probability in listed if probability > found.complete_above]
    assert own[: len(promised)] == pytest.approx(promised, rel=1e-12, abs=0)
    named = {frozenset(prepared.event_names[event] for event in each) for each in found.cut_sets}
    assert len(named) == len(own) > 0
    assert named >= {frozenset(each.events) for each in exact.cut_sets.listed[: len(promised)]}


@pytest.mark.parametrize("case", corpus_cases("aralia", lambda case: case["file"] == SLOW[1]))
def test_more_work_narrows_the_bounds_by_way_of_annealed_orders(case, monkeypatch):
    _, prepared = read(case)
    annealed, improved = bounds.orders.annealed, []

    def watched(network, *arguments):
        order = annealed(network, *arguments)
        assert sorted(order) == list(range(1, network.variable_count + 1))
        improved.append(order != sorted(order))
        return order

    monkeypatch.setattr(bounds.orders, "annealed", watched)
    rough, fine = (
        bounds.bound(prepared.circuit, prepared.top, prepared.of_event(), 0, Memory(Control(size)))
        for size in (8, 96)
    )
    assert rough.lower < fine.lower < case["probability"] < fine.upper < rough.upper
    assert any(improved)
