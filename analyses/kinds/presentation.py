"""How a result shows itself. The browser, the terminal and the PDF all render these types."""

from typing import Literal

from pydantic import BaseModel, ConfigDict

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


class Presentation(Output):
    accuracy: Accuracy
    method: str
    warnings: list[str]
    figures: list[Figure]
    tables: list[Table] = []
    charts: list[BarChart] = []
