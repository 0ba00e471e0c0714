"""The result of a static fault tree as figures, tables and a chart."""

from analyses.kinds.numbers import format_bound, format_count, format_number
from analyses.kinds.presentation import Axis, BarChart, Column, Figure, Presentation, Table
from faulttrees.kinds.common import describe_probability
from faulttrees.kinds.set_tables import order_table, set_table
from faulttrees.model.results import CutSets, Importance, StaticTreeResult
from faulttrees.model.settings import TreeInputs

CHARTED_EVENTS = 15

_MEASURES = {
    "birnbaum": ("Birnbaum", "Q1 - Q0"),
    "criticality": ("Criticality", "Birnbaum * q / Q"),
    "fussell_vesely": ("Fussell-Vesely", "P(a minimal cut set with the event occurs) / Q"),
    "barlow_proschan": (
        "Barlow-Proschan",
        "Birnbaum * w / W, from the failure frequencies w of the event and W of the top",
    ),
    "diagnostic": ("Diagnostic", "q * Q1 / Q"),
    "raw": ("RAW", "Risk achievement worth, Q1 / Q"),
    "rrw": ("RRW", "Risk reduction worth, Q / Q0"),
}


def present(inputs: TreeInputs, result: StaticTreeResult) -> Presentation:
    whole = present_importance(inputs, result)
    figures, tables = whole.figures, []
    if result.mttf is not None:
        figures = [*figures, Figure(label="MTTF", text=format_number(result.mttf), unit="h")]
    if cut_sets := result.cut_sets:
        figures = [*figures, *_cut_set_figures(cut_sets, result)]
        if cut_sets.count is not None:
            title = "Minimal cut sets by order"
            tables.append(order_table("cut-sets-by-order", title, cut_sets.by_order))
        note = _left_out(cut_sets, result)
        tables.append(
            set_table("cut-sets", "Minimal cut sets", cut_sets.listed, result.probability, note)
        )
    return whole.model_copy(update={"figures": figures, "tables": [*tables, *whole.tables]})


def present_importance(inputs: TreeInputs, result: StaticTreeResult) -> Presentation:
    note = f"{result.top}, {result.configuration}" if result.configuration else result.top
    figures = [Figure(label="Top event probability", text=describe_probability(result), note=note)]
    if inputs.tree.depends_on_time():
        figures.append(Figure(label="Mission time", text=f"{result.mission_time:.10g}", unit="h"))
    ranked = sorted((result.importance or {}).items(), key=_by_falling_importance)
    return Presentation(
        accuracy=result.accuracy,
        method=result.method,
        warnings=result.warnings,
        figures=figures,
        tables=[_importance_table(ranked, result)] if ranked else [],
        charts=list(_importance_charts(ranked)),
    )


def _cut_set_figures(cut_sets: CutSets, result: StaticTreeResult) -> list[Figure]:
    figures = []
    if cut_sets.count is not None:
        figures += [
            Figure(label="Minimal cut sets", text=format_count(cut_sets.count)),
            Figure(
                label="Single points of failure", text=format_count(cut_sets.by_order.get("1", 0))
            ),
        ]
    approximations = {
        "Rare-event sum": result.probability_rare_event,
        "Cut set upper bound": result.probability_mcub,
    }
    for label, value in approximations.items():
        if value is not None:
            figures.append(Figure(label=label, text=format_number(value), note="approximation"))
    return figures


def _left_out(cut_sets: CutSets, result: StaticTreeResult) -> str:
    listed = len(cut_sets.listed)
    if cut_sets.count is None:
        threshold = format_bound(cut_sets.complete_above or 0, upward=True)
        return f"The {listed} leading sets. None that is likelier than {threshold} is missing."
    if cut_sets.count == str(listed):
        return ""
    best = "shortest" if result.probability is None else "likeliest"
    note = f"The {listed} {best} of {format_count(cut_sets.count)}."
    if cut_sets.left_out_probability is not None:
        note += f" The rest add at most {format_bound(cut_sets.left_out_probability, upward=True)}."
    return note


def _by_falling_importance(item: tuple[str, Importance]) -> tuple[float, float, str]:
    name, measures = item
    # Rounded, so that noise in the last digit does not order events that are equal.
    return -float(f"{measures.criticality or 0:.9e}"), -float(f"{measures.birnbaum:.9e}"), name


def _importance_table(ranked: list[tuple[str, Importance]], result: StaticTreeResult) -> Table:
    shown = {
        field: wording
        for field, wording in _MEASURES.items()
        if any(getattr(measures, field) is not None for _, measures in ranked)
    }
    columns = [
        Column(title="Event"),
        Column(title="q", definition="Probability of the event", numeric=True),
        *(Column(title=title, definition=text, numeric=True) for title, text in shown.values()),
    ]
    rows: list[list[str | float | None]] = [
        [name, result.events[name], *(getattr(measures, field) for field in shown)]
        for name, measures in ranked
    ]
    if not all(measures.fussell_vesely_exact for _, measures in ranked):
        columns.append(
            Column(title="F-V is", definition="Exact, or bounded by the sum of its sets")
        )
        for row, (_, measures) in zip(rows, ranked, strict=True):
            row.append("exact" if measures.fussell_vesely_exact else "at most")
    note = "Q is the top event probability; Q1 and Q0 are its values when the event is certain "
    note += "and impossible."
    if not result.coherent:
        note += " With negation a cut set can occur without the top, so Fussell-Vesely can pass 1."
    if "barlow_proschan" not in shown:
        note += " Barlow-Proschan needs failure frequencies, and a tree that negates no event."
    return Table(id="importance", title="Importance", columns=columns, rows=rows, note=note)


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
