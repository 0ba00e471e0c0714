"""The shapes of a diagram as SVG, whose text Typst keeps as text."""

from collections.abc import Iterable
from html import escape

from analyses.kinds.drawing import Box, Label, Outline, Shape
from reports.pdf import lettering
from reports.pdf.style import COLOURS

_LINE_WIDTH = 0.5


def picture(width: float, height: float, groups: Iterable[str]) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:.2f} {height:.2f}" '
        f'xml:space="preserve" font-family="{lettering.FAMILY}" style="font-kerning:none">'
        f"{''.join(groups)}</svg>"
    )


def group(shapes: Iterable[Shape], x: float, y: float, zoom: float = 1) -> str:
    """References are left out: only the template knows their pages."""
    lines, labels = [], []
    for shape in shapes:
        if isinstance(shape, Label):
            labels.append(_label(shape))
        elif isinstance(shape, Box):
            lines.append(_box(shape))
        elif isinstance(shape, Outline):
            lines.append(_outline(shape))
    return (
        f'<g transform="translate({x:.2f} {y:.2f}) scale({zoom:.3f})">'
        f'<g stroke="{COLOURS["ink"]}" stroke-width="{_LINE_WIDTH}" stroke-linejoin="round">'
        f"{''.join(lines)}</g>{''.join(labels)}</g>"
    )


def _label(label: Label) -> str:
    weight = ' font-weight="bold"' if label.bold else ""
    return (
        f'<text x="{label.x:.2f}" y="{label.y:.2f}" font-size="{label.size:g}"{weight} '
        f'text-anchor="{label.anchor}" fill="{COLOURS[label.tone]}">'
        f"{escape(lettering.printable(label.text))}</text>"
    )


def _box(box: Box) -> str:
    return (
        f'<rect x="{box.x:.2f}" y="{box.y:.2f}" width="{box.width:.2f}" '
        f'height="{box.height:.2f}" fill="{COLOURS[box.fill]}"/>'
    )


def _outline(outline: Outline) -> str:
    fill = COLOURS[outline.fill] if outline.fill else "none"
    return (
        f'<path d="{outline.path}" fill="{fill}" stroke-width="{_LINE_WIDTH / outline.scale:.2f}" '
        f'transform="translate({outline.x:.2f} {outline.y:.2f}) scale({outline.scale:g})"/>'
    )
