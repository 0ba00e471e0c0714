"""Quantities that keep their dimension, read the way people type them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Annotated

from pydantic import BeforeValidator, Field

HOURS_PER_YEAR = 8760

_HOURS_IN: dict[str, Fraction] = {
    name: Fraction(hours)
    for names, hours in (
        ("s sec second seconds", Fraction(1, 3600)),
        ("min minute minutes", Fraction(1, 60)),
        ("h hr hrs hour hours", 1),
        ("d day days", 24),
        ("wk week weeks", 168),
        ("mo month months", HOURS_PER_YEAR // 12),
        ("a y yr year years", HOURS_PER_YEAR),
    )
    for name in names.split()
}
_PER_HOUR_IN = {f"/{name}": 1 / hours for name, hours in _HOURS_IN.items()}

_NUMBER_AND_UNIT = re.compile(
    r"(?P<number>[-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[-+]?\d{1,3})?) ?(?:1(?=/))?(?P<unit>\D*)",
    re.ASCII,
)
_COMMA_OR_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")


@dataclass(frozen=True)
class Dimension:
    """A kind of quantity: its units, as multiples of the one that is stored."""

    name: str
    units: Mapping[str, Fraction]
    examples: str

    def read(self, value: object) -> object:
        """Convert typed text to the stored unit. Numbers are in that unit already."""
        if isinstance(value, bool):
            raise ValueError(f"expected {self.name}, such as {self.examples}")
        if not isinstance(value, str):
            return value
        parts = _NUMBER_AND_UNIT.fullmatch(" ".join(value.lower().replace("\u2212", "-").split()))
        unit = parts["unit"].replace("per ", "/").replace(" ", "") if parts else ""
        if parts is None or (unit and unit not in self.units):
            raise ValueError(f"{value!r} is not {self.name}; write it like {self.examples}")
        number = parts["number"]
        if _COMMA_OR_THOUSANDS.fullmatch(number):
            raise ValueError(
                f"'{number}' is ambiguous; write {number.replace(',', '.')} "
                f"or {number.replace(',', '')}"
            )
        # In decimal, so that "120 FIT" is the very same number as 1.2e-7.
        factor = self.units.get(unit, Fraction(1))
        exact = Decimal(number.replace(",", ".")) * factor.numerator / factor.denominator
        if exact and not float(exact):
            raise ValueError(f"'{value}' is too small to tell from 0")
        return float(exact)


PROBABILITY = Dimension(
    "a probability", {"%": Fraction(1, 100), "/demand": Fraction(1)}, "0.001, 1e-3 or 0.1 %"
)
RATE = Dimension(
    "a rate",
    {**_PER_HOUR_IN, "fit": Fraction(1, 10**9), "fpmh": Fraction(1, 10**6)},
    "1.2e-7/h, 120 FIT or 0.1/a",
)
NUMBER = Dimension("a number", {"%": Fraction(1, 100)}, "2.5")
DURATION = Dimension("a duration", _HOURS_IN, "8760 h, 6 months or 20 a")

Probability = Annotated[
    float, Field(ge=0, le=1, allow_inf_nan=False), BeforeValidator(PROBABILITY.read)
]
Rate = Annotated[
    float,
    Field(ge=0, allow_inf_nan=False, json_schema_extra={"unit": "1/h"}),
    BeforeValidator(RATE.read),
]
Duration = Annotated[
    float,
    Field(ge=0, allow_inf_nan=False, json_schema_extra={"unit": "h"}),
    BeforeValidator(DURATION.read),
]
