"""The result of a static fault tree as figures, tables and a chart."""

from analyses.kinds.numbers import format_count, format_number
from analyses.kinds.presentation import Axis, BarChart, Column, Figure, Presentation, Table
from faulttrees.model.results import CutSets, Importance, StaticTreeResult
from faulttrees.model.settings import StaticTreeInputs

CHARTED_EVENTS = 15

_MEASURES = {
    "birnbaum": ("Birnbaum", "Q1 - Q0"),
    "criticality": ("Criticality", "Birnbaum * q / Q"),
    "fussell_vesely": ("Fussell-Vesely", "P(a minimal cut set with the event occurs) / Q"),
    "diagnostic": ("Diagnostic", "q * Q1 / Q"),
    "raw": ("RAW", "Risk achievement worth, Q1 / Q"),
    "rrw": ("RRW", "Risk reduction worth, Q / Q0"),
}


def present(inputs: StaticTreeInputs, result: StaticTreeResult) -> Presentation:
    tables, charts = [], []
    if result.cut_sets:
        tables += [_order_table(result.cut_sets), _cut_set_table(result.cut_sets, result)]
    if result.importance:
        ranked = sorted(result.importance.items(), key=_by_falling_importance)
        tables.append(_importance_table(ranked, result))
        charts += _importance_charts(ranked)
    return Presentation(
        accuracy=result.accuracy,
        method=result.method,
        warnings=result.warnings,
        figures=_figures(inputs, result),
        tables=tables,
        charts=charts,
    )


def _figures(inputs: StaticTreeInputs, result: StaticTreeResult) -> list[Figure]:
    probability = "unknown" if result.probability is None else format_number(result.probability)
    figures = [Figure(label="Top event probability", text=probability, note=result.top)]
    models = (event.model for event in inputs.tree.events.values())
    if any(model and model.type == "rate" for model in models):
        figures.append(Figure(label="Mission time", text=f"{result.mission_time:g}", unit="h"))
    if result.cut_sets:
        single = result.cut_sets.by_order.get("1", "0")
        figures += [
            Figure(label="Minimal cut sets", text=format_count(result.cut_sets.count)),
            Figure(label="Single points of failure", text=format_count(single)),
        ]
    return figures


def _order_table(cut_sets: CutSets) -> Table:
    orders = sorted(cut_sets.by_order, key=int)
    return Table(
        id="cut-sets-by-order",
        title="Minimal cut sets by order",
        columns=[
            Column(title="Order", definition="Number of events in the set", numeric=True),
            Column(title="Cut sets", numeric=True),
        ],
        rows=[[order, format_count(cut_sets.by_order[order])] for order in orders],
    )


def _cut_set_table(cut_sets: CutSets, result: StaticTreeResult) -> Table:
    top, listed = result.probability, cut_sets.listed
    best = "shortest" if top is None else "likeliest"
    complete = cut_sets.count == str(len(listed))
    return Table(
        id="cut-sets",
        title="Minimal cut sets",
        columns=[
            Column(title="Rank", numeric=True),
            Column(title="Events"),
            Column(title="Order", numeric=True),
            Column(title="Probability", numeric=True),
            Column(title="Share", definition="Its probability / that of the top", numeric=True),
        ],
        rows=[
            [
                str(rank),
                ", ".join(cut_set.events) or "(no failure needed)",
                str(len(cut_set.events)),
                cut_set.probability,
                cut_set.probability / top if top and cut_set.probability is not None else None,
            ]
            for rank, cut_set in enumerate(listed, start=1)
        ],
        note="" if complete else f"The {len(listed)} {best} of {format_count(cut_sets.count)}.",
    )


def _by_falling_importance(item: tuple[str, Importance]) -> tuple[float, float, str]:
    name, measures = item
    # Rounded, so that noise in the last digit does not order events that are equal.
    return -float(f"{measures.criticality or 0:.9e}"), -float(f"{measures.birnbaum:.9e}"), name


def _importance_table(ranked: list[tuple[str, Importance]], result: StaticTreeResult) -> Table:
    return Table(
        id="importance",
        title="Importance",
        columns=[
            Column(title="Event"),
            Column(title="q", definition="Probability of the event", numeric=True),
            *(Column(title=t, definition=d, numeric=True) for t, d in _MEASURES.values()),
        ],
        rows=[
            [name, result.events[name], *(getattr(measures, field) for field in _MEASURES)]
            for name, measures in ranked
        ],
        note="Q is the top event probability; Q1 and Q0 are its values when the event is "
        "certain and impossible.",
    )


def _importance_charts(ranked: list[tuple[str, Importance]]) -> list[BarChart]:
    leading = {
        name: measures.criticality
        for name, measures in ranked[:CHARTED_EVENTS]
        if measures.criticality is not None
    }
    if not leading:
        return []
    cut_short = len(ranked) > len(leading)
    return [
        BarChart(
            id="importance",
            title="Criticality importance",
            labels=list(leading),
            values=list(leading.values()),
            axis=Axis(title="Share of the top probability that goes if the event cannot occur"),
            note=f"The {len(leading)} most critical of {len(ranked)} events." if cut_short else "",
        )
    ]
