"""What goes into a report."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from analyses.kinds.drawing import Diagram
from analyses.kinds.presentation import Presentation

# JSON data for the template. Its "type" names the function of blocks.typ that prints it.
Block = dict[str, Any]


@dataclass(frozen=True)
class Cover:
    project: str
    description: str
    revision: int
    requested_at: datetime
    requested_by: str
    product_version: str


@dataclass(frozen=True)
class Section:
    """One subject. It has a presentation, or else obstacles that say why not."""

    title: str
    kind_title: str
    description: str
    input_hash: str = ""
    presentation: Presentation | None = None
    obstacles: Sequence[str] = ()
    diagram: Diagram | None = None
    settings: Mapping[str, object] = field(default_factory=dict)
