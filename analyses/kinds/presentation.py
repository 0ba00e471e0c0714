"""How a result shows itself. The browser, the terminal and the PDF all render these types."""

from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field

from analyses.kinds.numbers import Number

Accuracy = Literal["exact", "bounded", "approximate"]


class Output(BaseModel):
    """A value that the product writes: every field is present in its JSON."""

    model_config = ConfigDict(frozen=True, json_schema_serialization_defaults_required=True)


class Figure(Output):
    """One headline value, formatted already."""

    label: str
    text: str
    unit: str = ""
    note: str = ""


class Column(Output):
    title: str
    definition: str = ""
    numeric: bool = False


class Table(Output):
    """Numbers stay numbers so that they can be sorted; None is a value that is not defined."""

    id: str
    title: str
    columns: list[Column]
    rows: list[list[str | Number | None]]
    note: str = ""


class Axis(Output):
    title: str
    logarithmic: bool = False


class BarChart(Output):
    """Horizontal bars, the first on top."""

    type: Literal["bar"] = "bar"
    id: str
    title: str
    labels: list[str]
    values: list[float]
    axis: Axis
    note: str = ""


class Series(Output):
    """Points joined by straight lines; two at the same x make a jump."""

    name: str
    x: list[float]
    y: list[float]


class Mark(Output):
    """A labelled line across a chart, at a value of that axis."""

    axis: Literal["x", "y"]
    value: float
    label: str


class LineChart(Output):
    type: Literal["line"] = "line"
    id: str
    title: str
    series: list[Series]
    x_axis: Axis
    y_axis: Axis
    marks: list[Mark] = []
    note: str = ""


class Histogram(Output):
    """The share of trials between each two neighbouring edges."""

    type: Literal["histogram"] = "histogram"
    id: str
    title: str
    edges: list[float]
    shares: list[float]
    axis: Axis
    marks: list[Mark] = []
    note: str = ""


class TornadoChart(Output):
    """For each input, the result when it is low and when it is high, as bars from the centre."""

    type: Literal["tornado"] = "tornado"
    id: str
    title: str
    labels: list[str]
    when_low: list[float]
    when_high: list[float]
    centre: float
    axis: Axis
    note: str = ""


Chart = Annotated[BarChart | LineChart | Histogram | TornadoChart, Field(discriminator="type")]


class Passage(Output):
    """Text too long for a figure, such as a formula."""

    title: str
    text: str


class Presentation(Output):
    accuracy: Accuracy
    method: str
    warnings: list[str]
    figures: list[Figure]
    tables: list[Table] = []
    charts: list[Chart] = []
    passages: list[Passage] = []
