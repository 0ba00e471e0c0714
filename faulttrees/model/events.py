"""Primary events and the models that give them a probability."""

import math
from enum import StrEnum
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from analyses.kinds.kind import Inputs
from analyses.kinds.quantities import Probability, Rate
from faulttrees.model.wording import Described


class EventType(StrEnum):
    """The symbol of an event. Logic treats all but house events alike."""

    BASIC = "basic"
    UNDEVELOPED = "undeveloped"
    DORMANT = "dormant"
    CONDITIONING = "conditioning"
    HOUSE = "house"


class FixedModel(Inputs):
    """A probability that does not change with time."""

    type: Literal["fixed"]
    probability: Probability

    def state_probabilities(self, hours: float) -> tuple[float, float]:
        return self.probability, 1 - self.probability


class RateModel(Inputs):
    """A constant failure rate, with no repair."""

    type: Literal["rate"]
    rate: Rate

    def state_probabilities(self, hours: float) -> tuple[float, float]:
        """Failed: 1 - exp(-rate t). Working: exp(-rate t)."""
        return -math.expm1(-self.rate * hours), math.exp(-self.rate * hours)


class HouseModel(Inputs):
    """A switch: the event is certain or impossible, and is in no cut set."""

    type: Literal["house"]
    state: bool

    def state_probabilities(self, hours: float) -> tuple[float, float]:
        return float(self.state), float(not self.state)


EventModel = Annotated[FixedModel | RateModel | HouseModel, Field(discriminator="type")]


class Event(Described):
    type: EventType = EventType.BASIC
    model: EventModel | None = Field(None, description="Null where no figure is known yet.")

    @model_validator(mode="after")
    def _model_suits_type(self) -> Self:
        if (self.type is EventType.HOUSE) != isinstance(self.model, HouseModel):
            raise ValueError("a house event, and no other event, has a true or false state")
        return self
