"""Primary events, and the models that say when they occur. `figures` has their formulas."""

from collections.abc import Iterator
from enum import StrEnum
from functools import cache
from typing import Annotated, Literal, Self, get_args

from pydantic import Field, model_validator

from analyses.kinds.kind import Inputs
from faulttrees.model.wording import Described
from reliability.expressions.values import (
    DurationValue,
    Measure,
    NumberValue,
    ProbabilityValue,
    RateValue,
    Value,
)


class EventType(StrEnum):
    """The symbol of an event. Logic treats all but house events alike."""

    BASIC = "basic"
    UNDEVELOPED = "undeveloped"
    DORMANT = "dormant"
    CONDITIONING = "conditioning"
    HOUSE = "house"


class _Model(Inputs):
    @classmethod
    @cache
    def measures(cls) -> dict[str, Measure]:
        """Name the fields that hold a value, each with what it is of."""
        found = {}
        for name, field in cls.model_fields.items():
            # An optional field has its notes inside the union.
            inner = (getattr(option, "__metadata__", ()) for option in get_args(field.annotation))
            notes = [*field.metadata, *(note for notes in inner for note in notes)]
            if measure := next((note for note in notes if isinstance(note, Measure)), None):
                found[name] = measure
        return found

    def values(self) -> Iterator[tuple[str, Value, Measure]]:
        for name, measure in self.measures().items():
            if (value := getattr(self, name)) is not None:
                yield name, value, measure


class FixedModel(_Model):
    """A probability that does not change with time."""

    type: Literal["fixed"]
    probability: ProbabilityValue
    frequency: RateValue = Field(0.0, description="How often the event begins.")


class RateModel(_Model):
    """A constant failure rate, with no repair."""

    type: Literal["rate"]
    rate: RateValue


class WeibullModel(_Model):
    """A Weibull life, with no repair."""

    type: Literal["weibull"]
    scale: DurationValue = Field(description="The characteristic life.")
    shape: NumberValue = Field(description="Above 1 for wear, below 1 for early failures.")
    location: DurationValue = Field(0.0, description="The time before which it cannot fail.")


class MonitoredModel(_Model):
    """A failure is noticed at once and repaired. Give the repair time or the repair rate."""

    type: Literal["monitored"]
    rate: RateValue
    repair_time: DurationValue | None = Field(None, description="The mean, MTTR.")
    repair_rate: RateValue | None = None
    initial_probability: ProbabilityValue = Field(0.0, description="Of being failed at the start.")

    @model_validator(mode="after")
    def _has_one_repair_figure(self) -> Self:
        if (self.repair_time is None) == (self.repair_rate is None):
            raise ValueError("give either the repair time or the repair rate")
        return self


class TestedModel(_Model):
    """A failure stays hidden until a test. With no repair figure, the test mends it at once."""

    type: Literal["tested"]
    rate: RateValue
    interval: DurationValue = Field(description="The time between tests.")
    first_test: DurationValue = Field(0.0, description="Staggers the tests of redundant channels.")
    repair_time: DurationValue | None = Field(None, description="The mean, after the test.")
    repair_rate: RateValue | None = None
    coverage: ProbabilityValue = Field(1.0, description="The share of the rate that tests reveal.")
    overhaul_interval: DurationValue | None = Field(
        None, description="The time between overhauls, which reveal the rest."
    )

    @model_validator(mode="after")
    def _has_at_most_one_repair_figure(self) -> Self:
        if self.repair_time is not None and self.repair_rate is not None:
            raise ValueError("give the repair time or the repair rate, not both")
        return self


class FormulaModel(_Model):
    """A probability as any formula of `time`. Its failure frequency is not known."""

    type: Literal["formula"]
    probability: ProbabilityValue


class HouseModel(_Model):
    """A switch: the event is certain or impossible, and is in no cut set."""

    type: Literal["house"]
    state: bool


_Failure = FixedModel | RateModel | WeibullModel | MonitoredModel | TestedModel | FormulaModel
FailureModel = Annotated[_Failure, Field(discriminator="type")]
EventModel = Annotated[_Failure | HouseModel, Field(discriminator="type")]


class Event(Described):
    type: EventType = EventType.BASIC
    model: EventModel | None = Field(None, description="Null where no figure is known yet.")

    @model_validator(mode="after")
    def _model_suits_type(self) -> Self:
        if (self.type is EventType.HOUSE) != isinstance(self.model, HouseModel):
            raise ValueError("a house event, and no other event, has a true or false state")
        return self


def house_event(state: bool) -> Event:
    return Event(type=EventType.HOUSE, model=HouseModel(type="house", state=state))
