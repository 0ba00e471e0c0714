"""The kind `configurations`: the tree under each named setting of its house events."""

from pydantic import Field

from analyses.kinds.control import Control
from analyses.kinds.kind import Kind, Result
from analyses.kinds.numbers import format_count, format_number
from analyses.kinds.presentation import Axis, BarChart, Column, Figure, Output, Presentation, Table
from faulttrees.kinds.common import EXAMPLE_TREE, solve_top, warm_up_static
from faulttrees.model.results import CutSets
from faulttrees.model.settings import TreeInputs

AS_MODELLED = "(as modelled)"


class ConfigurationInputs(TreeInputs):
    configuration: str | None = Field(
        None,
        title="Compare with",
        description="The configuration that the ratios refer to.",
        json_schema_extra=TreeInputs.model_fields["configuration"].json_schema_extra,
    )


class ConfigurationOutcome(Output):
    configuration: str | None = Field(description="Null for the house events as they stand.")
    mission_time: float
    probability: float | None
    cut_sets: CutSets | None
    single_points: list[str]


class ConfigurationResult(Result):
    outcomes: list[ConfigurationOutcome]


def _compute(inputs: ConfigurationInputs, control: Control) -> ConfigurationResult:
    names = [None, *sorted(inputs.tree.configurations)]
    solved = [
        solve_top(inputs, control.part(index, len(names)), configuration=name, bounds=False)
        for index, name in enumerate(names)
    ]
    warnings = [
        f"{result.configuration or AS_MODELLED}: {warning}"
        for result in solved
        for warning in result.warnings
        if not all(warning in other.warnings for other in solved)
    ]
    warnings += (w for w in solved[0].warnings if all(w in other.warnings for other in solved))
    if not inputs.tree.configurations:
        warnings.append("The tree has no configurations. Name settings of its house events first.")
    return ConfigurationResult(
        accuracy=solved[0].accuracy,
        method=solved[0].method,
        warnings=warnings,
        outcomes=[
            ConfigurationOutcome.model_validate(result, from_attributes=True) for result in solved
        ],
    )


def _present(inputs: ConfigurationInputs, result: ConfigurationResult) -> Presentation:
    by_name = {outcome.configuration or AS_MODELLED: outcome for outcome in result.outcomes}
    reference = by_name[inputs.configuration or AS_MODELLED].probability
    known = {
        name: each.probability for name, each in by_name.items() if each.probability is not None
    }
    table = Table(
        id="configurations",
        title="Configurations",
        columns=[
            Column(title="Configuration"),
            Column(
                title="Hours", definition="A phase lasts its share of the mission", numeric=True
            ),
            Column(title="Probability", numeric=True),
            Column(
                title="Ratio", definition=f"To {inputs.configuration or AS_MODELLED}", numeric=True
            ),
            Column(title="Cut sets", numeric=True),
            Column(title="Single points of failure"),
        ],
        rows=[
            [
                name,
                outcome.mission_time,
                outcome.probability,
                known[name] / reference if reference and name in known else None,
                format_count(outcome.cut_sets.count or 0) if outcome.cut_sets else None,
                ", ".join(outcome.single_points),
            ]
            for name, outcome in by_name.items()
        ],
    )
    figures = [Figure(label="Configurations", text=str(len(by_name) - 1))]
    charts = []
    if known:
        worst = max(known, key=known.__getitem__)
        figures.insert(
            0, Figure(label="Highest probability", text=format_number(known[worst]), note=worst)
        )
        axis = Axis(title="Top event probability")
        title = "Top event probability"
        charts.append(
            BarChart(
                id=table.id, title=title, labels=list(known), values=list(known.values()), axis=axis
            )
        )
    return Presentation(
        accuracy=result.accuracy,
        method=result.method,
        warnings=result.warnings,
        figures=figures,
        tables=[table],
        charts=list(charts),
    )


KIND = Kind(
    id="configurations",
    title="Configurations",
    summary="The top event under each named setting of the house events, side by side.",
    inputs=ConfigurationInputs,
    result=ConfigurationResult,
    example={
        "tree": {
            **EXAMPLE_TREE,
            "gates": {
                **EXAMPLE_TREE["gates"],
                "TrainB": {"type": "or", "inputs": ["PumpB", "Power", "OutOfService"]},
            },
            "events": {
                **EXAMPLE_TREE["events"],
                "OutOfService": {"type": "house", "model": {"type": "house", "state": False}},
            },
            "configurations": {"Maintenance": {"states": {"OutOfService": True}}},
        }
    },
    compute=_compute,
    present=_present,
    warm_up=warm_up_static,
)
