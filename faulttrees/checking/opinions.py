"""What the independent methods find."""

from dataclasses import dataclass


class TooLargeError(Exception):
    """The method cannot take this tree. The message says why."""


@dataclass(frozen=True)
class Calculation:
    # None if an event has no figure.
    probability: float | None
    # How many minimal cut sets there are of each order that has any.
    by_order: dict[int, int]
    method: str


@dataclass(frozen=True)
class Estimate:
    probability: float
    # The confidence interval.
    lower: float
    upper: float
    trials: int
    failures: int
    # Failures were made likelier and weighted, so the interval is an approximation.
    weighted: bool
    # Enough failures were seen for the interval to confirm a value.
    precise: bool
