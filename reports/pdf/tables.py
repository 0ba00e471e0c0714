"""Tables. Widths and lines are fixed here, as Typst would measure each cell and break no word."""

from itertools import zip_longest

from analyses.kinds.numbers import format_cell
from analyses.kinds.presentation import Table
from reports.pdf import lettering
from reports.pdf.content import Block
from reports.pdf.style import CELL_PADDING, SIZES, TEXT_WIDTH

_SIZE = SIZES["table"]
# Half a point to spare, so that rounding breaks no line.
_MARGINS = 2 * CELL_PADDING + 0.5
_NARROWEST_TABLE = TEXT_WIDTH / 3
_MOST_LINES_KEPT_TOGETHER = 20
# Typst takes about 10 kB for a cell, so a long table is set in bands of rows that share cells.
MOST_RULED_ROWS = 1000
_ROWS_PER_BAND = 10

# The lines of each cell.
_Row = list[list[str]]


def table_block(table: Table) -> Block:
    titles = [column.title for column in table.columns]
    texts = [[format_cell(cell) for cell in row] for row in table.rows]
    wanted = [
        max([lettering.width(title, _SIZE, bold=True), *(_width(row[index]) for row in texts)])
        + _MARGINS
        for index, title in enumerate(titles)
    ]
    widths = _share_out(wanted, fill_page=not all(column.numeric for column in table.columns))
    rooms = [width - _MARGINS + 0.01 for width in widths]
    rows = [_wrapped(row, rooms) for row in texts]
    if len(rows) > MOST_RULED_ROWS:
        rows = [_band(rows[at : at + _ROWS_PER_BAND]) for at in range(0, len(rows), _ROWS_PER_BAND)]
    heights = [max(map(len, row)) for row in rows]
    return {
        "type": "table",
        "widths": widths,
        "numeric": [column.numeric for column in table.columns],
        "titles": list(map("\n".join, _wrapped(titles, rooms, bold=True))),
        "rows": [list(map("\n".join, row)) for row in rows],
        "may_break": sum(heights) > _MOST_LINES_KEPT_TOGETHER,
        # A row of known height is laid out only once, and stays on one page.
        "lines": [height if height <= _MOST_LINES_KEPT_TOGETHER else None for height in heights],
    }


def table_notes(table: Table) -> list[str]:
    definitions = [f"{c.title}: {c.definition}." for c in table.columns if c.definition]
    return [note for note in (table.note, " ".join(definitions)) if note]


def _width(text: str) -> float:
    return lettering.width(text, _SIZE)


def _wrapped(cells: list[str], rooms: list[float], *, bold: bool = False) -> _Row:
    return [
        lettering.wrap(cell, room, _SIZE, bold=bold)
        for cell, room in zip(cells, rooms, strict=True)
    ]


def _band(rows: list[_Row]) -> _Row:
    """Stack rows into one, with blank lines that keep the cells of each side by side."""
    lines = [line for row in rows for line in zip_longest(*row, fillvalue="")]
    return [list(cell) for cell in zip(*lines, strict=True)]


def _share_out(wanted: list[float], *, fill_page: bool) -> list[float]:
    """Give narrow columns what they want, and the widest an equal share of the rest."""
    if sum(wanted) <= TEXT_WIDTH:
        total = TEXT_WIDTH if fill_page else max(sum(wanted), _NARROWEST_TABLE)
        return [width * total / sum(wanted) for width in wanted]
    widths, left = list(wanted), TEXT_WIDTH
    for served, index in enumerate(sorted(range(len(wanted)), key=wanted.__getitem__)):
        widths[index] = min(wanted[index], left / (len(wanted) - served))
        left -= widths[index]
    return widths
