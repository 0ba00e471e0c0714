"""Trees to draw, and reports of them made without a database."""

import random
from datetime import UTC, datetime

from analyses.kinds.control import Control
from faulttrees.kinds.static_tree import KIND
from faulttrees.model.library import Library
from reports.pdf.content import Cover, Section
from reports.pdf.document import compose
from reports.pdf.sheets import PAPER
from reports.pdf.typesetting import typeset
from tests.reports.reading import Pdf

COVER = Cover("Plant", "", 7, datetime(2030, 1, 2, 3, 4, tzinfo=UTC), "author", "1.2.3")
WORDS = ("valve", "fails", "to", "open", "on", "demand", "overtemperature", "pump", "WWWWWWWW")


def event(probability=0.01, **fields):
    return {"model": {"type": "fixed", "probability": probability}, **fields}


def tree_inputs(gates, events):
    """The first gate is the top."""
    return KIND.parse({"tree": {"top": next(iter(gates)), "gates": gates, "events": events}})


def chain(depth):
    gates = {f"G{n}": {"type": "or", "inputs": [f"E{n}", f"G{n + 1}"]} for n in range(depth)}
    gates[f"G{depth - 1}"]["inputs"].pop()
    return tree_inputs(gates, {f"E{n}": event() for n in range(depth)})


def wide_gate(count, **gate):
    events = {f"E{n}": event() for n in range(count)}
    return tree_inputs({"Top": {"type": "or", "inputs": list(events), **gate}}, events)


def random_tree(seed, size=120):
    """With shared gates and events, wide gates and, for odd seeds, descriptions."""
    chance = random.Random(seed)

    def description():
        return " ".join(chance.choices(WORDS, k=chance.choice((0, 3, 6, 40)) * (seed % 2)))

    events = {f"E{n}": event(description=description()) for n in range(size)}
    inputs = [chance.sample(list(events), chance.choice((1, 1, 2, 3, 3, 17))) for _ in range(size)]
    for n in range(1, size):
        for parent in {chance.randrange(n) for _ in range(chance.choice((1, 1, 1, 1, 3)))}:
            inputs[parent].insert(chance.randint(0, len(inputs[parent])), f"G{n}")
    gates = {
        f"G{n}": {"inputs": below, "description": description()}
        | chance.choice(({"type": "and"}, {"type": "or"}, {"type": "atleast", "at_least": 1}))
        for n, below in enumerate(inputs)
    }
    tree = tree_inputs(gates, events).tree
    return KIND.parse({"tree": Library(gates=tree.gates, events=tree.events).tree(tree.top)})


def unsolved_section(inputs):
    return Section("Tree", "Fault tree", "", diagram=KIND.draw(inputs, None, PAPER))


def print_report(*sections, cover=COVER):
    return Pdf(typeset(compose(cover, sections, Control()), cover.requested_at, Control()))
