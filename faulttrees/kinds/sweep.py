"""The kind `sweep`: how a fault tree's result changes with one of its figures."""

from analyses.kinds.control import Control
from analyses.kinds.kind import Kind
from faulttrees.kinds.sweep_presentation import present
from faulttrees.model.sweep import SweepInputs, SweepResult

_VALVE = {"model": {"type": "tested", "rate": "2000 FIT", "interval": "proof_test"}}


# The solver is imported late, as only workers should pay for loading Numba.
def _compute(inputs: SweepInputs, control: Control) -> SweepResult:
    from faulttrees.solver.sampling.sweep import sweep

    return sweep(inputs, control)


def _warm_up() -> None:
    _compute(KIND.parse({**KIND.example, "outcome": "pfh", "target": None}), Control())


KIND = Kind(
    id="sweep",
    title="Sweep",
    summary="How the result changes with one figure, and how far that may go within a target.",
    inputs=SweepInputs,
    result=SweepResult,
    example={
        "tree": {
            "top": "NoShutdown",
            "gates": {"NoShutdown": {"type": "and", "inputs": ["ValveA", "ValveB"]}},
            "events": {"ValveA": _VALVE, "ValveB": _VALVE},
            "parameters": {"proof_test": {"measure": "duration", "value": "1 year"}},
        },
        "mission_time": "20 years",
        "outcome": "pfd_avg",
        "value": "proof_test",
        "start": "1 month",
        "end": "5 years",
        "target": 0.001,
    },
    compute=_compute,
    present=present,
    warm_up=_warm_up,
)
