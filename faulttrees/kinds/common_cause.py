"""The kind `common-cause`: what each group is split into, and what that does to the top."""

from pydantic import Field

from analyses.kinds.control import Control
from analyses.kinds.errors import InputError, Problem
from analyses.kinds.kind import Kind, Result
from analyses.kinds.numbers import format_number
from analyses.kinds.presentation import Column, Figure, Output, Presentation, Table
from faulttrees.kinds.common import EXAMPLE_TREE, solve_top, warm_up_static
from faulttrees.model.scenario import expand
from faulttrees.model.settings import TreeInputs


class CombinationOutcome(Output):
    group: str
    event: str
    members: list[str]
    probability: float
    criticality: float | None


class CommonCauseResult(Result):
    probability: float
    probability_if_independent: float = Field(description="With every group left out.")
    combinations: list[CombinationOutcome]


def _compute(inputs: TreeInputs, control: Control) -> CommonCauseResult:
    if not inputs.common_cause:
        message = "This analysis compares both ways by itself; leave the groups on."
        raise InputError(Problem(message, field="common_cause"))
    brief = {"cut_sets": False, "bounds": False}
    coupled = solve_top(inputs, control.part(0, 2), importance=True, **brief)
    independent = solve_top(inputs, control.part(1, 2), common_cause=False, **brief)
    if coupled.probability is None or independent.probability is None or coupled.importance is None:
        raise InputError(Problem(warning) for warning in coupled.warnings)
    no_groups = [] if inputs.tree.common_causes else ["The tree has no common-cause groups."]
    return CommonCauseResult(
        accuracy=coupled.accuracy,
        method=f"Each group is split into independent events. {coupled.method}",
        warnings=coupled.warnings + no_groups,
        probability=coupled.probability,
        probability_if_independent=independent.probability,
        combinations=[
            CombinationOutcome(
                group=combination.group,
                event=name,
                members=list(combination.members),
                probability=coupled.events[name],
                criticality=coupled.importance[name].criticality,
            )
            for name, combination in expand(inputs).combinations.items()
            if name in coupled.importance
        ],
    )


def _present(inputs: TreeInputs, result: CommonCauseResult) -> Presentation:
    independent = result.probability_if_independent
    figures = [
        Figure(label="With common causes", text=format_number(result.probability)),
        Figure(label="If independent", text=format_number(independent)),
    ]
    if independent:
        figures.append(Figure(label="Ratio", text=format_number(result.probability / independent)))
    groups = Table(
        id="groups",
        title="Groups",
        columns=[
            *(Column(title=title) for title in ("Group", "Model", "Members", "Factors")),
            Column(title="Splits", definition="What the factors divide"),
            Column(
                title="Shared part of", definition="Whose figure a shared failure is a share of"
            ),
        ],
        rows=[
            [
                name,
                group.model,
                ", ".join(group.members),
                ", ".join(map(str, group.factors)),
                group.split,
                "the group's own" if group.total else f"the members' {group.unequal}",
            ]
            for name, group in sorted(inputs.tree.common_causes.items())
        ],
    )
    combinations = Table(
        id="combinations",
        title="The events that they are split into",
        columns=[
            Column(title="Group"),
            Column(title="Event", definition="Just these members fail, from one cause"),
            Column(title="Probability", numeric=True),
            Column(title="Criticality", definition="Its share of the top", numeric=True),
        ],
        rows=[[c.group, c.event, c.probability, c.criticality] for c in result.combinations],
    )
    return Presentation(
        accuracy=result.accuracy,
        method=result.method,
        warnings=result.warnings,
        figures=figures,
        tables=[groups, combinations] if groups.rows else [],
    )


_PUMPS = {"model": "beta", "members": ["PumpA", "PumpB"], "factors": [0.05], "split": "rate"}

KIND = Kind(
    id="common-cause",
    title="Common cause",
    summary="How much of the gain from redundancy survives the common-cause groups.",
    inputs=TreeInputs,
    result=CommonCauseResult,
    example={"tree": {**EXAMPLE_TREE, "common_causes": {"Pumps": _PUMPS}}},
    compute=_compute,
    present=_present,
    warm_up=warm_up_static,
)
