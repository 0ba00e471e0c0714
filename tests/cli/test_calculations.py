"""`topevent solve` and `topevent calc`, as separate processes."""

import json
import os
import subprocess

import pytest

from tests.support.server import TOPEVENT
from tests.support.trees import hard_tree, open_psa, shared_event_tree


@pytest.fixture
def topevent(tmp_path):
    (tmp_path / "tree.xml").write_bytes(open_psa(shared_event_tree()))

    def run(*arguments, **environment):
        return subprocess.run(
            [*TOPEVENT, *arguments],
            cwd=tmp_path,
            env={**os.environ, **environment},
            capture_output=True,
            text=True,
            check=False,
        )

    return run


def test_solve_prints_one_json_document_and_needs_no_framework(topevent):
    done = topevent("solve", "tree.xml", "--importance", "--json", PYTHONPROFILEIMPORTTIME="1")
    document = json.loads(done.stdout)
    (result,) = document["results"]
    assert document["event_trees"] == []
    assert (result["top"], result["probability"]) == ("Top", pytest.approx(0.109))
    assert result["cut_sets"]["count"] == "2"
    assert result["cut_sets"]["by_order"] == {"1": "1", "2": "1"}
    assert result["cut_sets"]["listed"][0] == {"events": ["C"], "probability": 0.1}
    assert result["importance"]["C"]["birnbaum"] == pytest.approx(0.99)
    assert result["solve_seconds"] > 0
    assert "numba" in done.stderr
    assert " django\n" not in done.stderr


def test_solve_takes_another_top_and_skips_cut_sets(topevent):
    done = topevent("solve", "tree.xml", "--top", "Left", "--no-cut-sets", "--json")
    (result,) = json.loads(done.stdout)["results"]
    assert (result["probability"], result["cut_sets"]) == (pytest.approx(0.19), None)


def test_solve_runs_another_analysis_and_prints_a_table_as_csv(topevent):
    options = ["--analysis", "cut-sets", "--set", "family=path_sets", "--set", "with_events=A"]
    rows = topevent("solve", "tree.xml", *options, "--csv", "sets").stdout.splitlines()
    assert rows == ["\ufeffRank,Events,Order,Probability", '1,"A, C",2,0.81']


def test_solve_compares_two_gates(topevent):
    options = ["--top", "Left", "--analysis", "equivalence", "--set", "other=Top", "--json"]
    (result,) = json.loads(topevent("solve", "tree.xml", *options).stdout)["results"]
    assert (result["only_this"], result["only_other"]) == (["A"], None)


def test_solve_gives_one_result_for_each_phase(topevent, tmp_path):
    phases = "".join(
        f'<define-phase name="{name}" time-fraction="{share}"/>'
        for name, share in (("Day", 0.75), ("Night", 0.25))
    )
    alignment = f'<opsa-mef><define-alignment name="Shifts">{phases}</define-alignment></opsa-mef>'
    (tmp_path / "shifts.xml").write_text(alignment)
    results = json.loads(topevent("solve", "tree.xml", "shifts.xml", "--json").stdout)["results"]
    assert [(each["phase"], each["mission_time"]) for each in results] == [
        ("Day", 6570),
        ("Night", 2190),
    ]


def test_solve_prints_text_for_people(topevent):
    text = topevent("solve", "tree.xml", "--importance").stdout
    assert "Top event probability: 0.1090 (Top)" in text
    assert "Method (exact)" in text
    assert "Birnbaum: Q1 - Q0" in text


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["solve", "bad.xml", "--json"], "bad.xml, line 6: the probability of 'A' is 2.0"),
        (["solve", "absent.xml"], "absent.xml: cannot be read"),
        (["solve", "tree.xml", "--top", "Nope"], "no gate 'Nope'; the top gates are Top"),
        (["solve", "tree.xml", "--mission-time", "soon"], "mission_time: 'soon' is not a duration"),
        (["solve", "tree.xml", "--set", "colour=red"], "expected NAME=VALUE, with one of"),
        (["calc", "nothing", "tree.xml"], "there is no kind 'nothing'"),
        (["calc", "static-tree", "tree.xml"], "tree.xml, line 1: malformed JSON"),
        (["calc", "static-tree", "bad.json"], "bad.json, mision_time: there is no such field"),
        (["calc", "static-tree", "twice.json"], "'tree' is given twice"),
    ],
)
def test_bad_input_exits_with_2(topevent, tmp_path, arguments, message):
    (tmp_path / "bad.xml").write_bytes(open_psa(shared_event_tree()).replace(b"0.1", b"2"))
    (tmp_path / "bad.json").write_text(json.dumps({"tree": shared_event_tree(), "mision_time": 1}))
    (tmp_path / "twice.json").write_text('{"tree": 1, "tree": 2}')
    done = topevent(*arguments)
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr


def test_the_budget_exits_with_3(topevent, tmp_path):
    (tmp_path / "hard.xml").write_bytes(open_psa(hard_tree()))
    done = topevent("solve", "hard.xml", "--memory", "8", "--no-bounds")
    assert done.returncode == 3
    assert "memory budget of 8 MB" in done.stderr


def test_every_kind_computes_its_example(topevent, tmp_path):
    kinds = json.loads(topevent("calc", "--list", "--json").stdout)
    assert "static-tree" in [kind["kind"] for kind in kinds]
    for kind in kinds:
        (tmp_path / "input.json").write_text(json.dumps(kind["example"]), encoding="utf-16")
        result = json.loads(topevent("calc", kind["kind"], "input.json", "--json").stdout)
        assert result["accuracy"] in ("exact", "bounded", "approximate")
