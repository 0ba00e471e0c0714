"""The inputs and the result of drawing a fault tree's uncertain figures."""

from typing import Literal

from pydantic import Field

from analyses.kinds.kind import Result
from analyses.kinds.presentation import Output
from faulttrees.model.outcomes import OutcomeInputs, OutcomeName

Sampling = Literal["monte_carlo", "latin_hypercube"]


class UncertaintyInputs(OutcomeInputs):
    trials: int = Field(10_000, ge=10, le=100_000_000, description="How often to draw.")
    sampling: Sampling = Field(
        "monte_carlo",
        description="A Latin hypercube covers each distribution more evenly.",
        json_schema_extra={"labels": {"monte_carlo": "Monte Carlo"}},
    )
    # JavaScript holds no larger whole number exactly.
    seed: int = Field(1, ge=0, lt=2**53, description="The same seed gives the same result.")


class Bins(Output):
    edges: list[float]
    shares: list[float] = Field(description="Of the trials, between each two edges.")
    logarithmic: bool


class TargetMet(Output):
    target: float
    probability: float = Field(description="The share of trials at or below the target.")
    lower: float = Field(description="Of Wilson's 95 % confidence interval for that share.")
    upper: float


class Swing(Output):
    """The outcome with one distribution at its 5 % and 95 % quantiles, and all others at means."""

    value: str
    when_low: float
    when_high: float


class UncertaintyResult(Result):
    top: str
    outcome: OutcomeName
    mission_time: float = Field(description="Hours.")
    configuration: str | None = None
    trials: int
    seed: int
    point_value: float = Field(description="The outcome with every distribution at its mean.")
    mean: float
    standard_error: float = Field(description="Of the mean; too high for a Latin hypercube.")
    standard_deviation: float
    quantiles: dict[str, float] = Field(description='By their share, such as "0.95".')
    histogram: Bins | None = Field(description="Null if all trials give the same.")
    target_met: TargetMet | None
    tornado: list[Swing] = Field(description="The widest first.")
    out_of_range: dict[str, int] = Field(
        description="For each value, the trials in which it was moved to the limit of its range."
    )
