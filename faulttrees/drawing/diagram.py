"""A fault tree as a diagram for the report."""

from analyses.kinds.drawing import Diagram, Paper
from faulttrees.drawing.cards import Cards
from faulttrees.drawing.legend import legend
from faulttrees.drawing.painting import paint
from faulttrees.drawing.splitting import split
from faulttrees.drawing.tables import tables
from faulttrees.model.results import StaticTreeResult
from faulttrees.model.settings import StaticTreeInputs


def draw(inputs: StaticTreeInputs, result: StaticTreeResult | None, paper: Paper) -> Diagram:
    cards = Cards(inputs, result, paper)
    fullest_legend = legend(cards, paper, with_transfer=True)
    layouts = split(cards, paper.opening_height - fullest_legend.height, paper.height)
    numbers = {part: number for number, part in enumerate(layouts, start=1)}
    is_split = len(layouts) > 1
    first_sheets: dict[str, int] = {}
    if is_split:
        for part, layout in layouts.items():
            for node in layout.column_of:
                first_sheets.setdefault(node.part.name, numbers[part])
    return Diagram(
        title="Tree",
        sheets=[paint(layout, cards, numbers) for layout in layouts.values()],
        legend=legend(cards, paper, with_transfer=is_split),
        tables=tables(cards, first_sheets),
    )
