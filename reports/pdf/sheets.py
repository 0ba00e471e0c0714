"""A diagram as pages of framed sheets, with the links between them."""

from collections.abc import Iterator
from typing import NamedTuple

from analyses.kinds.drawing import Diagram, Label, Paper, Reference, Sheet
from reports.pdf import lettering, svg
from reports.pdf.content import Block
from reports.pdf.packing import Place, pack
from reports.pdf.style import SIZES, TEXT_HEIGHT, TEXT_WIDTH

_PADDING, _CAPTION_HEIGHT = 3.0, 14.0
# What a section's heading and result usually leave of its first page.
_OPENING_HEIGHT = TEXT_HEIGHT - 235
_LARGEST_ZOOM = 1.3

PAPER = Paper(
    width=TEXT_WIDTH - 2 * _PADDING,
    height=TEXT_HEIGHT - _CAPTION_HEIGHT,
    opening_height=_OPENING_HEIGHT - _CAPTION_HEIGHT,
    lettering=lettering,
)


class _Placed(NamedTuple):
    sheet: Sheet
    x: float
    y: float
    zoom: float = 1


def diagram_blocks(diagram: Diagram, key: str) -> Iterator[Block]:
    yield {**_alone(diagram.legend, 1), "sticky": True}
    first_height = _OPENING_HEIGHT - diagram.legend.height
    if len(diagram.sheets) > 1:
        yield from _pages(diagram, key, first_height)
    else:
        (sheet,) = diagram.sheets
        zoom = min(_LARGEST_ZOOM, PAPER.width / sheet.width, first_height / sheet.height)
        yield _alone(sheet, max(zoom, 1))


def _alone(sheet: Sheet, zoom: float) -> Block:
    # A point lower, or half of the topmost line would be cut off.
    placed = _Placed(sheet, (TEXT_WIDTH - sheet.width * zoom) / 2, 1, zoom)
    return _drawing([placed], sheet.height * zoom + 1)


def _pages(diagram: Diagram, key: str, first_height: float) -> Iterator[Block]:
    sizes = ((s.width + 2 * _PADDING, s.height + _CAPTION_HEIGHT) for s in diagram.sheets)
    pages = pack(sizes, TEXT_WIDTH, first_height, TEXT_HEIGHT)
    sources = _sources(diagram, pages)
    for page in pages:
        placed = [
            _Placed(sheet, place.x + (place.width - sheet.width) / 2, place.y + _CAPTION_HEIGHT)
            for number, place in page.items()
            for sheet in [diagram.sheets[number - 1]]
        ]
        yield {
            **_drawing(placed, max(place.y + place.height for place in page.values())),
            "frames": [_frame(key, n, place, sources.get(n, [])) for n, place in page.items()],
            "references": [
                {**vars(Place(x + r.x, y + r.y, r.width, r.height)), "to": f"{key}-{r.sheet}"}
                for sheet, x, y, _ in placed
                for r in _references(sheet)
            ],
        }


def _drawing(placed: list[_Placed], height: float) -> Block:
    groups = (svg.group(sheet.shapes, x, y, zoom) for sheet, x, y, zoom in placed)
    styles: dict[tuple[float, bool, str, str], list[tuple[float, float, str]]] = {}
    for sheet, x, y, zoom in placed:
        for label in sheet.shapes:
            if isinstance(label, Label):
                style = (label.size * zoom, label.bold, label.tone, label.anchor)
                position = round(x + label.x * zoom, 2), round(y + label.y * zoom, 2)
                styles.setdefault(style, []).append((*position, lettering.printable(label.text)))
    return {
        "type": "drawing",
        "height": height,
        "svg": svg.picture(TEXT_WIDTH, height, groups),
        "labels": list(styles.items()),
        "frames": [],
        "references": [],
        "sticky": False,
    }


def _references(sheet: Sheet) -> Iterator[Reference]:
    return (shape for shape in sheet.shapes if isinstance(shape, Reference))


def _sources(diagram: Diagram, pages: list[dict[int, Place]]) -> dict[int, list[int]]:
    """For each sheet, find those that refer to it: the first of each page."""
    by_page: dict[int, dict[int, int]] = {}
    for index, page in enumerate(pages):
        for number in page:
            for reference in _references(diagram.sheets[number - 1]):
                by_page.setdefault(reference.sheet, {}).setdefault(index, number)
    return {target: list(found.values()) for target, found in by_page.items()}


def _frame(key: str, number: int, place: Place, sources: list[int]) -> Block:
    title, size = f"Sheet {number}", SIZES["small"]
    room = place.width - 2 * _PADDING - lettering.width(f"{title} from p. …", size, bold=True)
    shown = max(1, int(room / lettering.width("999, ", size)))
    return {
        **vars(place),
        "title": title,
        "label": f"{key}-{number}",
        "sources": [f"{key}-{source}" for source in sources[:shown]],
        "has_more_sources": len(sources) > shown,
    }
