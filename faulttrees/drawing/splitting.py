"""Cutting a tree of any size into sheets that fit the paper."""

from collections import deque

from faulttrees.drawing.cards import Card, Cards
from faulttrees.drawing.layout import Layout, Node, Part, lay_out


def split(cards: Cards, first_height: float, height: float) -> dict[Part, Layout]:
    """Return the sheets by what is at their top, depth first, so that relatives stay close."""
    sheets: dict[Part, Layout] = {}
    waiting = [Part(cards.tree.top)]
    while waiting:
        part = waiting.pop()
        if part in sheets:
            continue
        layout = sheets[part] = _fill_sheet(part, cards, height if sheets else first_height)
        transfers = [
            node
            for node in layout.column_of
            if node.part.name in cards.tree.gates and not node.inputs
        ]
        # The rest of a wide gate comes next; then the others, from left to right.
        transfers.sort(key=lambda node: (not node.part.first_input, layout.column_of[node]))
        waiting += (node.part for node in reversed(transfers))
    return sheets


def _fill_sheet(part: Part, cards: Cards, height: float) -> Layout:
    """Open the gates below the top, level by level, wherever the sheet has room for them."""
    root = Node(part, cards[part.name])
    root.inputs = _inputs_of(root, cards)
    if part.first_input:
        root.card = cards.with_note(root.card, "continued")
    layout = lay_out(root)
    closed = deque(root.inputs)
    while closed:
        node = closed.popleft()
        name, first_input = node.part
        # A gate that is used in several places gets a sheet of its own, to which all refer.
        if name not in cards.tree.gates or first_input or cards.uses[name] > 1:
            continue
        node.inputs = _inputs_of(node, cards)
        trial = lay_out(root)
        if trial.columns <= cards.columns and trial.height <= height:
            layout = trial
            closed += node.inputs
        else:
            node.inputs = []
    return layout


def _inputs_of(node: Node, cards: Cards) -> list[Node]:
    name, first = node.part
    inputs, level = cards.tree.gates[name].inputs, node.level + 1
    end = len(inputs) if len(inputs) - first <= cards.columns else first + cards.columns - 1
    nodes = [Node(Part(used), cards[used], level) for used in inputs[first:end]]
    if end < len(inputs):
        rest = cards.with_note(Card(), f"{len(inputs) - end} more inputs")
        nodes.append(Node(Part(name, end), rest, level))
    return nodes
