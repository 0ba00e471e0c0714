"""What the drawing has no room for: the inputs, and wording that was shortened."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any

from analyses.kinds.presentation import Column, Table
from faulttrees.drawing import inputs, symbols
from faulttrees.drawing.cards import Cards
from faulttrees.model.tree import Tree
from faulttrees.model.wording import Described


def tables(cards: Cards, first_sheets: Mapping[str, int]) -> list[Table]:
    """List the events, and the gates that need it. `first_sheets` says where each name is."""
    tree = cards.tree
    sheet = Column(title="Sheet", definition="The first sheet that shows it", numeric=True)
    totals = {m: name for name, g in tree.common_causes.items() if g.total for m in g.members}

    def describe_input(name: str) -> str:
        if name in totals:
            return f"see the group {totals[name]}"
        return inputs.describe_model(tree.events[name].model)

    events = _table(
        "events",
        "Events",
        [*(Column(title=title) for title in ("Event", "Description", "Type", "Input")), sheet],
        [
            [
                name,
                event.description,
                symbols.EVENTS[event.type].title.removesuffix(" event"),
                describe_input(name),
                str(first_sheets.get(name, "")),
            ]
            for name in _in_natural_order(tree.events)
            for event in [tree.events[name]]
        ],
    )
    if tree.depends_on_time():
        note = f"The drawing shows the probability of being failed at {cards.mission_time:g} h."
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
    return [table for table in (events, *_further_inputs(tree), gates) if table.rows]


def _further_inputs(tree: Tree) -> Iterator[Table]:
    parts: dict[str, tuple[Mapping[str, Described], Callable[[Any], str]]] = {
        "Parameters": (tree.parameters, lambda one: inputs.describe_value(one.value, one.measure)),
        "Common-cause groups": (
            tree.common_causes,
            lambda group: f"{', '.join(group.members)}: {inputs.describe_group(group)}",
        ),
        "Configurations": (tree.configurations, inputs.describe_configuration),
        "Substitutions": (tree.substitutions, inputs.describe_substitution),
    }
    columns = [Column(title=title) for title in ("Name", "Description", "Input")]
    for title, (named, describe) in parts.items():
        rows = [[n, named[n].description, describe(named[n])] for n in _in_natural_order(named)]
        yield _table(title.lower().replace(" ", "-"), title, columns, rows)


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


def _in_natural_order(names: Iterable[str]) -> list[str]:
    """Sort V2 before V10."""
    return sorted(
        names, key=lambda name: (re.sub(r"\d+", lambda n: n[0].zfill(20), name.casefold()), name)
    )
