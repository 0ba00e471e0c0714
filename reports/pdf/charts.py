"""The charts of a presentation as SVG."""

import io

import matplotlib
from matplotlib.figure import Figure

from analyses.kinds.presentation import Chart
from reports.pdf import lettering
from reports.pdf.content import Block
from reports.pdf.painters import height_of, paint
from reports.pdf.style import SIZES, TEXT_HEIGHT, TEXT_WIDTH

_POINTS_PER_INCH = 72


def chart_block(chart: Chart) -> Block:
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
        height = min(height_of(chart), TEXT_HEIGHT * 0.9)
        inches = (TEXT_WIDTH / _POINTS_PER_INCH, height / _POINTS_PER_INCH)
        figure = Figure(figsize=inches, layout="constrained")
        paint(figure.add_subplot(), chart)
        svg = io.StringIO()
        figure.savefig(svg, format="svg", transparent=True, metadata={"Date": None})
    return {"type": "chart", "svg": svg.getvalue()}
