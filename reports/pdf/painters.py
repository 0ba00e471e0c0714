"""Each type of chart, painted on Matplotlib's axes."""

from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.axis import Axis as MatplotlibAxis

from analyses.kinds.numbers import format_number
from analyses.kinds.presentation import (
    Axis,
    BarChart,
    Chart,
    Histogram,
    LineChart,
    Mark,
    TornadoChart,
)
from reports.pdf import lettering
from reports.pdf.style import COLOURS, RULE_COLOUR, SIZES, TEXT_WIDTH

_BAR_PITCH, _AXIS_HEIGHT, _PLOT_HEIGHT = 13.0, 36.0, 180.0
_BAR_THICKNESS = 0.66
_WIDEST_LABEL = TEXT_WIDTH * 0.4
# They differ in lightness too, for printing in grey.
_SERIES_COLOURS = (COLOURS["accent"], "#e08a2e", COLOURS["ink"], "#69a87a")


def height_of(chart: Chart) -> float:
    if isinstance(chart, BarChart):
        return _AXIS_HEIGHT + _BAR_PITCH * len(chart.labels)
    if isinstance(chart, TornadoChart):
        return _AXIS_HEIGHT + _BAR_PITCH * (len(chart.labels) + 1.5)
    return _PLOT_HEIGHT


def paint(axes: Axes, chart: Chart) -> None:
    match chart:
        case BarChart():
            _paint_bars(axes, chart)
        case TornadoChart():
            _paint_tornado(axes, chart)
        case LineChart():
            _paint_lines(axes, chart)
        case Histogram():
            _paint_histogram(axes, chart)
    axes.tick_params(which="both", length=0, labelcolor=COLOURS["ink"])
    axes.set_axisbelow(True)
    axes.spines[:].set_visible(False)


def _paint_bars(axes: Axes, chart: BarChart) -> None:
    rows = _label_rows(axes, chart.labels)
    bars = axes.barh(rows, chart.values, _BAR_THICKNESS, color=COLOURS["accent"])
    axes.bar_label(
        bars,
        list(map(format_number, chart.values)),
        padding=3,
        color=COLOURS["ink"],
        bbox={"color": COLOURS["paper"], "pad": 0.5, "linewidth": 0},
    )
    axes.margins(x=0.12)
    _scale(axes.xaxis, chart.axis)


def _paint_tornado(axes: Axes, chart: TornadoChart) -> None:
    rows = _label_rows(axes, chart.labels)
    sides = {"Input low": chart.when_low, "Input high": chart.when_high}
    for (name, ends), colour in zip(sides.items(), _SERIES_COLOURS, strict=False):
        lengths = [end - chart.centre for end in ends]
        axes.barh(rows, lengths, _BAR_THICKNESS, chart.centre, color=colour, label=name)
    axes.axvline(chart.centre, color=COLOURS["ink"], linewidth=0.6)
    _scale(axes.xaxis, chart.axis)
    _legend(axes)


def _paint_lines(axes: Axes, chart: LineChart) -> None:
    axes.set_prop_cycle(color=_SERIES_COLOURS)
    for series in chart.series:
        axes.plot(series.x, series.y, linewidth=0.9, label=lettering.printable(series.name))
    _scale(axes.xaxis, chart.x_axis)
    _scale(axes.yaxis, chart.y_axis)
    _paint_marks(axes, chart.marks)
    if len(chart.series) > 1:
        _legend(axes)


def _paint_histogram(axes: Axes, chart: Histogram) -> None:
    axes.stairs(chart.shares, chart.edges, fill=True, color=COLOURS["accent"], alpha=0.6)
    _scale(axes.xaxis, chart.axis)
    _scale(axes.yaxis, Axis(title="Share of trials"))
    _paint_marks(axes, chart.marks)


def _label_rows(axes: Axes, labels: Sequence[str]) -> range:
    # By position, as labels that were shortened may be equal.
    rows = range(len(labels))
    axes.set_yticks(
        rows, [lettering.shorten(text, _WIDEST_LABEL, SIZES["table"]) for text in labels]
    )
    axes.set_ylim(len(labels) - 0.4, -0.6)
    return rows


def _scale(drawn: MatplotlibAxis, axis: Axis) -> None:
    if axis.logarithmic:
        drawn.axes.set(**{f"{drawn.axis_name}scale": "log"})  # type: ignore[attr-defined]  # x or y
    drawn.set_label_text(lettering.printable(axis.title), color=COLOURS["muted"])
    drawn.set_major_formatter(lambda value, _: f"{value:g}")
    drawn.set_minor_formatter("")
    drawn.grid(color=RULE_COLOUR, linewidth=0.4)


def _paint_marks(axes: Axes, marks: Sequence[Mark]) -> None:
    for mark in marks:
        rule = axes.axvline if mark.axis == "x" else axes.axhline
        rule(mark.value, color=COLOURS["ink"], linewidth=0.6, linestyle="--")
        upright = mark.axis == "x"
        axes.annotate(
            lettering.printable(mark.label),
            (mark.value, 1) if upright else (1, mark.value),
            xytext=(-2, -2) if upright else (-2, 2),
            xycoords=("data", "axes fraction") if upright else ("axes fraction", "data"),
            textcoords="offset points",
            rotation=90 if upright else 0,
            horizontalalignment="right",
            verticalalignment="top" if upright else "bottom",
            color=COLOURS["ink"],
            bbox={"color": COLOURS["paper"], "pad": 0.5, "linewidth": 0, "alpha": 0.8},
        )


def _legend(axes: Axes) -> None:
    axes.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=4, frameon=False, borderaxespad=0)
