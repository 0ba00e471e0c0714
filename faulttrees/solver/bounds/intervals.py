"""Probabilities that are known to lie between two numbers, whatever the rounding."""

import math
from typing import NamedTuple

# Twice what one operation can be off by, which also covers the errors of errors.
_ROUNDING = 2.0**-52
# Far above all that underflow, 5e-324 an operation, can add up to.
_UNDERFLOW = 1e-305


class Interval(NamedTuple):
    least: float
    most: float

    def widened(self, operations: int) -> "Interval":
        """Allow for so many roundings in a row, in sums and products of positive numbers."""
        slack = (operations + 4) * _ROUNDING
        return Interval(
            max(self.least * (1 - slack) - _UNDERFLOW, 0.0),
            min(self.most * (1 + slack) + _UNDERFLOW, 1.0),
        )

    def complement(self) -> "Interval":
        return Interval(math.nextafter(1 - self.most, 0), math.nextafter(1 - self.least, 1))

    def within(self, other: "Interval") -> "Interval":
        return Interval(max(self.least, other.least), min(self.most, other.most))


class Chances(NamedTuple):
    """Both are carried, as 1 - p would lose all digits of a complement near 0."""

    occurs: Interval
    absent: Interval

    def negated(self) -> "Chances":
        return Chances(self.absent, self.occurs)

    def within(self, other: "Chances") -> "Chances":
        occurs, absent = self.occurs.within(other.occurs), self.absent.within(other.absent)
        return Chances(occurs.within(absent.complement()), absent.within(occurs.complement()))

    @property
    def gap(self) -> float:
        return min(self.occurs.most - self.occurs.least, self.absent.most - self.absent.least)


ANYTHING = Interval(0.0, 1.0)
UNKNOWN = Chances(ANYTHING, ANYTHING)
IMPOSSIBLE = Chances(Interval(0.0, 0.0), Interval(1.0, 1.0))
