"""The sheets of a fault tree, before they are printed."""

from collections import Counter
from itertools import combinations

import pytest

from analyses.kinds.drawing import LINE_SPACING, Box, Label, Outline, Reference
from faulttrees.drawing import symbols
from faulttrees.drawing.cards import Cards
from faulttrees.drawing.splitting import split
from faulttrees.kinds.static_tree import KIND
from faulttrees.model.events import EventType
from faulttrees.model.gates import GateType
from reports.pdf import lettering
from reports.pdf.packing import pack
from reports.pdf.sheets import PAPER
from tests.reports.trees import chain, event, random_tree, tree_inputs, wide_gate

ROUNDING = 1e-6
TREES = {f"random-{seed}": random_tree(seed) for seed in range(8)}
TREES |= {"wide": wide_gate(200), "chain": chain(60)}
each_tree = pytest.mark.parametrize("inputs", TREES.values(), ids=TREES)


def draw(inputs):
    return KIND.draw(inputs, None, PAPER)


def shapes(sheet, shape_type):
    return [shape for shape in sheet.shapes if isinstance(shape, shape_type)]


def texts(diagram):
    return [label.text for sheet in diagram.sheets for label in shapes(sheet, Label)]


def area_of(label):
    width = lettering.width(label.text, label.size, bold=label.bold)
    height = label.size * (label.text.count("\n") * LINE_SPACING + 1)
    left = label.x - (width / 2 if label.anchor == "middle" else 0)
    return Box(left, label.y - 0.8 * label.size, width, height)


def overlap(one, other):
    across = min(one.x + one.width, other.x + other.width) - max(one.x, other.x)
    down = min(one.y + one.height, other.y + other.height) - max(one.y, other.y)
    return across > ROUNDING and down > ROUNDING


def lies_within(inner, outer):
    return (
        outer.x - ROUNDING <= inner.x <= outer.x + outer.width - inner.width + ROUNDING
        and outer.y - ROUNDING <= inner.y <= outer.y + outer.height - inner.height + ROUNDING
    )


@each_tree
def test_the_sheets_hold_every_input_of_every_gate_once_and_in_order(inputs):
    drawn = {}
    for layout in split(Cards(inputs, None, PAPER), PAPER.height, PAPER.height).values():
        for node in layout.column_of:
            if node.inputs:
                assert node.part not in drawn
                drawn[node.part] = [n.part.name for n in node.inputs if not n.part.first_input]
    rebuilt = {}
    for part in sorted(drawn):
        rebuilt[part.name] = (*rebuilt.get(part.name, ()), *drawn[part])
    assert rebuilt == {name: gate.inputs for name, gate in inputs.tree.gates.items()}


@each_tree
def test_every_transfer_leads_to_the_sheet_of_its_gate(inputs):
    sheets = draw(inputs).sheets
    tops = [next(label.text for label in shapes(s, Label) if label.bold) for s in sheets]
    reached = {1}
    for sheet in sheets:
        name = None
        for shape in sheet.shapes:
            if isinstance(shape, Label) and (shape.bold or "more" in shape.text):
                name = shape.text if shape.bold else None
            elif isinstance(shape, Reference):
                reached.add(shape.sheet)
                target = [label.text for label in shapes(sheets[shape.sheet - 1], Label)]
                assert tops[shape.sheet - 1] == name if name else "continued" in target
    assert reached == set(range(1, len(sheets) + 1))


@each_tree
def test_nothing_overlaps_or_leaves_its_sheet(inputs):
    diagram = draw(inputs)
    for sheet in [diagram.legend, *diagram.sheets]:
        assert sheet.width <= PAPER.width + ROUNDING
        assert sheet.height <= PAPER.height
        solids = shapes(sheet, Box) + shapes(sheet, Reference)
        lettered = [area_of(label) for label in shapes(sheet, Label)]
        for areas in (solids, lettered):
            assert not any(overlap(*pair) for pair in combinations(areas, 2))
            assert all(lies_within(area, Box(0, 0, sheet.width, sheet.height)) for area in areas)
        for area in lettered:
            assert all(lies_within(area, box) for box in shapes(sheet, Box) if overlap(area, box))
        assert min(label.size for label in shapes(sheet, Label)) >= 6


@each_tree
def test_sheets_are_packed_in_order_and_apart(inputs):
    sizes = [(sheet.width, sheet.height) for sheet in draw(inputs).sheets]
    pages = pack(sizes, 500, 500, 720)
    assert [number for page in pages for number in page] == list(range(1, len(sizes) + 1))
    for page in pages:
        assert not any(overlap(*pair) for pair in combinations(page.values(), 2))
        for number, place in page.items():
            assert lies_within(Box(place.x, place.y, *sizes[number - 1]), place)
            assert lies_within(place, Box(0, 0, 500, 720))


def test_small_sheets_share_a_page():
    assert [len(page) for page in pack([(110, 100)] * 30, 500, 320, 720)] == [12, 18]


def test_a_chain_ten_thousand_gates_deep_is_drawn_whole():
    inputs = chain(10_000)
    assert set(texts(draw(inputs))) >= {*inputs.tree.gates, *inputs.tree.events}


def test_every_type_of_gate_and_event_has_a_symbol():
    assert set(symbols.GATES) >= set(GateType)
    assert set(symbols.EVENTS) >= set(EventType)


@pytest.mark.parametrize(
    ("count", "gate", "vote"),
    [
        (3, {"type": "atleast", "at_least": 2}, "2/3"),
        (200, {"type": "atleast", "at_least": 150}, "150/200"),
        (4, {"type": "cardinality", "at_least": 1, "at_most": 2}, "1–2/4"),
    ],
)
def test_a_vote_counts_all_inputs_on_every_sheet(count, gate, vote):
    for sheet in draw(wide_gate(count, **gate)).sheets:
        words = {word for label in shapes(sheet, Label) for word in label.text.split()}
        assert vote in words
        assert vote == "2/3" or words & {"k/n", "k–m"}, "the symbol must not pass for an OR"


def test_only_shared_events_are_marked():
    gates = {
        "Top": {"type": "and", "inputs": ["A", "B"]},
        "A": {"type": "or", "inputs": ["Own", "Power"]},
        "B": {"type": "not", "inputs": ["Power"]},
    }
    diagram = draw(tree_inputs(gates, {"Own": event(), "Power": event()}))
    (sheet,) = diagram.sheets
    assert Counter(outline.fill for outline in shapes(sheet, Outline))["highlight"] == 2
    assert texts(diagram).count("×2") == 2


def test_the_table_of_events_gives_each_input_with_all_its_digits():
    events = {
        "V10": event(0.123456789),
        "V2": {"model": {"type": "rate", "rate": "120 FIT"}, "type": "dormant"},
        "Mode": {"model": {"type": "house", "state": True}, "type": "house"},
        "New": {},
    }
    (table,) = draw(tree_inputs({"Top": {"type": "or", "inputs": list(events)}}, events)).tables
    assert "failed at 8760 h" in table.note
    assert table.rows == [
        ["Mode", "House", "state true"],
        ["New", "Basic", "no figure"],
        ["V2", "Dormant", "rate 1.200e-7 /h"],
        ["V10", "Basic", "probability 0.123456789"],
    ]
