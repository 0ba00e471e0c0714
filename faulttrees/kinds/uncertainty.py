"""The kind `uncertainty`: how the distributions of a tree's figures spread its result."""

from analyses.kinds.control import Control
from analyses.kinds.kind import Kind
from faulttrees.kinds.uncertainty_presentation import present
from faulttrees.model.uncertainty import UncertaintyInputs, UncertaintyResult


# The solver is imported late, as only workers should pay for loading Numba.
def _compute(inputs: UncertaintyInputs, control: Control) -> UncertaintyResult:
    from faulttrees.solver.sampling.uncertainty import propagate

    return propagate(inputs, control)


def _warm_up() -> None:
    _compute(KIND.parse({**KIND.example, "sampling": "latin_hypercube", "trials": 10}), Control())


KIND = Kind(
    id="uncertainty",
    title="Uncertainty",
    summary="How sure the result is, given distributions for the figures, and which matter most.",
    inputs=UncertaintyInputs,
    result=UncertaintyResult,
    example={
        "tree": {
            "top": "NoCooling",
            "gates": {
                "NoCooling": {"type": "or", "inputs": ["Pumps", "Power"]},
                "Pumps": {"type": "and", "inputs": ["PumpA", "PumpB"]},
            },
            "events": {
                "PumpA": {"model": {"type": "rate", "rate": "pump_rate"}},
                "PumpB": {"model": {"type": "rate", "rate": "pump_rate"}},
                "Power": {"model": {"type": "fixed", "probability": "beta(2, 20000)"}},
            },
            "parameters": {"pump_rate": {"measure": "rate", "value": "lognormal(3000 FIT, 3)"}},
        },
        "mission_time": "1 year",
        "target": 0.002,
    },
    compute=_compute,
    present=present,
    warm_up=_warm_up,
)
