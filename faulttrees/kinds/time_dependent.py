"""The kind `time-dependent`: a fault tree over its mission, with PFDavg and PFH."""

from analyses.kinds.control import Control
from analyses.kinds.kind import Kind
from faulttrees.kinds.time_presentation import present
from faulttrees.model.timeline import TimeDependentInputs, TimeDependentResult

_VALVE = {"type": "tested", "rate": "2000 FIT", "interval": "1 year", "repair_time": "24 h"}


# The solver is imported late, as only workers should pay for loading Numba.
def _compute(inputs: TimeDependentInputs, control: Control) -> TimeDependentResult:
    from faulttrees.solver.timeline.mission import follow

    return follow(inputs, control)


def _warm_up() -> None:
    _compute(KIND.parse(KIND.example), Control())


KIND = Kind(
    id="time-dependent",
    title="Over time",
    summary="How unavailability and frequency run over the mission: PFDavg, PFH and MTTF.",
    inputs=TimeDependentInputs,
    result=TimeDependentResult,
    example={
        "tree": {
            "top": "NoShutdown",
            "gates": {
                "NoShutdown": {"type": "or", "inputs": ["Logic", "Valves"]},
                "Valves": {"type": "and", "inputs": ["ValveA", "ValveB"]},
            },
            "events": {
                "Logic": {"model": {"type": "monitored", "rate": "500 FIT", "repair_time": "8 h"}},
                "ValveA": {"model": _VALVE},
                "ValveB": {"model": {**_VALVE, "first_test": "6 months"}},
            },
        },
        "mission_time": "5 years",
    },
    compute=_compute,
    present=present,
    warm_up=_warm_up,
)
