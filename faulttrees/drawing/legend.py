"""The key to the symbols that one tree uses."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial

from analyses.kinds.drawing import Box, Label, Paper, Shape, Sheet
from faulttrees.drawing import symbols
from faulttrees.drawing.cards import LINE_HEIGHT, TEXT_SIZE, VOTE_PLACEHOLDERS, Card, Cards
from faulttrees.drawing.painting import card_shapes, event_symbol, gate_symbol, triangle
from faulttrees.model.gates import GateType

_SYMBOL_WIDTH, _GAP = 31.0, 9.0
_ROW_HEIGHT = symbols.HEIGHT + 5

_MEANINGS = {
    GateType.AT_LEAST: "at least k of n inputs",
    GateType.CARDINALITY: "k–m/n: k to m of n inputs",
    GateType.IMPLY: "the left input implies the right",
}

# What paints a symbol at (middle, top), its title, and what it means.
_Entry = tuple[Callable[[float, float], Iterable[Shape]], str, str]


def legend(cards: Cards, paper: Paper, *, with_transfer: bool) -> Sheet:
    entries = list(_entries(cards))
    if with_transfer:
        entries.append((partial(triangle, "n"), symbols.TRANSFER.title, "to or from sheet n"))
    shapes: list[Shape] = []
    x = y = 0.0
    for symbol, title, meaning in entries:
        width = _SYMBOL_WIDTH + max(paper.lettering.width(t, TEXT_SIZE) for t in (title, meaning))
        if x + width > paper.width:
            x, y = 0, y + _ROW_HEIGHT
        shapes += symbol(x + _SYMBOL_WIDTH / 2 - 1, y)
        left, baseline = x + _SYMBOL_WIDTH, y + symbols.HEIGHT / 2 + (-1 if meaning else 2)
        shapes.append(Label(title, left, baseline, TEXT_SIZE, "start"))
        if meaning:
            shapes.append(
                Label(meaning, left, baseline + LINE_HEIGHT, TEXT_SIZE, "start", tone="muted")
            )
        x += width + _GAP
    return Sheet(paper.width, y + _ROW_HEIGHT, shapes)


def _sample_card(middle: float, top: float) -> Iterator[Shape]:
    card = Card(name=("A",), value=("p",))
    width = _SYMBOL_WIDTH - _GAP
    yield from card_shapes(card, Box(middle - width / 2, top + 1, width, card.height))


def _entries(cards: Cards) -> Iterator[_Entry]:
    yield _sample_card, "Name and probability", ""
    gate_types = {gate.type for gate in cards.tree.gates.values()}
    for gate_type in filter(gate_types.__contains__, GateType):
        mark, meaning = VOTE_PLACEHOLDERS.get(gate_type, ""), _MEANINGS.get(gate_type, "")
        title = symbols.GATES[gate_type].title
        yield partial(gate_symbol, gate_type, Card(mark=mark)), title, meaning
    for event_type in sorted({event.type for event in cards.tree.events.values()}):
        yield partial(event_symbol, event_type, Card()), symbols.EVENTS[event_type].title, ""
    if any(cards[name].shared for name in cards.names):
        shared = Card(mark="×n", shared=True)
        yield partial(event_symbol, "basic", shared), "Shared event", "used in n places"
