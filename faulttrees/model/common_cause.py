"""Groups of events that can fail together from one cause."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import Any, Literal, Self

from pydantic import Field, model_validator

from faulttrees.model.events import FailureModel
from faulttrees.model.wording import Described
from reliability.expressions.values import ProbabilityValue

MOST_COMBINATIONS = 5000


class CommonCauseGroup(Described):
    model: Literal["beta", "mgl", "alpha", "phi"]
    members: tuple[str, ...] = Field(min_length=2, description="Names of events.")
    factors: tuple[ProbabilityValue, ...] = Field(
        min_length=1,
        description="Beta: just that. MGL: beta, gamma and on. Alpha, phi: from one member up.",
    )
    total: FailureModel | None = Field(
        None, description="One model for every member, in place of their own."
    )
    unequal: Literal["minimum", "mean", "maximum"] = Field(
        "maximum", description="Which of the members' own figures a shared failure is a share of."
    )
    split: Literal["probability", "rate"] = Field(
        "probability", description="What the factors divide. Only `rate` suits long times."
    )

    @model_validator(mode="after")
    def _is_sound(self) -> Self:
        count = len(self.members)
        if len(set(self.members)) < count:
            raise ValueError("a member is listed twice")
        most = {"beta": 1, "mgl": count - 1}.get(self.model, count)
        if len(self.factors) > most:
            raise ValueError(f"{self.model} takes at most {most} factors for {count} members")
        if sum(math.comb(count, size) for size in self.sizes) > MOST_COMBINATIONS:
            raise ValueError(f"the members can fail together in over {MOST_COMBINATIONS} ways")
        return self

    @property
    def sizes(self) -> Sequence[int]:
        """How many members may fail from one cause."""
        if self.model == "beta":
            return 1, len(self.members)
        return range(1, len(self.factors) + (2 if self.model == "mgl" else 1))

    def combinations(self) -> Iterator[tuple[str, ...]]:
        for size in self.sizes:
            yield from combinations(sorted(self.members), size)

    def share(self, size: int, factors: Sequence[Any]) -> Any:
        """Return the share of a member's total that one given set of k of the n members takes.

        Beta: 1 - b alone, b for all.  MGL: r2 ... rk (1 - r(k+1)) / C(n-1, k-1).
        Alpha, not staggered: k a(k) / (C(n-1, k-1) sum of j a(j)).  Phi: f(k).
        """
        ways = math.comb(len(self.members) - 1, size - 1)
        match self.model:
            case "beta":
                return 1 - factors[0] if size == 1 else factors[0]
            case "mgl":
                goes_no_further = 1 - factors[size - 1] if size <= len(factors) else 1
                return math.prod(factors[: size - 1]) * goes_no_further / ways
            case "alpha":
                weight = sum(j * alpha for j, alpha in enumerate(factors, start=1))
                return size * factors[size - 1] / (ways * weight)
            case "phi":
                return factors[size - 1]


def combination_name(members: Sequence[str]) -> str:
    return f"[{' '.join(members)}]"
