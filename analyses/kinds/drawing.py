"""A diagram for paper: vector sheets that refer to each other. Lengths are in points."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, Protocol

from analyses.kinds.presentation import Table

# What a colour is for. Whoever prints the diagram chooses the colour itself.
Tone = Literal["ink", "muted", "accent", "paper", "tint", "highlight"]

LINE_SPACING = 1.2


class Lettering(Protocol):
    """The font that a diagram will be printed in."""

    def width(self, text: str, size: float, *, bold: bool = False) -> float: ...

    def wrap(self, text: str, room: float, size: float, *, bold: bool = False) -> list[str]:
        """Break into lines no wider than `room`, inside a word if need be."""

    def shorten(self, text: str, room: float, size: float, *, bold: bool = False) -> str:
        """Return one line no wider than `room`, which ends in an ellipsis if it was cut."""


@dataclass(frozen=True)
class Paper:
    """The most room that a sheet may take."""

    width: float
    height: float
    # The legend and the first sheet get less, so that they can share a page with the result.
    opening_height: float
    lettering: Lettering


@dataclass(frozen=True, slots=True)
class Outline:
    """SVG path data, scaled and then moved to (x, y)."""

    path: str
    x: float = 0
    y: float = 0
    scale: float = 1
    fill: Tone | None = None


@dataclass(frozen=True, slots=True)
class Box:
    x: float
    y: float
    width: float
    height: float
    fill: Tone = "paper"


@dataclass(frozen=True, slots=True)
class Label:
    """Lines of text, LINE_SPACING times their size apart. The first has its baseline at y."""

    text: str
    x: float
    y: float
    size: float
    anchor: Literal["start", "middle"] = "middle"
    bold: bool = False
    tone: Tone = "ink"


@dataclass(frozen=True, slots=True)
class Reference:
    """An area that links to another sheet. The page of that sheet is printed at its foot."""

    sheet: int
    x: float
    y: float
    width: float
    height: float


Shape = Outline | Box | Label | Reference


@dataclass(frozen=True)
class Sheet:
    width: float
    height: float
    shapes: Sequence[Shape]


@dataclass(frozen=True)
class Diagram:
    title: str
    # Numbered from 1.
    sheets: Sequence[Sheet]
    legend: Sheet
    # What the sheets have no room for.
    tables: Sequence[Table] = ()
