"""The whole report as JSON data for the template."""

import json
from collections.abc import Iterator, Sequence
from datetime import UTC
from typing import Any

from analyses.kinds.control import Control
from analyses.kinds.drawing import LINE_SPACING
from analyses.kinds.presentation import Column, Table
from reports.pdf import lettering, style
from reports.pdf.content import Block, Cover, Section
from reports.pdf.sections import section_blocks
from reports.pdf.tables import table_block
from reports.pdf.text_blocks import facts, note, paragraph, with_unit

TITLE = "Safety analysis report"
# The contents of so few fit on the title page.
_FEW_SECTIONS = 3
_STAND_IN_NOTE = (
    "A character that the report's font lacks is printed as its Unicode code point, "
    "in the form [U+…]."
)


def compose(cover: Cover, sections: Sequence[Section], control: Control) -> dict[str, Any]:
    body = []
    for number, section in enumerate(sections, start=1):
        for block in section_blocks(section, f"section-{number}"):
            control.raise_if_stopped()
            body.append(block)
    front = list(_title_page(cover, sections))
    if any(lettering.has_stand_ins(json.dumps(block)) for block in front + body):
        front.append(note(_STAND_IN_NOTE))
    if sections:
        front.append({"type": "contents", "own_page": len(sections) > _FEW_SECTIONS})
    return {
        "style": _style(),
        "title": f"{lettering.printable(cover.project)}: {TITLE}",
        "author": lettering.printable(cover.requested_by),
        "running_project": _running(cover.project),
        "running_sections": [_running(section.title) for section in sections],
        "footer": f"Revision {cover.revision} · {_date(cover)} · Topevent {cover.product_version}",
        "blocks": front + body,
    }


def _title_page(cover: Cover, sections: Sequence[Section]) -> Iterator[Block]:
    project = lettering.break_long_words(
        cover.project, style.TEXT_WIDTH, style.SIZES["title"], bold=True
    )
    yield {"type": "title", "kicker": TITLE, "text": project}
    if cover.description:
        yield paragraph(cover.description)
    yield facts(
        {
            "Revision": str(cover.revision),
            "Date": _date(cover),
            "Requested by": cover.requested_by,
            "Made with": f"Topevent {cover.product_version}",
        }
    )
    yield {"type": "front-heading", "text": "Summary"}
    if sections:
        yield table_block(_summary(sections))
    else:
        yield paragraph("This project has nothing to analyse yet, so there are no results.")


def _summary(sections: Sequence[Section]) -> Table:
    return Table(
        id="summary",
        title="Summary",
        columns=[
            *(Column(title=title) for title in ("Subject", "Analysis", "Figure")),
            Column(title="Value", numeric=True),
            Column(title="Accuracy"),
        ],
        rows=[[section.title, section.kind_title, *_headline(section)] for section in sections],
    )


def _headline(section: Section) -> tuple[str, str, str]:
    presentation = section.presentation
    if presentation is None:
        return "Could not be solved", "no result", ""
    accuracy = presentation.accuracy.capitalize()
    if count := len(presentation.warnings):
        accuracy += f", {count} warning{'s' * (count > 1)}"
    if not presentation.figures:
        return "", "", accuracy
    return presentation.figures[0].label, with_unit(presentation.figures[0]), accuracy


def _date(cover: Cover) -> str:
    return f"{cover.requested_at.astimezone(UTC):%Y-%m-%d %H:%M} UTC"


def _running(text: str) -> str:
    return lettering.shorten(text, style.TEXT_WIDTH * 0.45, style.SIZES["table"])


def _style() -> dict[str, Any]:
    return {
        "font": lettering.FAMILY,
        "page": {"width": style.PAGE_WIDTH, "height": style.PAGE_HEIGHT},
        "margin": {"x": style.SIDE_MARGIN, "top": style.TOP_MARGIN, "bottom": style.BOTTOM_MARGIN},
        "cell_padding": style.CELL_PADDING,
        "line_spacing": LINE_SPACING,
        "sizes": style.SIZES,
        "colours": {**style.COLOURS, "rule": style.RULE_COLOUR},
    }
