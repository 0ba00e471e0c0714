"""The charts of a presentation as SVG."""

import io

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from analyses.kinds.numbers import format_number
from analyses.kinds.presentation import BarChart
from reports.pdf import lettering
from reports.pdf.content import Block
from reports.pdf.style import COLOURS, RULE_COLOUR, SIZES, TEXT_HEIGHT, TEXT_WIDTH

_POINTS_PER_INCH = 72
_BAR_PITCH, _AXIS_HEIGHT = 13.0, 36.0
_WIDEST_LABEL = TEXT_WIDTH * 0.4


def chart_block(chart: BarChart) -> Block:
    with matplotlib.rc_context():
        # Whatever a matplotlibrc on the server says.
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(
            {
                "font.family": lettering.FAMILY,
                "font.size": SIZES["table"],
                "svg.fonttype": "none",
                "svg.hashsalt": chart.id,
                # Else a pair of dollar signs in a name is read as a formula.
                "text.parse_math": False,
            }
        )
        height = min(_AXIS_HEIGHT + _BAR_PITCH * len(chart.values), TEXT_HEIGHT * 0.9)
        inches = (TEXT_WIDTH / _POINTS_PER_INCH, height / _POINTS_PER_INCH)
        figure = Figure(figsize=inches, layout="constrained")
        _draw_bars(figure.add_subplot(), chart)
        svg = io.StringIO()
        figure.savefig(svg, format="svg", transparent=True, metadata={"Date": None})
    return {"type": "chart", "svg": svg.getvalue()}


def _draw_bars(axes: Axes, chart: BarChart) -> None:
    labels = [lettering.shorten(label, _WIDEST_LABEL, SIZES["table"]) for label in chart.labels]
    # By position, as labels that were shortened may be equal.
    positions = range(len(labels))
    bars = axes.barh(
        positions, chart.values, 0.66, color=COLOURS["accent"], log=chart.axis.logarithmic
    )
    axes.bar_label(
        bars,
        list(map(format_number, chart.values)),
        padding=3,
        color=COLOURS["ink"],
        bbox={"color": COLOURS["paper"], "pad": 0.5, "linewidth": 0},
    )
    axes.set_yticks(positions, labels)
    axes.set_ylim(len(labels) - 0.4, -0.6)
    axes.margins(x=0.12)
    axes.set_xlabel(lettering.printable(chart.axis.title), color=COLOURS["muted"])
    axes.xaxis.set_major_formatter(lambda value, _: f"{value:g}")
    axes.xaxis.set_minor_formatter("")
    axes.tick_params(which="both", length=0, labelcolor=COLOURS["ink"])
    axes.grid(axis="x", color=RULE_COLOUR, linewidth=0.4)
    axes.set_axisbelow(True)
    axes.spines[:].set_visible(False)
