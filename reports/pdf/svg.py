"""The lines of a diagram as SVG. Its text is set by Typst, which takes far less memory."""

from collections.abc import Iterable

from analyses.kinds.drawing import Box, Outline, Shape
from reports.pdf.style import COLOURS

_LINE_WIDTH = 0.5


def picture(width: float, height: float, groups: Iterable[str]) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:.2f} {height:.2f}" '
        f'stroke="{COLOURS["ink"]}" stroke-width="{_LINE_WIDTH}" stroke-linejoin="round">'
        f"{''.join(groups)}</svg>"
    )


def group(shapes: Iterable[Shape], x: float, y: float, zoom: float) -> str:
    elements = (
        _box(shape) if isinstance(shape, Box) else _outline(shape)
        for shape in shapes
        if isinstance(shape, Box | Outline)
    )
    return f'<g transform="translate({x:.2f} {y:.2f}) scale({zoom:.4f})">{"".join(elements)}</g>'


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
