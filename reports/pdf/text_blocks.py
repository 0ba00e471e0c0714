"""Headings and running text, each made printable and broken to fit."""

from collections.abc import Iterable, Mapping, Sequence

from analyses.kinds.presentation import Figure
from reports.pdf import lettering
from reports.pdf.content import Block
from reports.pdf.style import SIZES, TEXT_WIDTH

_FACT_NAME_WIDTH = 108.0
# Leaves room for a heading's number, and for the bullets and the inset of a notice.
_INDENTED_WIDTH = TEXT_WIDTH - 50
_FIGURES_PER_ROW = 4
_TILE_MARGINS = 22.0


def heading(text: str, level: int) -> Block:
    broken = lettering.break_long_words(text, _INDENTED_WIDTH, SIZES["section"], bold=True)
    return {"type": "heading", "text": broken, "level": level}


def paragraph(text: str) -> Block:
    return {"type": "paragraph", "text": _body(text, TEXT_WIDTH)}


def note(text: str, *, sticky: bool = False) -> Block:
    """A sticky note stays on the page of what follows it."""
    return {"type": "note", "text": _body(text, TEXT_WIDTH), "sticky": sticky}


def notice(title: str, messages: Iterable[str]) -> Block:
    return {
        "type": "notice",
        "title": title,
        "messages": [_body(message, _INDENTED_WIDTH) for message in messages],
    }


def facts(values: Mapping[str, str]) -> Block:
    room = TEXT_WIDTH - _FACT_NAME_WIDTH
    rows = [[name, _body(value, room)] for name, value in values.items()]
    return {"type": "facts", "name_width": _FACT_NAME_WIDTH, "rows": rows}


def figures(headline_figures: Sequence[Figure]) -> Block:
    columns = max(1, min(len(headline_figures), _FIGURES_PER_ROW))
    room = TEXT_WIDTH / columns - _TILE_MARGINS
    tiles = [
        {
            "label": _body(figure.label, room),
            "value": lettering.break_long_words(with_unit(figure), room, size, bold=True),
            "size": size,
            "note": _body(figure.note, room),
        }
        for figure in headline_figures
        for size in [_size_that_fits(with_unit(figure), room)]
    ]
    return {"type": "figures", "columns": columns, "tiles": tiles}


def with_unit(figure: Figure) -> str:
    return f"{figure.text} {figure.unit}".rstrip()


def _size_that_fits(text: str, room: float) -> float:
    """Shrink a long figure rather than break it, down to the size of small print."""
    full_width = lettering.width(text, SIZES["figure"], bold=True)
    return max(SIZES["small"], SIZES["figure"] * min(1, room / (full_width + 1)))


def _body(text: str, room: float) -> str:
    return lettering.break_long_words(text, room, SIZES["body"])
