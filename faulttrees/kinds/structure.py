"""The kind `structure`: the structure function as a formula, and the tree of its cut sets."""

from typing import Any

from pydantic import Field

from analyses.kinds.control import Control
from analyses.kinds.kind import Kind, Result
from analyses.kinds.numbers import decimal_string, format_count
from analyses.kinds.presentation import Figure, Output, Passage, Presentation
from faulttrees.kinds.common import EXAMPLE_TREE, solve_static, warm_up_families
from faulttrees.model import notation
from faulttrees.model.events import Event, EventModel, EventType, FixedModel
from faulttrees.model.gates import GateType
from faulttrees.model.results import CutSet
from faulttrees.model.scenario import Scenario
from faulttrees.model.settings import StaticTreeInputs, TreeInputs
from faulttrees.model.sum_of_products import sum_of_products


class StructureInputs(TreeInputs):
    most_sets: int = Field(
        50, ge=1, le=1000, description="How many of the likeliest sets to write out and draw."
    )

    def content(self) -> Any:
        """The cut-set tree in the result shows each event's wording and symbol."""
        shown = {name: [event.type, event.description] for name, event in self.tree.events.items()}
        return {**super().content(), "wording": shown}


class DrawnGate(Output):
    type: GateType
    inputs: list[str]
    at_least: int | None
    at_most: int | None
    description: str


class DrawnEvent(Output):
    type: EventType
    model: EventModel | None
    description: str


class CutSetTree(Output):
    """An OR of ANDs."""

    top: str
    gates: dict[str, DrawnGate]
    events: dict[str, DrawnEvent]
    probabilities: dict[str, float]


class StructureResult(Result):
    coherent: bool
    formula: str = Field(description="The structure function, as the gates have it.")
    minimal_formula: str = Field(description="The same as an OR of its prime implicants.")
    cut_set_count: str
    cut_set_tree: CutSetTree
    equivalent: bool = Field(description="The cut-set tree is the same function as the tree.")


def _compute(inputs: StructureInputs, control: Control) -> StructureResult:
    from faulttrees.solver.families import find_family
    from faulttrees.solver.memory import Memory
    from faulttrees.solver.preparation import prepare

    memory = Memory(control)
    prepared = prepare(inputs, memory)
    terms = cut_sets = find_family(prepared, "cut_sets", memory, flat=False)
    count = sum(cut_sets.count_by_order(memory).values())
    drawn = cut_sets.likeliest(inputs.most_sets, memory)
    warnings = list(prepared.scenario.notes)
    if len(drawn) < count:
        warnings.append(
            f"The cut-set tree shows {len(drawn)} of {format_count(count)} sets, so it occurs "
            "less often than the whole of them."
        )
    if not cut_sets.coherent:
        warnings.append("The tree negates events, which the cut-set tree leaves out.")
        terms = find_family(prepared, "prime_implicants", memory, flat=False)
    written = [found.events for found in terms.likeliest(inputs.most_sets, memory)]
    unwritten = sum(terms.count_by_order(memory).values()) - len(written)
    known = zip(prepared.event_names, prepared.behaviours, strict=True)
    occurs = {name: float(behaviour.occurs) for name, behaviour in known if behaviour}
    return StructureResult(
        accuracy="approximate" if prepared.approximate else "exact",
        method="The sets come from a decision diagram of the whole tree.",
        warnings=warnings,
        coherent=cut_sets.coherent,
        formula=notation.structure_function(prepared.scenario.logic),
        minimal_formula=notation.disjunction(inputs.tree.top, written, unwritten),
        cut_set_count=decimal_string(count),
        cut_set_tree=_cut_set_tree(prepared.scenario, drawn, occurs, control),
        equivalent=cut_sets.coherent and len(drawn) == count,
    )


def _cut_set_tree(
    scenario: Scenario, sets: list[CutSet], occurs: dict[str, float], control: Control
) -> CutSetTree:
    def at_mission_time(name: str) -> Event:
        model = FixedModel(type="fixed", probability=occurs[name]) if name in occurs else None
        return scenario.logic.events[name].model_copy(update={"model": model})

    events = {name: at_mission_time(name) for found in sets for name in found.events}
    tree = sum_of_products(scenario.source.top, [found.events for found in sets], events)
    solved = solve_static(StaticTreeInputs(tree=tree, cut_sets=False, importance=False), control)
    drawn = {**tree.model_dump(), "probabilities": solved.gates | solved.events}
    return CutSetTree.model_validate(drawn)


def _present(inputs: StructureInputs, result: StructureResult) -> Presentation:
    terms = "minimal cut sets" if result.coherent else "prime implicants"
    return Presentation(
        accuracy=result.accuracy,
        method=result.method,
        warnings=result.warnings,
        figures=[
            Figure(label="Minimal cut sets", text=format_count(result.cut_set_count)),
            Figure(label="Logic", text="coherent" if result.coherent else "negates events"),
        ],
        passages=[
            Passage(title="Structure function", text=result.formula),
            Passage(title=f"As an OR of its {terms}", text=result.minimal_formula),
        ],
    )


KIND = Kind(
    id="structure",
    title="Structure function",
    summary="The tree as a formula, and as the equivalent tree of its cut sets.",
    inputs=StructureInputs,
    result=StructureResult,
    example={"tree": EXAMPLE_TREE},
    compute=_compute,
    present=_present,
    warm_up=warm_up_families,
)
