import random

import pytest

from analyses.kinds.errors import InputError
from reliability.expressions.distributions import DISTRIBUTIONS, lognormal_sigma
from reliability.expressions.evaluation import Evaluator, dependencies_first
from reliability.expressions.functions import FUNCTIONS
from reliability.expressions.parser import parse
from reliability.expressions.syntax import OPERATORS, Call, Constant, Name, Time, write
from reliability.expressions.values import Measure

PARAMETERS = {
    "a": 0.5,
    "b.c": 2.0,
    "time": 3.0,
    'odd "name"': 0.25,
    "exp": 1.5,
    "λ": 1e-3,
    "-": 4.0,
}
CALLABLES = {**FUNCTIONS, **DISTRIBUTIONS}


def value_of(text, measure=Measure.NUMBER):
    return float(Evaluator(PARAMETERS, 10.0).value(text, ("event", "E", "rate"), measure))


def value_or_none(text):
    try:
        return value_of(text)
    except InputError:
        return None


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1 + 2 * 3", 7),
        ("10 - 3 - 2 + 1 - 4", 2),
        ("24 / 4 / 2 * 3 / 9", 1),
        ("2 ^ 3 ^ 2", 512),
        ("-2 ^ 2", -4),
        ("2 ^ -1 * 4", 2),
        ("2 * -a", -1),
        ('time + "time"', 13),
        ("120 FIT * 6 months", 1.2e-7 * 4380),
        ("switch(lt(a, 0), 1, gt(a, 0), 2, 3)", 2),
        ("ite(a, 1, 1 / 0)", 1),
        ("and(1, not(0)) + or(0, 0) + eq(a, 0.5)", 2),
        ("mod(7, 4) + mean(1, 2, 6) + cos(pi())", 5),
        ("lognormal(1e-3, 3) + uniform(1, 2)", 1.501),
    ],
)
def test_values(text, value):
    assert value_of(text) == pytest.approx(value, rel=1e-14)


def test_an_error_factor_is_one_sided():
    assert lognormal_sigma(3, 0.95) == pytest.approx(0.667909, rel=1e-6)


@pytest.mark.parametrize(
    "text",
    [
        *("1 / 0", "log(0 - 1)", "ite(sqrt(-1), 1, 2)", "gt(sqrt(-1), 0)", "exponential(-1, 1)"),
        *("uniform(2, 1)", "lognormal(1, 0.5)", "lognormal(1, 3, 1)", "histogram(0, 1, 0)"),
        "periodic_test(1, 0, 0, 5)",
        "periodic_test(1, 1, 1, 0, 0, 0, 0, 1, 1, 0, 5)",
        "periodic_test(1, 1, 1, 10, 0, 0, 11, 1, 1, 0, 5)",
    ],
)
def test_no_value_outside_a_domain(text):
    with pytest.raises(InputError, match="the rate of event 'E' has no finite value"):
        value_of(text)


def test_a_value_out_of_range_is_refused():
    with pytest.raises(InputError, match=r"comes to 1\.5"):
        value_of("3 * a", Measure.PROBABILITY)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1 +", "the end"),
        ("2 x", "no unit"),
        ("a * 1,5", "with a point"),
        ("open(1)", "no such function"),
        ("exp(1, 2)", r"exp\(x\)"),
        ("(a", r"expected '\)'"),
        ("1e999 * a", "too large"),
        ("(" * 5000 + "1" + ")" * 5000, "too deeply"),
        ("-" * 5000 + "a", "too deeply"),
    ],
    ids=lambda text: text[:12],
)
def test_mistakes_are_named(text, cause):
    with pytest.raises(ValueError, match=cause):
        parse(text)


def test_quantities_keep_their_dimension():
    assert Measure.RATE.read("0.1/a") == pytest.approx(0.1 / 8760)
    assert Measure.RATE.read(" 2 * lam ") == "2 * lam"
    with pytest.raises(ValueError, match="not a rate"):
        Measure.RATE.read("6 months")


def test_a_cycle_is_named():
    with pytest.raises(ValueError, match="a -> b -> a"):
        dependencies_first({"a": "b", "b": "2 * a"})


def random_formula(rng, depth):
    if depth == 0 or rng.random() < 0.2:
        numbers = [
            0,
            1,
            -2,
            0.1,
            1e22,
            -3e-7,
            1e-300,
            100,
            rng.random(),
            10 ** rng.uniform(-20, 20),
        ]
        return rng.choice([Constant(rng.choice(numbers)), Name(rng.choice([*PARAMETERS])), Time()])
    function = rng.choice([*OPERATORS, "neg"] if rng.random() < 0.7 else [*CALLABLES])
    count = rng.choice(
        [n for n in (0, 1, 2, 3, 4, 5, 11) if n in CALLABLES[function].argument_counts][:3]
    )
    return Call(function, tuple(random_formula(rng, depth - 1) for _ in range(count)))


def as_calls(formula):
    """Write it without operators, so that precedence plays no part."""
    if isinstance(formula, Call):
        return f"{formula.function}({', '.join(map(as_calls, formula.arguments))})"
    return repr(formula.value) if isinstance(formula, Constant) else write(formula)


@pytest.mark.parametrize("seed", range(10))
def test_writing_and_parsing_keep_the_value(seed):
    rng = random.Random(seed)
    for _ in range(150):
        formula = random_formula(rng, 3)
        parsed = parse(write(formula))
        assert value_or_none(write(formula)) == value_or_none(as_calls(formula))
        assert parse(write(parsed)) == parsed


@pytest.mark.parametrize("seed", range(10))
def test_garbled_text_is_parsed_or_refused(seed):
    rng = random.Random(seed)
    for _ in range(300):
        characters = list(write(random_formula(rng, 2)))
        for _ in range(rng.randint(1, 3)):
            place = rng.randrange(len(characters))
            characters[place] = rng.choice(["", "FIT", *'()+-*/^,."e1 \n\x00²٣_'])
        try:
            parsed = parse("".join(characters))
        except ValueError as error:
            assert any(words in str(error) for words in ("not understood", "too small"))  # noqa: PT017
        else:
            assert parse(write(parsed)) == parsed
