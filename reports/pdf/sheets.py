"""A diagram as pages of framed sheets, with the links between them."""

from collections.abc import Iterator

from analyses.kinds.drawing import Diagram, Paper, Reference, Sheet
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


def diagram_blocks(diagram: Diagram, key: str) -> Iterator[Block]:
    yield {**_picture(diagram.legend, 1), "sticky": True}
    first_height = _OPENING_HEIGHT - diagram.legend.height
    if len(diagram.sheets) > 1:
        yield from _pages(diagram, key, first_height)
    else:
        (sheet,) = diagram.sheets
        zoom = min(_LARGEST_ZOOM, PAPER.width / sheet.width, first_height / sheet.height)
        yield _picture(sheet, max(zoom, 1))


def _picture(sheet: Sheet, zoom: float) -> Block:
    # A point more, or half of the topmost line would be cut off.
    height = sheet.height * zoom + 1
    shapes = svg.group(sheet.shapes, (TEXT_WIDTH - sheet.width * zoom) / 2, 1, zoom)
    return {"type": "picture", "svg": svg.picture(TEXT_WIDTH, height, [shapes])}


def _pages(diagram: Diagram, key: str, first_height: float) -> Iterator[Block]:
    sizes = ((s.width + 2 * _PADDING, s.height + _CAPTION_HEIGHT) for s in diagram.sheets)
    pages = pack(sizes, TEXT_WIDTH, first_height, TEXT_HEIGHT)
    sources = _sources(diagram, pages)
    for page in pages:
        groups, frames, references = [], [], []
        for number, place in page.items():
            sheet = diagram.sheets[number - 1]
            x, y = place.x + (place.width - sheet.width) / 2, place.y + _CAPTION_HEIGHT
            groups.append(svg.group(sheet.shapes, x, y))
            frames.append(_frame(key, number, place, sources.get(number, [])))
            references += (
                {**vars(Place(x + r.x, y + r.y, r.width, r.height)), "to": f"{key}-{r.sheet}"}
                for r in _references(sheet)
            )
        height = max(place.y + place.height for place in page.values())
        yield {
            "type": "sheets",
            "height": height,
            "svg": svg.picture(TEXT_WIDTH, height, groups),
            "frames": frames,
            "references": references,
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
