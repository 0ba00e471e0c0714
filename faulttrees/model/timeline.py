"""The inputs and the result of following a fault tree over its mission."""

from pydantic import Field

from analyses.kinds.kind import Result
from analyses.kinds.numbers import Number
from analyses.kinds.presentation import Output
from faulttrees.model.settings import TreeInputs


class TimeDependentInputs(TreeInputs):
    """No step is asked for, as the integration finds its own."""


class Curve(Output):
    """Thinned for display, with its extremes kept. Two points at one time are a jump."""

    time: list[float] = Field(description="Hours.")
    value: list[float]


class TimeDependentResult(Result):
    """A figure that is not defined is null, and a warning gives the reason."""

    top: str
    mission_time: float = Field(description="Hours.")
    configuration: str | None = None
    unavailability: float = Field(description="Q at the end of the mission.")
    mean_unavailability: float
    peak_unavailability: float
    peak_time: float = Field(description="Hours; the first, if the peak recurs.")
    pfd_avg: float = Field(description="IEC 61508: the mean of Q over the mission.")
    pfd_sil: int = Field(description="The low-demand band of PFDavg: 1 to 4, or 0 for none.")
    frequency: float | None = Field(None, description="W at the end of the mission, per hour.")
    conditional_intensity: float | None = Field(None, description="W / (1 - Q), likewise.")
    expected_failures: float | None = Field(None, description="The integral of W.")
    pfh: float | None = Field(None, description="IEC 61508: the mean of W, per hour.")
    pfh_sil: int | None = Field(None, description="The high-demand band of PFH, or 0 for none.")
    unreliability: float | None = Field(None, description="That the top occurs at least once.")
    unreliability_exact: bool = Field(False, description="If false, it is Vesely's approximation.")
    mttf: Number | None = Field(None, description="Hours.")
    barlow_proschan: dict[str, float] | None = Field(
        None, description="Each event's share of the expected failures."
    )
    relative_error: float = Field(description="The estimate for the worst of the integrals.")
    curves: dict[str, Curve] = Field(
        description="Of unavailability, frequency, conditional_intensity and unreliability."
    )
