"""The kind `equivalence`: whether two trees occur in exactly the same states."""

from typing import Any

from pydantic import Field

from analyses.kinds.control import Control
from analyses.kinds.kind import Kind, Result, choice_of
from analyses.kinds.presentation import Column, Figure, Presentation, Table
from faulttrees.kinds.common import EXAMPLE_TREE, warm_up_static
from faulttrees.model.settings import TreeInputs
from faulttrees.model.tree import Tree


class EquivalenceInputs(TreeInputs):
    other: Tree = Field(
        title="Other tree",
        description="Events of the same name are taken to be the same.",
        json_schema_extra=choice_of("fault_trees"),
    )

    def content(self) -> Any:
        return {**super().content(), "other": self.other.content()}


class EquivalenceResult(Result):
    equivalent: bool
    only_this: list[str] | None = Field(
        description="A smallest set of failures that causes this top and not the other."
    )
    only_other: list[str] | None = Field(description="The same the other way round.")


def _compute(inputs: EquivalenceInputs, control: Control) -> EquivalenceResult:
    from faulttrees.solver.equivalence import compare
    from faulttrees.solver.memory import Memory
    from faulttrees.solver.preparation import prepare

    memory = Memory(control)
    has_configuration = inputs.configuration in inputs.other.configurations
    settings = {
        "tree": inputs.other,
        "configuration": inputs.configuration if has_configuration else None,
    }
    this, other = prepare(inputs, memory), prepare(inputs.model_copy(update=settings), memory)
    differences = compare(this, other, memory)
    warnings = list(dict.fromkeys([*this.scenario.notes, *other.scenario.notes]))
    if inputs.configuration is not None and not has_configuration:
        warnings.append(f"The other tree has no configuration '{inputs.configuration}'.")
    own = dict(zip(this.event_names, this.behaviours, strict=True))
    pairs = zip(other.event_names, other.behaviours, strict=True)
    if unequal := [name for name, figure in pairs if own.get(name, figure) != figure]:
        warnings.append(
            f"Only the logic is compared. {len(unequal)} of the events, such as '{unequal[0]}', "
            "have other figures in the other tree."
        )
    return EquivalenceResult(
        accuracy="approximate" if this.approximate or other.approximate else "exact",
        method="Decision diagram of the states in which just one of the top events occurs.",
        warnings=warnings,
        equivalent=differences.only_first is None and differences.only_second is None,
        only_this=differences.only_first,
        only_other=differences.only_second,
    )


def _present(inputs: EquivalenceInputs, result: EquivalenceResult) -> Presentation:
    witnesses = {"this tree": result.only_this, "the other tree": result.only_other}
    verdict, note = "equivalent" if result.equivalent else "different", ""
    if (result.only_this is None) != (result.only_other is None):
        note = "this implies the other" if result.only_this is None else "the other implies this"
    table = Table(
        id="differences",
        title="Where they differ",
        columns=[
            Column(title="Occurs only in"),
            Column(title="Failed events", definition="A smallest example; all others work"),
        ],
        rows=[
            [tree, ", ".join(events) or "(none)"]
            for tree, events in witnesses.items()
            if events is not None
        ],
    )
    return Presentation(
        accuracy=result.accuracy,
        method=result.method,
        warnings=result.warnings,
        figures=[
            Figure(label="The trees are", text=verdict, note=note),
            Figure(label="This top", text=inputs.tree.top),
            Figure(label="The other top", text=inputs.other.top),
        ],
        tables=[] if result.equivalent else [table],
    )


_FACTORED_GATES = {
    "NoCooling": {"type": "or", "inputs": ["Power", "BothPumps"]},
    "BothPumps": {"type": "and", "inputs": ["PumpA", "PumpB"]},
}

KIND = Kind(
    id="equivalence",
    title="Equivalence",
    summary="Whether another tree has the same logic, and an example where it has not.",
    inputs=EquivalenceInputs,
    result=EquivalenceResult,
    example={"tree": EXAMPLE_TREE, "other": {**EXAMPLE_TREE, "gates": _FACTORED_GATES}},
    compute=_compute,
    present=_present,
    warm_up=warm_up_static,
)
