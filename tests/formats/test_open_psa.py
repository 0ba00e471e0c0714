"""Reading Open-PSA: what is understood, and how the rest is refused."""

import codecs
import random

import pytest

from analyses.kinds.errors import InputError
from faulttrees.formats.openpsa import read_open_psa
from tests.support.trees import chain, open_psa, solve

MODEL = """<?xml version="1.0" encoding="UTF-8"?>
<opsa-mef>
<define-fault-tree name="Cooling">
<define-gate name="Top"><label>Kühlung
   fällt aus</label>
<and><gate name="Train"/><basic-event name="Spare"/></and></define-gate>
<define-gate name="Train">
<or><event name="Pump"/><event name="Valve"/></or></define-gate>
</define-fault-tree>
<model-data>
<define-basic-event name="Pump"><float value="0.1"/></define-basic-event>
<define-basic-event name="Valve"><float value="0.2"/></define-basic-event>
<define-basic-event name="Spare"><float value="0.5"/></define-basic-event>
</model-data>
</opsa-mef>
"""
OR = '<or><event name="Pump"/><event name="Valve"/></or>'


def read(text):
    return read_open_psa({"model.xml": text if isinstance(text, bytes) else text.encode()})


def probability(library):
    return solve(library.tree(library.trees[0].top)).probability


def test_a_clean_file():
    library = read(MODEL)
    assert [(tree.name, tree.top) for tree in library.trees] == [("Cooling", "Top")]
    assert library.gates["Top"].description == "Kühlung fällt aus"
    assert probability(library) == pytest.approx(0.14)
    assert library.warnings == []


@pytest.mark.parametrize(
    "content",
    [
        codecs.BOM_UTF8 + MODEL.encode(),
        MODEL.encode("utf-16"),
        MODEL.encode("utf-16-be"),
        MODEL.encode("utf-32"),
        MODEL.replace("UTF-8", "ISO-8859-1").encode("latin-1"),
        MODEL.replace("UTF-8", "UTF-16").encode(),
        MODEL.replace("\n", "\r\n").encode(),
        ("\n \n" + MODEL).encode(),
        MODEL.replace("<opsa-mef>", "<!DOCTYPE opsa-mef><!-- note --><opsa-mef>").encode(),
        MODEL.replace("opsa-mef", "open-psa").replace('"0.1"', '" 1.0E-001 "').encode(),
    ],
    ids=range(10),
)
def test_a_file_as_people_save_it_reads_like_a_clean_one(content):
    assert read(content) == read(MODEL)


def test_a_guessed_code_page_is_mentioned():
    library = read(MODEL.encode("cp1252"))
    assert library.gates == read(MODEL).gates
    assert "model.xml, line 4: the file is not UTF-8" in str(library.warnings[0])


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("</or>", "", 8, "malformed XML at column 48: <or> from line 8 is not closed"),
        ("</opsa-mef>", "", 16, "<opsa-mef> from line 2 is not closed"),
        ("Kühlung", "A & B", 4, "malformed XML"),
        ("Kühlung", "&nbsp;", 4, "undefined entity"),
        (MODEL, " ", 1, "the file is empty"),
        (MODEL, "<html/>", 1, "this is not Open-PSA"),
        (MODEL, "<opsa-mef/>", 1, "there is no fault tree"),
        ('"Valve"/>', '"valve"/>', 8, "'valve', which is not defined (did you mean 'Valve'?)"),
        ('<event name="Valve"/>', '<gate name="Top"/>', 7, "cycle: Top -> Train -> Top"),
        ('<event name="Valve"/>', '<gate name="Train"/>', 7, "cycle: Train -> Train"),
        ('"Valve"><', '"Pump"><', 12, "duplicate id 'Pump': it is already defined on line 11"),
        ('"Valve"><', '"Train"><', 12, "duplicate id 'Train'"),
        ('"0.2"', '"1.2"', 12, "the probability of 'Valve' is 1.2, outside 0 to 1"),
        ('"0.2"', '"-1e-9"', 12, "outside 0 to 1"),
        ('"0.2"', '"NaN"', 12, "is not a number"),
        ('"0.2"', '"0,2"', 12, "write it with a decimal point"),
        ('"0.2"', '"1e-999"', 12, "outside the range of numbers"),
        ('"0.2"', '"0.2" scale="2"', 12, "the attribute 'scale' of <float> is not supported"),
        ('<float value="0.2"/>', "0.2", 12, "holds the stray text '0.2'"),
        ('<float value="0.2"/>', '<float value="0.2"/>' * 2, 12, "more than one value"),
        ('<float value="0.2"/>', "<magic/>", 12, "<magic> is not supported"),
        ("<model-data>", "<define-extern-library/><model-data>", 10, "is not supported"),
        (OR, OR.replace("or>", "pand>"), 8, "<pand> is not supported"),
        (OR, "<or/>", 8, "has no inputs"),
        (OR, "", 7, "needs one formula"),
        (OR, OR.replace("or>", "not>"), 8, "has 2 inputs, but NOT takes 1"),
        (OR, OR.replace("<or>", '<atleast min="3">').replace("or>", "atleast>"), 8, "3 of 2"),
        (OR, OR.replace("or>", "atleast>"), 8, "needs the attribute 'min'"),
        (OR, OR.replace("or>", "xor>").replace("Valve", "Pump"), 8, "'Pump' more than once"),
        ('<gate name="Train"/>', '<gate name="Pump"/>', 6, "line 11 defines it as a basic-event"),
        ("<opsa-mef>", '<!DOCTYPE a [<!ENTITY e "x">]><opsa-mef>', 2, "may not declare entities"),
        ("<opsa-mef>", '<!DOCTYPE a SYSTEM "other.dtd"><opsa-mef>', 2, "refer to another file"),
    ],
)
def test_bad_input_names_the_line_and_the_cause(old, new, line, cause):
    assert old in MODEL
    with pytest.raises(InputError) as refusal:
        read(MODEL.replace(old, new, 1))
    problem = refusal.value.problems[0]
    assert (problem.file, problem.line) == ("model.xml", line)
    assert cause in problem.message


def test_several_problems_are_reported_together_up_to_a_limit():
    with pytest.raises(InputError) as refusal:
        read(MODEL.replace('value="0.', 'value="7.'))
    assert [problem.line for problem in refusal.value.problems] == [11, 12, 13]
    with pytest.raises(InputError) as refusal:
        read(MODEL.replace("<model-data>", "<model-data>" + "<other/>" * 500))
    assert len(refusal.value.problems) == 21


def test_a_model_may_be_split_over_files():
    logic, data = MODEL.split("<model-data>")
    files = {"a.xml": logic + "</opsa-mef>", "b.xml": "<opsa-mef><model-data>" + data}
    assert read_open_psa({name: text.encode() for name, text in files.items()}) == read(MODEL)


def test_nested_formulas_become_gates():
    nested = '<or><not><event name="Pump"/></not><constant value="false"/></or>'
    library = read(MODEL.replace(OR, nested))
    assert library.gates["Train"].inputs == ("Train[1]", "Train[2]")
    assert probability(library) == pytest.approx(0.45)


def test_a_repeated_input_is_a_warning():
    library = read(MODEL.replace('<event name="Valve"/>', '<event name="Pump"/>'))
    assert probability(library) == pytest.approx(0.05)
    assert "line 8: gate 'Train' lists 'Pump' more than once" in str(library.warnings[0])


def test_a_private_name_hides_a_public_one():
    private = (
        '<define-basic-event name="Pump" role="private"><float value="0.5"/></define-basic-event>'
    )
    library = read(MODEL.replace("</define-fault-tree>", private + "</define-fault-tree>"))
    assert library.gates["Train"].inputs == ("Cooling.Pump", "Valve")
    assert probability(library) == pytest.approx(0.3)


def test_each_top_gate_makes_a_tree():
    library = read(MODEL.replace('<gate name="Train"/>', '<event name="Pump"/>'))
    assert [tree.name for tree in library.trees] == ["Cooling: Top", "Cooling: Train"]


def test_depth_is_no_limit():
    assert len(read(open_psa(chain(10_000))).gates) == 10_000
    nested = "<not>" * 10_000 + OR + "</not>" * 10_000
    assert probability(read(MODEL.replace(OR, nested))) == pytest.approx(0.14)


def test_a_long_cycle_is_named_by_its_ends():
    with pytest.raises(InputError, match=r"g0 -> g1 -> .* \(9941 more\) .* g9999 -> g0$"):
        read(open_psa(chain(10_000)).replace(b'<event name="last"/>', b'<event name="g0"/>'))


def test_damaged_files_are_read_or_refused_but_never_crash():
    rng, clean, refused = random.Random(1), MODEL.encode(), 0
    for _ in range(1500):
        start = rng.randrange(len(clean))
        donor = rng.randrange(len(clean))
        patch = rng.choice([b"", rng.randbytes(2), clean[donor : donor + rng.randrange(60)]])
        try:
            library = read(clean[:start] + patch + clean[start + rng.randrange(30) :])
        except InputError:
            refused += 1
        else:
            assert all(library.tree(tree.top).top == tree.top for tree in library.trees)
    assert 1000 < refused < 1500
