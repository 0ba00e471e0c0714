"""What changes a tree's logic from outside: configurations and substitutions."""

from collections.abc import Iterator
from typing import Self

from pydantic import Field, model_validator

from faulttrees.model.wording import Described


class Configuration(Described):
    """A named setting of house events. Those that it does not name keep their state."""

    states: dict[str, bool] = {}
    alignment: str = Field("", description="Makes it a phase of the alignment of this name.")
    time_fraction: float = Field(1.0, gt=0, le=1, description="Its share of the mission time.")


class Substitution(Described):
    """Open-PSA's rule: where at least so many events of the hypothesis occur, so must the target.

    With no source, that is a condition on the top, and exact. With one, it rewrites the cut
    sets that meet the hypothesis: the source leaves them, and the target joins them.
    """

    hypothesis: tuple[str, ...] = Field(min_length=1, description="Names of events.")
    at_least: int | None = Field(None, ge=1, description="How many of them; null for all.")
    source: tuple[str, ...] = ()
    target: str | bool = Field(description="An event; false forbids, true only removes the source.")

    @model_validator(mode="after")
    def _is_sound(self) -> Self:
        if len(set(self.hypothesis)) < len(self.hypothesis):
            raise ValueError("the hypothesis lists an event twice")
        if self.threshold > len(self.hypothesis):
            raise ValueError(f"the hypothesis has fewer than {self.at_least} events")
        if self.target is (not self.source):
            raise ValueError("the target false needs no source, and the target true needs one")
        return self

    @property
    def threshold(self) -> int:
        return self.at_least or len(self.hypothesis)

    def events(self) -> Iterator[str]:
        yield from (*self.hypothesis, *self.source)
        if isinstance(self.target, str):
            yield self.target
