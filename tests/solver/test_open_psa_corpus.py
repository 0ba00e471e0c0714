"""SCRAM's example models, against the answers that come with them."""

import math

import pytest

from faulttrees.formats.openpsa import read_open_psa_paths
from tests.support.corpus import CORPUS, corpus_cases
from tests.support.trees import analyse, solve

_MEASURES = {
    "MIF": "birnbaum",
    "CIF": "criticality",
    "DIF": "diagnostic",
    "RAW": "raw",
    "RRW": "rrw",
}


def six_digits(value):
    return pytest.approx(math.inf if value == "inf" else value, rel=1e-5, abs=1e-15)


def tree_results(case):
    return [result for result in case.get("results", ()) if "top_gate" in result]


def as_sets(lists):
    return {frozenset(events) for events in lists}


@pytest.mark.parametrize("case", corpus_cases("openpsa", tree_results))
def test_fault_tree_case(case):
    library = read_open_psa_paths([CORPUS / "openpsa" / file for file in case["files"]])
    assert {tree.top for tree in library.trees} == {each["top_gate"] for each in tree_results(case)}
    for expected in tree_results(case):
        tree = library.tree(expected["top_gate"])
        settings = {"mission_time": case["mission_time"], "common_cause": case["ccf"]}
        if "phase" in expected:
            settings["configuration"] = f"{expected['alignment']}.{expected['phase']}"
        assert_matches(solve(tree, **settings), expected)
        if "prime_implicants" in expected:
            found = analyse("cut-sets", tree, family="prime_implicants", **settings).sets
            assert as_sets(each.events for each in found) == as_sets(expected["prime_implicants"])


def assert_matches(result, expected):
    assert (result.alignment, result.phase) == (expected.get("alignment"), expected.get("phase"))
    for field in ("probability", "probability_rare_event", "probability_mcub"):
        if field in expected:
            assert getattr(result, field) == six_digits(expected[field]), field
    assert result.cut_sets.count == str(expected["cut_set_count"])
    if "cut_sets_by_order" in expected:
        by_order = enumerate(expected["cut_sets_by_order"], start=1)
        assert result.cut_sets.by_order == {str(order): str(n) for order, n in by_order if n}
    if "cut_sets" in expected:
        assert as_sets(each.events for each in result.cut_sets.listed) == as_sets(
            expected["cut_sets"]
        )
    for name, measures in expected.get("importance", {}).items():
        assert result.events[name] == six_digits(measures["probability"])
        for theirs, ours in _MEASURES.items():
            if result.probability or ours == "birnbaum":
                assert getattr(result.importance[name], ours) == six_digits(measures[theirs]), name
