"""The kind `static-tree`: probability, minimal cut sets and importance of a fault tree."""

from analyses.kinds.kind import Kind
from faulttrees.drawing.diagram import draw
from faulttrees.kinds.common import EXAMPLE_TREE, solve_static, warm_up_fallbacks, warm_up_static
from faulttrees.kinds.static_presentation import present
from faulttrees.model.results import StaticTreeResult
from faulttrees.model.settings import StaticTreeInputs

KIND = Kind(
    id="static-tree",
    title="Fault tree",
    summary="The exact probability of the top event, its minimal cut sets and what matters most.",
    inputs=StaticTreeInputs,
    result=StaticTreeResult,
    example={"tree": EXAMPLE_TREE, "mission_time": "1 year"},
    compute=solve_static,
    present=present,
    warm_up=warm_up_static,
    warm_up_fallbacks=warm_up_fallbacks,
    draw=draw,
)
