"""The result of an uncertainty analysis as figures, charts and tables."""

from analyses.kinds.numbers import format_bound, format_count, format_number
from analyses.kinds.presentation import (
    Axis,
    Chart,
    Column,
    Figure,
    Histogram,
    Mark,
    Presentation,
    Table,
    TornadoChart,
)
from faulttrees.model.outcomes import OUTCOME_TITLES, outcome_heading, outcome_unit
from faulttrees.model.uncertainty import TargetMet, UncertaintyInputs, UncertaintyResult

_CHARTED_SWINGS = 15
_SWING_NOTE = "Each distribution at its 5 % and 95 % quantiles, with all others at their means."


def present(inputs: UncertaintyInputs, result: UncertaintyResult) -> Presentation:
    return Presentation(
        accuracy=result.accuracy,
        method=result.method,
        warnings=result.warnings,
        figures=_figures(inputs, result),
        tables=[table for table in _tables(result) if table.rows],
        charts=[*_histograms(result), *_tornadoes(result)],
    )


def _figures(inputs: UncertaintyInputs, result: UncertaintyResult) -> list[Figure]:
    at_most = "at most about " if inputs.sampling == "latin_hypercube" else ""
    error = f"Standard error {at_most}{format_number(result.standard_error, 2)}"
    rows = [
        (f"{OUTCOME_TITLES[result.outcome]}, mean", result.mean, error),
        ("Standard deviation", result.standard_deviation, ""),
        ("5 % quantile", result.quantiles["0.05"], ""),
        ("Median", result.quantiles["0.5"], ""),
        ("95 % quantile", result.quantiles["0.95"], ""),
        ("Point value", result.point_value, "With every distribution at its mean"),
    ]
    unit = outcome_unit(result.outcome)
    figures = [Figure(label=a, text=format_number(b), unit=unit, note=c) for a, b, c in rows]
    if result.target_met:
        figures.append(_target_figure(result.target_met, unit))
    return figures


def _target_figure(met: TargetMet, unit: str) -> Figure:
    lower, upper = format_bound(met.lower, upward=False), format_bound(met.upper, upward=True)
    # No number of trials shows that something is certain or impossible.
    text = {0.0: f"< {upper}", 1.0: f"> {lower}"}.get(met.probability)
    target = f"{format_number(met.target)} {unit}".strip()
    return Figure(
        label="Probability of meeting the target",
        text=text or format_number(met.probability),
        note=f"Target {target}; from {lower} to {upper} at 95 % confidence",
    )


def _histograms(result: UncertaintyResult) -> list[Chart]:
    if result.histogram is None:
        return []
    marked = {
        "5 %": result.quantiles["0.05"],
        "Mean": result.mean,
        "95 %": result.quantiles["0.95"],
    }
    if result.target_met:
        marked["Target"] = result.target_met.target
    return [
        Histogram(
            id="histogram",
            title="Distribution of the outcome",
            edges=result.histogram.edges,
            shares=result.histogram.shares,
            axis=Axis(
                title=outcome_heading(result.outcome), logarithmic=result.histogram.logarithmic
            ),
            marks=[Mark(axis="x", value=value, label=label) for label, value in marked.items()],
        )
    ]


def _tornadoes(result: UncertaintyResult) -> list[Chart]:
    shown, count = result.tornado[:_CHARTED_SWINGS], len(result.tornado)
    if not shown:
        return []
    cut_short = f" The {len(shown)} widest of {count:,}." if len(shown) < count else ""
    return [
        TornadoChart(
            id="tornado",
            title="What moves the outcome",
            labels=[swing.value for swing in shown],
            when_low=[swing.when_low for swing in shown],
            when_high=[swing.when_high for swing in shown],
            centre=result.point_value,
            axis=Axis(title=outcome_heading(result.outcome)),
            note=_SWING_NOTE + cut_short,
        )
    ]


def _tables(result: UncertaintyResult) -> list[Table]:
    heading = outcome_heading(result.outcome)
    quantiles = sorted((float(share), value) for share, value in result.quantiles.items())
    return [
        Table(
            id="quantiles",
            title="Quantiles",
            columns=[Column(title="Share of trials below"), Column(title=heading, numeric=True)],
            rows=[[f"{100 * share:g} %", value] for share, value in quantiles],
        ),
        Table(
            id="swings",
            title="Uncertain values",
            columns=[
                Column(title="Value"),
                Column(title="When low", definition=heading, numeric=True),
                Column(title="When high", definition=heading, numeric=True),
            ],
            rows=[[swing.value, swing.when_low, swing.when_high] for swing in result.tornado],
            note=_SWING_NOTE,
        ),
        Table(
            id="out-of-range",
            title="Draws out of range",
            columns=[Column(title="Value"), Column(title="Trials", numeric=True)],
            rows=[[key, format_count(n)] for key, n in sorted(result.out_of_range.items())],
            note="They were moved to the nearest limit.",
        ),
    ]
