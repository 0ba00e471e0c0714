"""Reading parameters, expressions, common-cause groups, substitutions and alignments."""

import math
import random

import pytest

from analyses.kinds.errors import InputError
from faulttrees.formats.openpsa import read_open_psa, write_open_psa
from faulttrees.model.rules import Configuration, Substitution
from tests.formats.models import random_library
from tests.formats.test_open_psa import probability, read

TIME = "<system-mission-time/>"
RATE = '<parameter name="rate"/>'
MODEL = f"""<opsa-mef>
<define-fault-tree name="T"><define-gate name="Top"><or><event name="A"/><event name="H"/>
<and><event name="M"/><event name="N"/><event name="O"/></and></or></define-gate>
</define-fault-tree>
<define-parameter name="rate" unit="hours-1"><float value="1e-5"/></define-parameter>
<define-basic-event name="A"><exponential>{RATE}{TIME}</exponential></define-basic-event>
<define-basic-event name="B"><float value="0.5"/></define-basic-event>
<define-house-event name="H"/>
<define-CCF-group name="G" model="MGL"><members>
<basic-event name="M"/><basic-event name="N"/><basic-event name="O"/></members>
<distribution><float value="0.1"/></distribution><factors>
<factor level="3"><float value="0.3"/></factor>
<factor level="2"><float value="0.2"/></factor></factors></define-CCF-group>
<define-substitution name="S"><hypothesis><or><basic-event name="A"/></or></hypothesis>
<target><basic-event name="B"/></target></define-substitution>
<define-alignment name="Year"><define-phase name="Run" time-fraction="0.75"/>
<define-phase name="Rest" time-fraction="0.25">
<set-house-event name="H"><constant value="true"/></set-house-event>
</define-phase></define-alignment>
</opsa-mef>"""
LAW = f"<exponential>{RATE}{TIME}</exponential>"


def floats(*values):
    return "".join(f'<float value="{value}"/>' for value in values)


def with_parameters(*definitions):
    added = "".join(
        f'<define-parameter name="{name}" unit="{unit}">{value}</define-parameter>'
        for name, unit, value in definitions
    )
    return MODEL.replace("</opsa-mef>", added + "</opsa-mef>")


def test_all_parts():
    library = read(MODEL)
    group = library.common_causes["G"]
    assert (group.model, group.members, group.factors) == ("mgl", ("M", "N", "O"), (0.2, 0.3))
    assert (group.total.probability, library.events["M"].model) == (0.1, None)
    assert library.substitutions == {"S": Substitution(hypothesis=["A"], at_least=1, target="B")}
    assert library.configurations == {
        "Year.Run": Configuration(alignment="Year", time_fraction=0.75),
        "Year.Rest": Configuration(alignment="Year", time_fraction=0.25, states={"H": True}),
    }
    assert library.warnings == []


@pytest.mark.parametrize(
    ("expression", "model"),
    [
        (LAW, {"type": "rate", "rate": "rate"}),
        (
            f"<Weibull>{floats(9, 2, 1)}{TIME}</Weibull>",
            {"type": "weibull", "scale": 9, "shape": 2, "location": 1},
        ),
        (
            f"<GLM>{floats(0.5, 2, 3)}{TIME}</GLM>",
            {"type": "monitored", "initial_probability": 0.5, "rate": 2, "repair_rate": 3},
        ),
        (
            f"<periodic-test>{floats(1, 2, 3)}{TIME}</periodic-test>",
            {"type": "tested", "rate": 1, "interval": 2, "first_test": 3},
        ),
        (
            f"<periodic-test>{floats(1, 2, 3, 4)}{TIME}</periodic-test>",
            {"type": "tested", "rate": 1, "repair_rate": 2, "interval": 3, "first_test": 4},
        ),
        (LAW.replace(TIME, floats(24)), {"type": "fixed", "probability": "exponential(rate, 24)"}),
        (f"<mul>{RATE}{TIME}</mul>", {"type": "formula", "probability": "rate * time"}),
        (LAW.replace(RATE, TIME), {"type": "formula", "probability": "exponential(time, time)"}),
        (
            f"<lognormal-deviate>{floats(-9, 1)}</lognormal-deviate>",
            {"type": "fixed", "probability": "lognormal_log(-9, 1)"},
        ),
    ],
)
def test_an_expression_becomes_the_model_that_says_the_most(expression, model):
    found = read(MODEL.replace(LAW, expression)).events["A"].model
    assert found.model_dump(exclude_defaults=True) == model


@pytest.mark.parametrize(
    ("unit", "given", "value"), [("fit", 120, 1.2e-7), ("years-1", 876, 0.1), ("years", 2, 17520)]
)
def test_units_are_converted_to_hours_with_a_warning(unit, given, value):
    library = read(with_parameters(("p", unit, floats(given))))
    assert library.parameters["p"].value == value
    (warning,) = library.warnings
    assert (warning.line, "SCRAM does not convert" in warning.message) == (20, True)


def test_a_unit_is_not_converted_twice():
    inverse = f'<div>{floats(1)}<parameter name="life"/></div>'
    text = with_parameters(("life", "years", floats(2)), ("p", "years-1", inverse))
    library = read(text.replace(RATE, '<parameter name="p"/>'))
    library.substitutions, library.gates["Top"] = (
        {},
        library.gates["Top"].model_copy(update={"inputs": ("A",)}),
    )
    assert probability(library) == pytest.approx(1 - math.exp(-0.5))
    detour = ("q", "float", inverse), ("p", "years-1", '<parameter name="q"/>')
    with pytest.raises(InputError, match="it is unclear whether 'q'"):
        read(with_parameters(("life", "years", floats(2)), *detour))


def test_a_division_by_a_parameter_is_not_taken_for_a_unit():
    text = with_parameters(("a", "float", floats(4)))
    library = read(text.replace(RATE, f'<div>{floats(2)}<parameter name="a"/></div>'))
    assert library.events["A"].model.rate == "(2 / a)"


def test_private_names_of_all_kinds():
    inner = MODEL.replace("</define-fault-tree>", "").replace(
        "</opsa-mef>", "</define-fault-tree></opsa-mef>"
    )
    library = read(inner.replace('name="T"', 'name="T" role="private"'))
    assert library.events["T.A"].model.rate == "T.rate"
    assert library.common_causes["T.G"].members == ("T.M", "T.N", "T.O")
    assert library.substitutions["T.S"].target == "T.B"
    assert library.configurations["T.Year.Rest"].states == {"T.H": True}
    assert probability(library) == pytest.approx(probability(read(MODEL)))


def test_event_trees_are_named_in_one_warning():
    trees = '<define-initiating-event name="Leak"/>\n<define-event-tree name="Response"/>'
    (warning,) = read(MODEL.replace("</opsa-mef>", trees + "</opsa-mef>")).warnings
    assert "initiating event 'Leak' (line 20), event tree 'Response' (line 21)" in warning.message


def test_a_formula_that_leaves_its_range_only_in_time_is_a_warning():
    (warning,) = read(MODEL.replace(LAW, f"<mul>{floats(0.001)}{TIME}</mul>")).warnings
    assert "line 6: at 8760 h, the probability of event 'A' comes to 8.76" in str(warning)


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        (RATE, '<parameter name="Rate"/>', 6, "'Rate', which is not defined (did you mean 'rate'"),
        (floats("1e-5"), RATE, 5, "the parameters form a cycle: rate -> rate"),
        (floats("1e-5"), floats(-1), 5, "-1.0 is not a rate of 0 or more"),
        (floats("1e-5"), f"<neg><abs>{floats(1)}</abs></neg>", 5, "comes to -1"),
        (floats("1e-5"), f"<log>{floats(0)}</log>", 5, "has no finite value"),
        ('"hours-1"', '"hours"', 6, "is a rate, but 'rate' is a duration"),
        ('"hours-1"', '"weeks"', 5, "the unit 'weeks' is not one of"),
        (RATE, '<parameter name="rate" unit="fit"/>', 6, "to be in fit, but line 5"),
        (TIME, '<system-mission-time unit="years"/>', 6, "in hours, not in years"),
        (TIME, "", 6, "<exponential> in event 'A' has 1 arguments"),
        (RATE, floats(-1), 6, "the rate of 'A': -1.0 is not a rate"),
        (LAW, f"<add>{floats(0.7, 0.7)}</add>", 6, "comes to 1.4, which is not a probability"),
        (LAW, f"<Weibull>{floats(0, 1, 0)}{TIME}</Weibull>", 6, "scale of event 'A' must be above"),
        (LAW, f"<uniform-deviate>{floats(1, 0)}</uniform-deviate>", 6, "no finite value"),
        (LAW, f"<histogram>{floats(0, 1)}</histogram>", 6, "expected <bin>"),
        (LAW, "<abs>" * 5000 + floats(1) + "</abs>" * 5000, 6, "nested too deeply"),
        (LAW, "<neg>" * 90 + RATE + "</neg>" * 90, 6, "nested too deeply"),
        (LAW, '<extern-function name="f"/>', 6, "would run code from outside"),
        ('"MGL"', '"gamma"', 9, "is not one of beta-factor"),
        ('"MGL"', '"alpha-factor"', 9, "lacks the factor of level 1"),
        ('"MGL"', '"beta-factor"', 13, "begin at level 3"),
        ('level="3"', 'level="2"', 13, "two factors of level 2"),
        (floats(0.3), floats(3), 9, "3.0 is not a probability"),
        (floats(0.3), f"<exponential>{RATE}{TIME}</exponential>", 9, "depends on time"),
        (floats(0.1), floats(2), 11, "outside 0 to 1"),
        ('<basic-event name="O"/>', '<basic-event name="B"/>', 10, "group defines its members"),
        ('<or><basic-event name="A"/>', '<or><basic-event name="H"/>', 14, "as a house-event"),
        ('<or><basic-event name="A"/>', "<or><not/>", 14, "<not> is not supported"),
        ('<basic-event name="B"/></t', '<constant value="true"/></t', 14, "true needs one"),
        ("<target>", '<source><basic-event name="M"/></source><target>', 14, "common-cause group"),
        ('"0.75"', '"0.7"', 16, "add up to 0.95, not to 1"),
        ('"0.75"', '"0"', 16, "the time fraction of phase 'Year.Run'"),
        ('"Rest"', '"Run"', 17, "duplicate id 'Year.Run'"),
        ('<set-house-event name="H"', '<set-house-event name="B"', 18, "uses 'B' as a house-event"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_bad_input_names_the_line_and_the_cause(old, new, line, cause):
    assert old in MODEL
    with pytest.raises(InputError) as refusal:
        read(MODEL.replace(old, new, 1))
    problem = refusal.value.problems[0]
    assert (problem.file, problem.line) == ("model.xml", line)
    assert cause in problem.message


def test_phi_factors_must_add_up_to_one():
    with pytest.raises(InputError, match=r"line 9: the phi factors .* add up to 0.5"):
        read(MODEL.replace('"MGL"', '"phi-factor"').replace('level="3"', 'level="1"'))


@pytest.mark.parametrize("seed", range(4))
def test_a_damaged_model_is_sound_or_refused_with_a_line(seed):
    """Whole lines are lost, repeated or exchanged, so that much of it stays well-formed XML."""
    rng, outcomes = random.Random(seed), set()
    clean = write_open_psa(random_library(seed)).content.splitlines()
    complete = [index for index, line in enumerate(clean) if line.endswith(b"/>")]
    for _ in range(60):
        lines = list(clean)
        for index in rng.sample(complete, rng.randint(1, 2)):
            odd = rng.choice([b'<float value="-1"/>', b'<float value="1e308"/>', TIME.encode()])
            lines[index] = rng.choice([b"", lines[index] * 2, clean[rng.choice(complete)], odd])
        try:
            library = read_open_psa({"damaged.xml": b"\n".join(lines)})
        except InputError as error:
            outcomes.add("refused" if error.problems[0].line else "no line")
        else:
            assert all(library.tree(tree.top).top == tree.top for tree in library.trees)
            assert read(write_open_psa(library).content).events == library.events
            outcomes.add("read")
    assert outcomes == {"read", "refused"}
