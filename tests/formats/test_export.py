"""Writing Open-PSA: we read back the same model, and SCRAM gets the same numbers."""

import re
import shutil
import subprocess
from dataclasses import replace
from xml.etree import ElementTree as ET

import pytest

from config.cli.main import main
from faulttrees.formats.openpsa import read_open_psa, read_open_psa_paths, write_open_psa
from faulttrees.formats.openpsa.writing.identifiers import Identifiers
from faulttrees.model.events import Event
from faulttrees.model.parameters import Parameter
from faulttrees.model.rules import Substitution
from tests.formats.models import random_library
from tests.formats.test_open_psa import MODEL, read
from tests.support.corpus import CORPUS, corpus_cases
from tests.support.trees import solve

needs_scram = pytest.mark.skipif(not shutil.which("scram"), reason="SCRAM is not installed")
FAULT_TREE_CASES = corpus_cases(
    "openpsa", lambda case: any("top_gate" in result for result in case.get("results", []))
)
NOTES = re.compile(rb'<attribute name="topevent-(exact|group)".*/>')


def read_back(library):
    return read_open_psa({"export.xml": write_open_psa(library).content})


def corpus_library(case):
    library = read_open_psa_paths(CORPUS / "openpsa" / file for file in case["files"])
    return replace(library, warnings=[])


def probability(library, top, **settings):
    options = {"cut_sets": False, "importance": False, "gate_probabilities": False}
    return solve(library.tree(top), **options, **settings).probability


def scram(content, folder, *options):
    (folder / "model.xml").write_bytes(content)
    command = ["scram", *map(str, options), folder / "model.xml"]
    done = subprocess.run(command, capture_output=True, timeout=60, check=False)
    assert done.returncode == 0, done.stderr.decode()
    return done.stdout


def scram_probabilities(content, folder, time):
    """By top gate, alignment and phase."""
    # The limit on the order spares it the cut sets, and leaves the probability exact.
    options = ("--bdd", "-l", 1, "--probability", "true", "--ccf", "true", "--mission-time", time)
    report = ET.fromstring(scram(content, folder, *options))
    return {
        (found.get("name"), found.get("alignment"), found.get("phase")): float(
            found.get("probability")
        )
        for found in report.iter("sum-of-products")
    }


@pytest.mark.parametrize("case", FAULT_TREE_CASES)
def test_a_reference_model_comes_back_the_same(case):
    library = corpus_library(case)
    assert read_back(library) == library


@pytest.mark.parametrize("case", corpus_cases("aralia"))
def test_an_industrial_tree_comes_back_the_same(case):
    library = replace(read_open_psa_paths([CORPUS / "aralia" / case["file"]]), warnings=[])
    assert read_back(library) == library


@needs_scram
@pytest.mark.parametrize("case", FAULT_TREE_CASES)
def test_scram_gets_the_reference_values_from_our_export(case, tmp_path):
    content = write_open_psa(corpus_library(case)).content
    expected = [r for r in case["results"] if "top_gate" in r and r.get("probability") is not None]
    if not expected:
        assert scram(content, tmp_path, "--validate", "--mocus", "--rare-event") == b""
        return
    found = scram_probabilities(content, tmp_path, case["mission_time"])
    for result in expected:
        top = Identifiers().new(result["top_gate"])
        key = top, result.get("alignment"), result.get("phase")
        assert found[key] == pytest.approx(result["probability"], rel=1e-5)


@pytest.mark.parametrize("seed", range(100))
def test_a_random_model_comes_back_the_same(seed):
    library = random_library(seed)
    assert read_back(library) == library


@pytest.mark.parametrize("seed", range(40))
def test_the_standard_elements_alone_give_the_same_probability(seed):
    library = replace(random_library(seed), substitutions={})
    plain = read_open_psa({"plain.xml": NOTES.sub(b"", write_open_psa(library).content)})
    top = library.trees[0].top
    assert probability(plain, top) == pytest.approx(probability(library, top), rel=1e-9)


# In model 7 a 2-of-3 gate comes down to the inputs (a, a, b). That is a, but SCRAM makes it b.
@needs_scram
@pytest.mark.parametrize("seed", [seed for seed in range(60) if seed != 7])
def test_scram_gets_our_probability_for_a_random_model(seed, tmp_path):
    library = random_library(seed)
    heading = library.trees[0]
    # SCRAM applies every substitution to every tree, so it gets this tree alone.
    library = replace(library.part_for([heading.top]), trees=[heading])
    content = write_open_psa(library).content
    top = ET.fromstring(content).find("define-fault-tree/define-gate").get("name")
    found = scram_probabilities(content, tmp_path, heading.mission_time)
    theirs = [value for key, value in found.items() if key[0] == top]
    for configuration in library.configurations or [None]:
        settings = {"mission_time": heading.mission_time, "configuration": configuration}
        assert pytest.approx(probability(library, heading.top, **settings), rel=2e-5) in theirs


def with_pump(**model):
    library = read(MODEL)
    library.events["Pump"] = Event(model=model, description="two\nlines")
    return library


COVERED = {"type": "tested", "rate": 1e-4, "interval": 700, "coverage": 0.5}


@pytest.mark.parametrize(("old", "new"), [(b'"700.0"', b'"800.0"'), (b":0.5", b":0.6")])
def test_a_note_that_no_longer_agrees_gives_way_to_the_standard_elements(old, new):
    content = write_open_psa(with_pump(**COVERED)).content
    assert old in content
    edited = read(content.replace(old, new))
    assert edited.events["Pump"] == read(NOTES.sub(b"", content.replace(old, new))).events["Pump"]
    assert edited.events["Pump"].model.type == "formula"
    assert edited.events["Pump"].description == "two\nlines"
    (warning,) = edited.warnings
    assert "topevent-exact of 'Pump' no longer agrees" in warning.message


def test_a_note_survives_another_layout_and_spelling():
    library = with_pump(**COVERED)
    content = write_open_psa(library).content.replace(b'"700.0"', b'"7e2"')
    assert read(ET.tostring(ET.fromstring(content))) == library


def test_a_note_gives_way_if_a_private_parameter_now_hides_the_one_it_names():
    library = with_pump(**COVERED | {"rate": "p"})
    library.parameters = {"p": Parameter(value=1e-4)}
    root = ET.fromstring(write_open_psa(library).content)
    tree, data = root.find("define-fault-tree"), root.find("model-data")
    pump = data.find("define-basic-event[@name='Pump']")
    data.remove(pump)
    private = '<define-parameter name="p" role="private"><float value="1e-6"/></define-parameter>'
    tree.extend([pump, ET.fromstring(private)])
    assert "Cooling.p" in read(ET.tostring(root)).events["Pump"].model.probability


def test_an_edited_label_wins_and_leaves_the_model():
    library = with_pump(**COVERED)
    edited = read(write_open_psa(library).content.replace(b">two lines<", b">New<"))
    assert edited.events["Pump"] == Event(model=COVERED, description="New")


def test_a_name_is_not_given_back_if_another_part_has_taken_it():
    library = read(MODEL.replace("Pump", "Main pump"))
    content = write_open_psa(library).content.replace(b'"Valve"', b'"Main pump"')
    edited = read(content)
    assert edited.gates["Train"].inputs == ("Main_pump", "Main pump")
    assert "which is taken" in edited.warnings[0].message


@pytest.mark.parametrize(
    ("model", "cause"),
    [
        ({"type": "fixed", "probability": 0.1, "frequency": 1e-3}, "has a frequency"),
        (COVERED | {"rate": "lognormal(1e-4, 3)"}, "repeats a distribution"),
        ({"type": "formula", "probability": "mod(time, 0.5)"}, "uses mod"),
    ],
)
def test_what_other_programs_take_otherwise_is_a_warning_and_a_comment(model, cause):
    export = write_open_psa(with_pump(**model))
    (warning,) = export.warnings
    assert f"event 'Pump' {cause}" in warning.message
    assert f"<!-- {warning.message} -->".encode() in export.content


def test_a_group_without_figures_and_a_rewriting_substitution_come_back():
    library = random_library(0)
    (group,) = library.common_causes.values()
    library.common_causes = {"bare": group.model_copy(update={"total": None})}
    library.events |= dict.fromkeys([*group.members, "a", "b", "c"], Event())
    library.substitutions = {"swap": Substitution(hypothesis=["a", "b"], source=["a"], target="c")}
    assert read_back(library) == library


def test_a_parameter_named_like_a_unit_or_a_function_keeps_its_meaning():
    library = with_pump(type="fixed", probability='exp(-"exp x") * 1e-3 * 2 h / "2 h" / "time"')
    library.parameters = {name: Parameter(value=2) for name in ("exp x", "2 h", "time")}
    assert read_back(library) == library


def test_text_that_xml_cannot_hold_does_not_break_the_file():
    library = read(MODEL)
    library.events["Pump"] = Event(description="nul \x00 and half a pair \ud800")
    assert read_back(library).events["Pump"].description == "nul \ufffd and half a pair \ufffd"


def test_the_command(tmp_path, capfd, monkeypatch):
    monkeypatch.setattr("signal.signal", lambda *_: None)
    given, written = tmp_path / "in.xml", tmp_path / "out.xml"
    given.write_text(MODEL)
    assert main(["export", str(given), "-o", str(written)]) == main(["export", str(given)]) == 0
    assert read(written.read_bytes()) == read(capfd.readouterr().out) == read(MODEL)
    for output, cause in ((given, "this is an input"), (tmp_path, "cannot be written")):
        assert main(["export", str(given), "-o", str(output)]) == 2
        assert cause in capfd.readouterr().err
    assert given.read_text() == MODEL
