"""The inputs and the result of varying one figure of a fault tree."""

from contextlib import suppress
from typing import Literal, Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from analyses.kinds.kind import Result, choice_of
from analyses.kinds.presentation import Output
from analyses.kinds.quantities import DURATION, RATE
from faulttrees.model.formulas import PlacedValue, value_key
from faulttrees.model.outcomes import OutcomeInputs, OutcomeName
from faulttrees.model.tree import Tree
from reliability.expressions.values import Measure


def find_value(tree: Tree, key: str) -> PlacedValue:
    """Raises ValueError unless just one value has this key."""
    own = (PlacedValue(("parameter", n), p.value, p.measure) for n, p in tree.parameters.items())
    found = [each for each in (*own, *tree.values()) if value_key(each.place) == key]
    if not found:
        raise ValueError(f"'{key}' is no parameter, nor a figure of an event such as 'Pump:rate'")
    if found[1:]:
        raise ValueError(f"'{key}' names several values; rename one of their owners")
    return found[0]


class SweepInputs(OutcomeInputs):
    value: str = Field(
        description="The parameter or the figure of an event to vary.",
        json_schema_extra=choice_of("values"),
    )
    start: float = Field(
        title="From", allow_inf_nan=False, description="With a unit, such as 100 FIT or 1 month."
    )
    end: float = Field(title="To", allow_inf_nan=False, description="Likewise.")
    points: int = Field(21, ge=2, le=1000, description="How many values, with both ends.")
    spacing: Literal["linear", "logarithmic"] = Field(
        "linear", description="Equal steps, or equal ratios."
    )

    @field_validator("value")
    @classmethod
    def _value_exists(cls, key: str, info: ValidationInfo) -> str:
        if "tree" in info.data:
            find_value(info.data["tree"], key)
        return key

    @field_validator("start", "end", mode="before")
    @classmethod
    def _read_end(cls, given: object, info: ValidationInfo) -> object:
        measure = Measure.NUMBER
        if "tree" in info.data and "value" in info.data:
            placed = find_value(info.data["tree"], info.data["value"])
            measure = placed.measure
            if placed.place[0] != "parameter" or measure is not Measure.NUMBER:
                return measure.read(measure.dimension.read(given))
        # A parameter that declares no measure may stand for any.
        for dimension in (RATE, DURATION):
            with suppress(ValueError):
                return dimension.read(given)
        return measure.dimension.read(given)

    @model_validator(mode="after")
    def _is_a_range(self) -> Self:
        if self.start == self.end:
            raise ValueError("the sweep must end at another value than it starts from")
        if self.spacing == "logarithmic" and min(self.start, self.end) <= 0:
            raise ValueError("a logarithmic sweep must stay above 0")
        return self


class Crossing(Output):
    value: float = Field(description="The last value, on the side that meets the target.")
    met_below: bool = Field(description="The target is met just below it, and not above.")


class SweepResult(Result):
    top: str
    outcome: OutcomeName
    mission_time: float = Field(description="Hours.")
    configuration: str | None = None
    unit: str = Field(description="Of the values.")
    values: list[float] = Field(description="Rising.")
    outcomes: list[float]
    given_value: float | None = Field(description="The model's own; null if it varies with time.")
    given_outcome: float
    crossings: list[Crossing] = Field(description="Where the outcome passes the target.")
