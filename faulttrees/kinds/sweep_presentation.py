"""The result of a sweep as figures, a curve and a table."""

from analyses.kinds.numbers import format_bound, format_number
from analyses.kinds.presentation import (
    Axis,
    Column,
    Figure,
    LineChart,
    Mark,
    Presentation,
    Series,
    Table,
)
from faulttrees.model.outcomes import OUTCOME_TITLES, outcome_heading, outcome_unit
from faulttrees.model.sweep import SweepInputs, SweepResult

_CROSSINGS_SHOWN = 4


def present(inputs: SweepInputs, result: SweepResult) -> Presentation:
    heading = f"{inputs.value} ({result.unit})" if result.unit else inputs.value
    return Presentation(
        accuracy=result.accuracy,
        method=result.method,
        warnings=result.warnings,
        figures=[*_target_figures(inputs, result), *_figures(inputs, result)],
        tables=[_table(inputs, result, heading)],
        charts=[_chart(inputs, result, heading)],
    )


def _figures(inputs: SweepInputs, result: SweepResult) -> list[Figure]:
    points = list(zip(result.outcomes, result.values, strict=True))
    rows = [
        (
            f"{OUTCOME_TITLES[result.outcome]}, as modelled",
            result.given_outcome,
            result.given_value,
        ),
        ("Lowest of the points", *min(points)),
        ("Highest of the points", *max(points)),
    ]
    return [
        Figure(
            label=label,
            text=format_number(outcome),
            unit=outcome_unit(result.outcome),
            note=""
            if at is None
            else f"{inputs.value} = {format_number(at)} {result.unit}".strip(),
        )
        for label, outcome, at in rows
    ]


def _target_figures(inputs: SweepInputs, result: SweepResult) -> list[Figure]:
    if inputs.target is None:
        return []
    note = f"Target {format_number(inputs.target)} {outcome_unit(result.outcome)}".strip()
    note += f", judged at {len(result.values)} points"
    if not result.crossings:
        text = "at every point" if result.outcomes[0] <= inputs.target else "at no point"
        return [Figure(label="Target met", text=text, note=note)]
    if len(result.crossings) > _CROSSINGS_SHOWN:
        return [Figure(label="Target crossed", text=f"{len(result.crossings)} times", note=note)]
    return [
        Figure(
            label="Target met up to" if crossing.met_below else "Target met from",
            # Rounded to the side on which it is met.
            text=format_bound(crossing.value, upward=not crossing.met_below),
            unit=result.unit,
            note=note,
        )
        for crossing in result.crossings
    ]


def _chart(inputs: SweepInputs, result: SweepResult, heading: str) -> LineChart:
    marks = []
    if inputs.target is not None:
        marks.append(Mark(axis="y", value=inputs.target, label="Target"))
    given = result.given_value
    if given is not None and result.values[0] <= given <= result.values[-1]:
        marks.append(Mark(axis="x", value=given, label="As modelled"))
    logarithmic, title = inputs.spacing == "logarithmic", OUTCOME_TITLES[result.outcome]
    return LineChart(
        id="sweep",
        title=f"{title} against {inputs.value}",
        series=[Series(name=title, x=result.values, y=result.outcomes)],
        x_axis=Axis(title=heading, logarithmic=logarithmic),
        y_axis=Axis(
            title=outcome_heading(result.outcome),
            logarithmic=logarithmic and min(result.outcomes) > 0,
        ),
        marks=marks,
    )


def _table(inputs: SweepInputs, result: SweepResult, heading: str) -> Table:
    columns = [
        Column(title=heading, numeric=True),
        Column(title=outcome_heading(result.outcome), numeric=True),
    ]
    rows: list[list[str | float | None]] = [
        [value, outcome] for value, outcome in zip(result.values, result.outcomes, strict=True)
    ]
    if inputs.target is not None:
        columns.append(Column(title="Target"))
        for row, outcome in zip(rows, result.outcomes, strict=True):
            row.append("met" if outcome <= inputs.target else "not met")
    return Table(id="points", title="Points", columns=columns, rows=rows)
