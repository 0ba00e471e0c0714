"""The kind `static-tree`: probability, minimal cut sets and importance of a fault tree."""

from analyses.kinds.control import Control
from analyses.kinds.kind import Kind
from faulttrees.drawing.diagram import draw
from faulttrees.kinds.static_presentation import present
from faulttrees.model.results import StaticTreeResult
from faulttrees.model.settings import StaticTreeInputs


# The solver is imported late, as only workers should pay for loading Numba.
def _compute(inputs: StaticTreeInputs, control: Control) -> StaticTreeResult:
    from faulttrees.solver.static import solve

    return solve(inputs, control)


def _warm_up() -> None:
    from faulttrees.solver.warm_up import warm_up

    warm_up()


KIND = Kind(
    id="static-tree",
    title="Fault tree",
    inputs=StaticTreeInputs,
    result=StaticTreeResult,
    example={
        "tree": {
            "top": "NoCooling",
            "gates": {
                "NoCooling": {"type": "and", "inputs": ["TrainA", "TrainB"]},
                "TrainA": {"type": "or", "inputs": ["PumpA", "Power"]},
                "TrainB": {"type": "or", "inputs": ["PumpB", "Power"]},
            },
            "events": {
                "PumpA": {"model": {"type": "rate", "rate": "3000 FIT"}},
                "PumpB": {"model": {"type": "rate", "rate": "3000 FIT"}},
                "Power": {"model": {"type": "fixed", "probability": 0.0001}},
            },
        },
        "mission_time": "1 year",
    },
    compute=_compute,
    present=present,
    draw=draw,
    warm_up=_warm_up,
)
