"""Input fields that take a quantity or a formula."""

import math
from collections.abc import Iterator
from contextlib import suppress
from enum import StrEnum
from typing import Annotated

from pydantic import BeforeValidator

from analyses.kinds.quantities import DURATION, NUMBER, PROBABILITY, RATE, Dimension
from reliability.expressions.parser import parse
from reliability.expressions.syntax import Expression, parts_of

# A number in the stored unit, or the text of a formula.
Value = float | str


class Measure(StrEnum):
    """What a value is of."""

    NUMBER = "number"
    PROBABILITY = "probability"
    RATE = "rate"
    DURATION = "duration"

    @property
    def dimension(self) -> Dimension:
        return _DIMENSIONS[self]

    @property
    def limits(self) -> tuple[float, float]:
        lowest = -math.inf if self is Measure.NUMBER else 0
        return lowest, 1 if self is Measure.PROBABILITY else math.inf

    def read(self, given: object) -> Value:
        """Return a quantity as its number, and a sound formula as it was typed."""
        if isinstance(given, str) and not _looks_like_quantity(given):
            parse(given)
            return given.strip()
        if isinstance(given, str) and " / " in given:
            dividend, divisor = (part.strip() for part in given.split("/", 1))
            raise ValueError(
                f"'{given}' is ambiguous; write {dividend}/{divisor} for the unit, or "
                f"({dividend} / {divisor}) to divide by a parameter"
            )
        number = self.dimension.read(given)
        if not isinstance(number, int | float):
            raise ValueError(f"expected {self.dimension.name}, such as {self.dimension.examples}")
        lowest, highest = self.limits
        if not (abs(number) < 1e308 and lowest <= number <= highest):
            raise ValueError(f"{given} is not {self.dimension.name}{self.describe_limits()}")
        return float(number)

    def describe_limits(self) -> str:
        return {"number": "", "probability": " from 0 to 1"}.get(self, " of 0 or more")


_DIMENSIONS = {
    Measure.NUMBER: NUMBER,
    Measure.PROBABILITY: PROBABILITY,
    Measure.RATE: RATE,
    Measure.DURATION: DURATION,
}


def _looks_like_quantity(text: str) -> bool:
    """A quantity of the wrong dimension must be refused, not taken as a formula."""
    for dimension in _DIMENSIONS.values():
        with suppress(ValueError):
            dimension.read(text)
            return True
    return not any(character.isalpha() or character in '()*/^+-"' for character in text)


def parts_of_value(value: Value | None) -> Iterator[Expression]:
    return parts_of(parse(value)) if isinstance(value, str) else iter(())


def _reader(measure: Measure) -> BeforeValidator:
    return BeforeValidator(measure.read)


# The measure rides along, for code that looks at a model's fields.
NumberValue = Annotated[Value, _reader(Measure.NUMBER), Measure.NUMBER]
ProbabilityValue = Annotated[Value, _reader(Measure.PROBABILITY), Measure.PROBABILITY]
RateValue = Annotated[Value, _reader(Measure.RATE), Measure.RATE]
DurationValue = Annotated[Value, _reader(Measure.DURATION), Measure.DURATION]
