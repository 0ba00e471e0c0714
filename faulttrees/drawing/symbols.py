"""The gate and event symbols, from the file that the browser draws them from."""

import json
from dataclasses import dataclass
from pathlib import Path

from analyses.kinds.drawing import Outline, Shape, Tone

_FILE = json.loads(Path(__file__).with_name("symbols.json").read_text(encoding="utf-8"))

# Points per unit of the file's grid.
SCALE = 0.56
# Every symbol begins this far down its square, and ends as far from the foot at the latest.
_MARGIN = 4
HEIGHT: float = (_FILE["size"] - 2 * _MARGIN) * SCALE


@dataclass(frozen=True)
class Symbol:
    title: str
    outline: str
    marks: str
    # From the symbol's top down to where the line to its inputs begins.
    depth: float

    def shapes(self, middle: float, top: float, fill: Tone = "paper") -> list[Shape]:
        x, y = middle - _FILE["size"] / 2 * SCALE, top - _MARGIN * SCALE
        body = Outline(self.outline, x, y, SCALE, fill)
        return [body, Outline(self.marks, x, y, SCALE)] if self.marks else [body]


def _symbol(entry: dict[str, str]) -> Symbol:
    depth = (float(entry["bottom"]) - _MARGIN) * SCALE if "bottom" in entry else HEIGHT
    return Symbol(entry["title"], entry["outline"], entry.get("marks", ""), depth)


GATES = {name: _symbol(entry) for name, entry in _FILE["gates"].items()}
EVENTS = {name: _symbol(entry) for name, entry in _FILE["events"].items()}
TRANSFER = _symbol(_FILE["transfer"])
