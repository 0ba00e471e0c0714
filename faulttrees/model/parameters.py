"""Named values that any number of events can share."""

from pydantic import Field, ValidationInfo, field_validator

from faulttrees.model.wording import Described
from reliability.expressions.values import Measure, Value


class Parameter(Described):
    measure: Measure = Measure.NUMBER
    value: Value = Field(description="A quantity, or a formula such as `lognormal(120 FIT, 3)`.")

    @field_validator("value", mode="before")
    @classmethod
    def _read(cls, given: object, info: ValidationInfo) -> Value:
        return Measure(info.data.get("measure", Measure.NUMBER)).read(given)
