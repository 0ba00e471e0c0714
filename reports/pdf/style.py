"""The measures and colours that the template, the drawings and the charts share. In points."""

from analyses.kinds.drawing import Tone

PAGE_WIDTH, PAGE_HEIGHT = 595.276, 841.89
SIDE_MARGIN, TOP_MARGIN, BOTTOM_MARGIN = 48.0, 64.0, 56.0
TEXT_WIDTH = PAGE_WIDTH - 2 * SIDE_MARGIN
TEXT_HEIGHT = PAGE_HEIGHT - TOP_MARGIN - BOTTOM_MARGIN

SIZES = {"title": 22.0, "section": 15.0, "figure": 13.0, "body": 8.5, "table": 7.5, "small": 6.5}
CELL_PADDING = 4.0

COLOURS: dict[Tone, str] = {
    "ink": "#1b2430",
    "muted": "#566273",
    "accent": "#1f5aa6",
    "paper": "#ffffff",
    "tint": "#eef3f9",
    "highlight": "#fde3a7",
}
RULE_COLOUR = "#c9d1dc"
