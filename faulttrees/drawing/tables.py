"""What the drawing has no room for: the input of each event, and wording that was shortened."""

import re
from collections.abc import Iterable, Mapping, Sequence

from analyses.kinds.numbers import SIGNIFICANT_DIGITS, format_number
from analyses.kinds.presentation import Column, Table
from faulttrees.drawing import symbols
from faulttrees.drawing.cards import Cards
from faulttrees.model.events import EventModel, FixedModel, HouseModel, RateModel

_MOST_INPUT_DIGITS = 12


def tables(cards: Cards, first_sheets: Mapping[str, int]) -> list[Table]:
    """List the events, and the gates that need it. `first_sheets` says where each name is."""
    tree = cards.tree
    sheet = Column(title="Sheet", definition="The first sheet that shows it", numeric=True)
    events = _table(
        "events",
        "Events",
        [*(Column(title=title) for title in ("Event", "Description", "Type", "Input")), sheet],
        [
            [
                name,
                event.description,
                symbols.EVENTS[event.type].title.removesuffix(" event"),
                _input(event.model),
                str(first_sheets.get(name, "")),
            ]
            for name in _in_natural_order(tree.events.keys() & cards.names)
            for event in [tree.events[name]]
        ],
    )
    if any(isinstance(event.model, RateModel) for event in tree.events.values()):
        note = f"A rate gives the probability of failure within {cards.mission_time:g} h."
        events = events.model_copy(update={"note": note})
    shortened = [name for name in cards.names if name in tree.gates and cards[name].shortened]
    gates = _table(
        "shortened-gates",
        "Gates whose wording is shortened in the drawing",
        [Column(title="Gate"), Column(title="Description"), sheet],
        [
            [name, tree.gates[name].description, str(first_sheets.get(name, ""))]
            for name in _in_natural_order(shortened)
        ],
    )
    return [events, gates] if shortened else [events]


def _table(
    table_id: str, title: str, columns: Sequence[Column], rows: Sequence[Sequence[str]]
) -> Table:
    """Leave out the columns that are empty."""
    kept = [index for index in range(len(columns)) if any(row[index] for row in rows)]
    return Table(
        id=table_id,
        title=title,
        columns=[columns[index] for index in kept],
        rows=[[row[index] for index in kept] for row in rows],
    )


def _input(model: EventModel | None) -> str:
    if model is None:
        return "no figure"
    if isinstance(model, HouseModel):
        return f"state {str(model.state).lower()}"
    if isinstance(model, FixedModel):
        return f"probability {_as_entered(model.probability)}"
    return f"rate {_as_entered(model.rate)} /h"


def _as_entered(value: float) -> str:
    """Keep the digits of an input, so that a reader can compute the result again."""
    digits = len(f"{value:.{_MOST_INPUT_DIGITS - 1}e}".split("e")[0].rstrip("0")) - 1
    return format_number(value, max(digits, SIGNIFICANT_DIGITS))


def _in_natural_order(names: Iterable[str]) -> list[str]:
    """Sort V2 before V10."""
    return sorted(
        names, key=lambda name: (re.sub(r"\d+", lambda n: n[0].zfill(20), name.casefold()), name)
    )
