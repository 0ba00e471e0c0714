"""What solving a static fault tree yields."""

from pydantic import Field

from analyses.kinds.kind import Result
from analyses.kinds.numbers import Number, format_bound
from analyses.kinds.presentation import Output


class CutSet(Output):
    events: list[str]
    probability: float | None


class CutSets(Output):
    count: str | None = Field(description="How many, in decimal digits. Null if bounded.")
    by_order: dict[str, str] = Field(description="The count of each order that has any.")
    listed: list[CutSet] = Field(description="The likeliest first.")
    left_out_probability: float | None = Field(
        None, description="The sum over the sets that are not listed, capped at 1."
    )
    complete_above: float | None = Field(
        None, description="If bounded: every set that is likelier than this is listed."
    )


class Bounds(Output):
    """The exact value is guaranteed to lie between these."""

    lower: float
    upper: float

    def describe(self) -> str:
        return (
            f"{format_bound(self.lower, upward=False)} to {format_bound(self.upper, upward=True)}"
        )


class Importance(Output):
    """A ratio to the top probability is null where that is 0."""

    birnbaum: float
    criticality: float | None = None
    fussell_vesely: float | None = Field(None, description="Also null without cut sets.")
    fussell_vesely_exact: bool = Field(True, description="If false, it is an upper bound.")
    barlow_proschan: float | None = Field(
        None, description="Null without failure frequencies, or in a tree that negates events."
    )
    diagnostic: float | None = None
    raw: Number | None = None
    rrw: Number | None = None


class StaticTreeResult(Result):
    top: str
    probability: float | None = Field(description="Null if bounded, or if a figure is missing.")
    bounds: Bounds | None = Field(None, description="Set if the exact value was out of reach.")
    probability_rare_event: float | None = Field(None, description="Sum of P(C), capped at 1.")
    probability_mcub: float | None = Field(None, description="1 - product of (1 - P(C)).")
    mttf: Number | None = Field(None, description="Hours, if asked for.")
    mission_time: float = Field(description="Hours.")
    configuration: str | None = None
    alignment: str | None = Field(None, description="Set if the configuration is a phase.")
    phase: str | None = None
    coherent: bool = Field(description="False if the tree negates an event.")
    solve_seconds: float = Field(description="CPU time from the parsed model to the result.")
    cut_sets: CutSets | None = None
    single_points: list[str] | None = Field(None, description="The cut sets of one event.")
    importance: dict[str, Importance] | None = None
    gates: dict[str, float] = Field({}, description="The exact probability of each gate.")
    events: dict[str, float] = Field({}, description="The probability of each event.")
