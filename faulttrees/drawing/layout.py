"""Where the nodes of one sheet go: subtrees as close as their contours allow."""

from dataclasses import dataclass, field
from itertools import zip_longest
from typing import NamedTuple

from faulttrees.drawing import symbols
from faulttrees.drawing.cards import Card

STEM = 3.0
# Below a symbol comes the page of a transfer, and under that the rail that joins inputs.
ABOVE_RAIL, BELOW_RAIL = 8.5, 4.5


class Part(NamedTuple):
    """An event, or a gate with its inputs from `first_input` on."""

    name: str
    first_input: int = 0


@dataclass(eq=False)
class Node:
    """One place on a sheet. A gate without inputs here is a transfer to another sheet."""

    part: Part
    card: Card
    level: int = 0
    inputs: list["Node"] = field(default_factory=list)


@dataclass(frozen=True)
class Layout:
    # Parents first. The leftmost node is in column 0; a parent may stand between columns.
    column_of: dict[Node, float]
    columns: float
    card_heights: list[float]

    @property
    def height(self) -> float:
        return self.top_of(len(self.card_heights)) - BELOW_RAIL

    def top_of(self, level: int) -> float:
        below_card = STEM + symbols.HEIGHT + ABOVE_RAIL + BELOW_RAIL
        return sum(self.card_heights[:level]) + level * below_card


# For each level of a subtree, its leftmost and rightmost column, counted from its root.
_Contour = list[tuple[float, float]]


def lay_out(root: Node) -> Layout:
    nodes = [root]
    for node in nodes:
        nodes.extend(node.inputs)

    contours: dict[Node, _Contour] = {}
    offsets: dict[Node, list[float]] = {}
    for node in reversed(nodes):
        offsets[node], contours[node] = _join([contours.pop(below) for below in node.inputs])

    column_of = {root: -min(left for left, _ in contours[root])}
    card_heights = [0.0] * len(contours[root])
    for node in nodes:
        card_heights[node.level] = max(card_heights[node.level], node.card.height)
        for below, offset in zip(node.inputs, offsets[node], strict=True):
            column_of[below] = column_of[node] + offset
    return Layout(column_of, max(column_of.values()) + 1, card_heights)


def _join(subtrees: list[_Contour]) -> tuple[list[float], _Contour]:
    """Put subtrees side by side under a parent. Return their offsets and its contour."""
    joined: _Contour = []
    offsets: list[float] = []
    for contour in subtrees:
        levels = zip(joined, contour, strict=False)
        offset = max((right + 1 - left for (_, right), (left, _) in levels), default=0)
        moved = [(left + offset, right + offset) for left, right in contour]
        joined = [((old or new)[0], (new or old)[1]) for old, new in zip_longest(joined, moved)]
        offsets.append(offset)
    middle = offsets[-1] / 2 if offsets else 0
    centred = [(left - middle, right - middle) for left, right in joined]
    return [offset - middle for offset in offsets], [(0, 0), *centred]
