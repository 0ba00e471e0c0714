"""The kind `importance`: all seven measures, with time allowed for exact Fussell-Vesely values."""

from pydantic import Field

from analyses.kinds.control import Control
from analyses.kinds.kind import Kind
from faulttrees.kinds.common import EXAMPLE_TREE, solve_top, warm_up_static
from faulttrees.kinds.static_presentation import present_importance
from faulttrees.model.results import StaticTreeResult
from faulttrees.model.settings import TreeInputs


class ImportanceInputs(TreeInputs):
    fussell_vesely_steps: int = Field(
        100_000_000,
        ge=0,
        le=10**12,
        title="Steps for Fussell-Vesely",
        description="The work allowed for exact values; beyond it they are upper bounds.",
    )


def _compute(inputs: ImportanceInputs, control: Control) -> StaticTreeResult:
    steps = inputs.fussell_vesely_steps
    return solve_top(inputs, control, importance=True, fussell_vesely_steps=steps, bounds=False)


KIND = Kind(
    id="importance",
    title="Importance",
    summary="Which events drive the top event, by seven measures.",
    inputs=ImportanceInputs,
    result=StaticTreeResult,
    example={"tree": EXAMPLE_TREE},
    compute=_compute,
    present=present_importance,
    warm_up=warm_up_static,
)
