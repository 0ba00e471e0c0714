"""The shapes of one sheet."""

from collections.abc import Iterator, Mapping

from analyses.kinds.drawing import Box, Label, Outline, Reference, Shape, Sheet, Tone
from faulttrees.drawing import symbols
from faulttrees.drawing.cards import LINE_HEIGHT, TEXT_SIZE, Card, Cards
from faulttrees.drawing.layout import ABOVE_RAIL, BELOW_RAIL, STEM, Layout, Node, Part

# Room for the triangle beside the top gate, and for the sheet's caption.
_NARROWEST_SHEET = 112.0
_TRIANGLE_BESIDE_GATE = 30.0
# From the top of a line, or of a symbol, down to the baseline of its text.
_BASELINE, _GATE_MARK, _EVENT_MARK, _SHEET_NUMBER = 5.7, 15.5, 12.3, 17.3


def paint(layout: Layout, cards: Cards, numbers: Mapping[Part, int]) -> Sheet:
    width = max(layout.columns * cards.pitch, _NARROWEST_SHEET)
    first_middle = (width - (layout.columns - 1) * cards.pitch) / 2
    middles = {node: first_middle + at * cards.pitch for node, at in layout.column_of.items()}
    shapes: list[Shape] = []
    for node, middle in middles.items():
        top, card_height = layout.top_of(node.level), layout.card_heights[node.level]
        symbol_top = top + card_height + STEM
        shapes += card_shapes(
            node.card, Box(middle - cards.width / 2, top, cards.width, card_height)
        )
        shapes.append(Outline(f"M0 0v{STEM}", middle, top + card_height))
        if node.level == 0 and numbers[node.part] > 1:
            side = -1 if middle >= width / 2 else 1
            shapes += _transfer_out(numbers[node.part], middle, symbol_top, side)
        if node.inputs:
            shapes += _gate(node, cards, middles, symbol_top)
        elif event := cards.tree.events.get(node.part.name):
            shapes += event_symbol(event.type, node.card, middle, symbol_top)
        else:
            shapes += _transfer_in(numbers[node.part], middle, symbol_top, cards.width)
    return Sheet(width, layout.height, shapes)


def event_symbol(event_type: str, card: Card, middle: float, top: float) -> Iterator[Shape]:
    yield from symbols.EVENTS[event_type].shapes(
        middle, top, "highlight" if card.shared else "paper"
    )
    if card.mark:
        yield Label(card.mark, middle, top + _EVENT_MARK, TEXT_SIZE)


def gate_symbol(gate_type: str, card: Card, middle: float, top: float) -> Iterator[Shape]:
    yield from symbols.GATES[gate_type].shapes(middle, top, "tint")
    if card.mark:
        yield Label(card.mark, middle, top + _GATE_MARK, TEXT_SIZE)


def triangle(text: str, middle: float, top: float) -> Iterator[Shape]:
    yield from symbols.TRANSFER.shapes(middle, top)
    yield Label(text, middle, top + _SHEET_NUMBER, TEXT_SIZE)


def card_shapes(card: Card, box: Box) -> Iterator[Shape]:
    """Fill the box, which is as high as the highest of its row."""
    # Without a description there is nothing to set the strip apart from.
    strip_height = card.strip_height if card.description else box.height
    strip = Box(box.x, box.y + box.height - strip_height, box.width, strip_height, "tint")
    if card.description:
        upper = Box(box.x, box.y, box.width, box.height - strip_height)
        yield from _written(upper, [(card.description, False, "ink")])
    yield from _written(
        strip,
        [(card.name, True, "ink"), (card.value, False, "accent"), (card.notes, False, "muted")],
    )


def _written(box: Box, paragraphs: list[tuple[tuple[str, ...], bool, Tone]]) -> Iterator[Shape]:
    """Centre paragraphs, each as (lines, bold, tone), in the box."""
    yield box
    text_height = LINE_HEIGHT * sum(len(lines) for lines, _, _ in paragraphs)
    middle, baseline = box.x + box.width / 2, box.y + (box.height - text_height) / 2 + _BASELINE
    for lines, bold, tone in paragraphs:
        if lines:
            yield Label("\n".join(lines), middle, baseline, TEXT_SIZE, bold=bold, tone=tone)
            baseline += LINE_HEIGHT * len(lines)


def _gate(node: Node, cards: Cards, middles: Mapping[Node, float], top: float) -> Iterator[Shape]:
    gate_type, middle = cards.tree.gates[node.part.name].type, middles[node]
    rail, drop = symbols.HEIGHT + ABOVE_RAIL, BELOW_RAIL
    ends = [middles[below] - middle for below in node.inputs]
    path = f"M0 {symbols.GATES[gate_type].depth:.2f}V{rail:.2f}"
    path += f"M{ends[0]:.2f} {rail + drop:.2f}v{-drop}H{ends[-1]:.2f}v{drop}"
    path += "".join(f"M{end:.2f} {rail:.2f}v{drop}" for end in ends[1:-1])
    yield Outline(path, middle, top)
    yield from gate_symbol(gate_type, node.card, middle, top)


def _transfer_in(number: int, middle: float, top: float, width: float) -> Iterator[Shape]:
    yield from triangle(str(number), middle, top)
    yield Reference(number, middle - width / 2, top, width, symbols.HEIGHT + ABOVE_RAIL / 2)


def _transfer_out(number: int, middle: float, top: float, side: int) -> Iterator[Shape]:
    # The line runs from centre to centre, and both symbols are painted over it.
    yield Outline(f"M0 0h{side * _TRIANGLE_BESIDE_GATE}", middle, top + symbols.HEIGHT / 2)
    yield from triangle(str(number), middle + side * _TRIANGLE_BESIDE_GATE, top)
