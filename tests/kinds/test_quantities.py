import math

import pytest
from pydantic import TypeAdapter, ValidationError

from analyses.kinds.numbers import format_count, format_number
from analyses.kinds.quantities import Duration, Probability, Rate


@pytest.mark.parametrize(
    ("quantity", "typed", "expected"),
    [
        (Rate, "120 FIT", 1.2e-7),
        (Rate, "1,2e-7/h", 1.2e-7),
        (Rate, "1.2E-07 1/h", 1.2e-7),
        (Rate, "0.1/a", 0.1 / 8760),
        (Rate, "2 per year", 2 / 8760),
        (Rate, "1e-11/h", 1e-11),
        (Rate, " 3e-6 ", 3e-6),
        (Duration, "6 months", 4380),
        (Duration, "90\u00a0min", 1.5),
        (Duration, "100", 100),
        (Duration, 8760, 8760),
        (Probability, "0,001", 0.001),
        (Probability, "0.5 %", 0.005),
        (Probability, "1", 1),
    ],
)
def test_quantities_are_read_as_typed(quantity, typed, expected):
    assert TypeAdapter(quantity).validate_python(typed) == pytest.approx(expected, rel=1e-15, abs=0)


@pytest.mark.parametrize(
    ("quantity", "typed", "cause"),
    [
        (Probability, "120 FIT", "is not a probability"),
        (Rate, "6 months", "is not a rate"),
        (Duration, "0.1/a", "is not a duration"),
        (Duration, "8,760 h", "ambiguous; write 8.760 or 8760"),
        (Duration, "8 760", "is not a duration"),
        (Rate, "2 1", "is not a rate"),
        (Probability, "1.5", "less than or equal to 1"),
        (Probability, "1e-400", "too small"),
        (Probability, True, "expected a probability"),
        (Probability, "nan", "is not a probability"),
        (Rate, math.inf, "finite"),
        (Rate, "-1", "greater than or equal to 0"),
    ],
)
def test_other_text_is_refused_with_the_cause(quantity, typed, cause):
    with pytest.raises(ValidationError, match=cause):
        TypeAdapter(quantity).validate_python(typed)


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0.999985, "0.99999"),
        (math.nextafter(1, 0), "0.9999999999999999"),
        (1.0, "1"),
        (0.0, "0"),
        (5e-324, "< 1e-300"),
        (0.109, "0.1090"),
        (0.0002430257701, "2.430e-4"),
        (870.40148, "870.4"),
        (123456.0, "1.235e5"),
        (-0.8, "-0.8000"),
        (math.inf, "∞"),
    ],
)
def test_display_of_numbers(value, text):
    assert format_number(value) == text


def test_display_of_counts():
    assert format_count("100000000000000000001") == "100,000,000,000,000,000,001"
    assert format_count("1" + "0" * 5000) == "about 1.000e5000"
