"""What the kinds of fault trees share. The solver is imported late: only workers need Numba."""

from typing import Any

from analyses.kinds.control import Control
from analyses.kinds.numbers import format_number
from faulttrees.model.results import StaticTreeResult
from faulttrees.model.settings import StaticTreeInputs, TreeInputs

# Two pump trains on one power supply.
EXAMPLE_TREE: dict[str, Any] = {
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
}


def solve_static(inputs: StaticTreeInputs, control: Control) -> StaticTreeResult:
    from faulttrees.solver.static import solve

    return solve(inputs, control)


def solve_top(inputs: TreeInputs, control: Control, **settings: Any) -> StaticTreeResult:
    """Solve for the top probability and the counts of cut sets, with some settings changed."""
    shared = {name: getattr(inputs, name) for name in TreeInputs.model_fields}
    brief = {"listed_cut_sets": 0, "importance": False, "gate_probabilities": False}
    return solve_static(StaticTreeInputs(**shared | brief | settings), control)


def warm_up_static() -> None:
    from faulttrees.solver.warm_up import warm_up

    warm_up()


def warm_up_fallbacks() -> None:
    from faulttrees.solver import bounds

    bounds.warm_up()


def warm_up_families() -> None:
    from faulttrees.solver.warm_up import warm_up_families

    warm_up_families()


def describe_probability(result: StaticTreeResult) -> str:
    if result.bounds:
        return result.bounds.describe()
    return "unknown" if result.probability is None else format_number(result.probability)
