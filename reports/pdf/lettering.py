"""The report's font: which characters it has, how wide they are, and where lines break."""

import re
import unicodedata
from functools import cache
from pathlib import Path

import matplotlib
from fontTools.ttLib import TTFont

FAMILY = "DejaVu Sans"
FOLDER = Path(matplotlib.get_data_path(), "fonts", "ttf")
REGULAR, BOLD = FOLDER / "DejaVuSans.ttf", FOLDER / "DejaVuSans-Bold.ttf"

_STAND_IN = re.compile(r"\[U\+[0-9A-F]{4,6}\]")
_LETTER = re.compile(rf"{_STAND_IN.pattern}|.")
_SYLLABLE = re.compile(r"[^-_./]*[-_./]+|[^-_./]+")
_LINE_END = re.compile(r"\r\n?")


@cache
def _advances(bold: bool) -> dict[str, float]:
    """Give the width of each character, as a share of the font size."""
    with TTFont(BOLD if bold else REGULAR) as font:
        metrics, em = font["hmtx"], font["head"].unitsPerEm
        return {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}


@cache
def _printed_form(character: str) -> str:
    # Control, format and private characters are invisible, or forbidden in PDF/A.
    category = unicodedata.category(character)
    visible = not category.startswith("C") and category not in ("Zl", "Zp")
    if visible and character in _advances(False) and character in _advances(True):
        return character
    return {"\n": "\n", "\t": " "}.get(character, _stand_in(character))


def _stand_in(character: str) -> str:
    return f"[U+{ord(character):04X}]"


def _is_accent(character: str) -> bool:
    return unicodedata.category(character).startswith("M")


def printable(text: str) -> str:
    """Write the code point of each character that cannot be printed, so that none is lost."""
    if text.isascii() and text.isprintable():
        return text
    printed = []
    on_letter = False
    for character in _LINE_END.sub("\n", text):
        is_accent = _is_accent(character)
        # An accent without a letter may begin a line, where Typst finds no glyph for it.
        form = _stand_in(character) if is_accent and not on_letter else _printed_form(character)
        on_letter = form == character and (is_accent or character.isalpha())
        printed.append(form)
    return "".join(printed)


def has_stand_ins(text: str) -> bool:
    return _STAND_IN.search(text) is not None


def width(text: str, size: float, *, bold: bool = False) -> float:
    """Measure the widest line. Kerning is ignored, as it nearly always makes a line narrower."""
    advance = _advances(bold).__getitem__
    return size * max(sum(map(advance, line)) for line in printable(text).split("\n"))


def wrap(text: str, room: float, size: float, *, bold: bool = False) -> list[str]:
    if width(text, size, bold=bold) <= room:
        return printable(text).split("\n")
    lines = []
    space = width(" ", size, bold=bold)
    for paragraph in break_long_words(text, room, size, bold=bold).split("\n"):
        words: list[str] = []
        taken = -space
        for word in paragraph.split(" "):
            needed = space + width(word, size, bold=bold)
            if words and taken + needed > room:
                lines.append(" ".join(words))
                words, taken = [], -space
            words.append(word)
            taken += needed
        lines.append(" ".join(words))
    return lines


def break_long_words(text: str, room: float, size: float, *, bold: bool = False) -> str:
    """Put line ends into words that are too wide, which Typst would let run off the page."""
    text = printable(text)
    if width(text, size, bold=bold) <= room:
        return text
    return re.sub(r"[^ \n]+", lambda word: "\n".join(_pieces(word[0], room, size, bold)), text)


def shorten(text: str, room: float, size: float, *, bold: bool = False) -> str:
    line = printable(text).replace("\n", " ")
    if width(line, size, bold=bold) <= room:
        return line
    room -= width("…", size, bold=bold)
    return _fill(_letters(line), room, size, bold)[0].rstrip() + "…"


def _pieces(word: str, room: float, size: float, bold: bool) -> list[str]:
    """Break after punctuation where that is enough, and else between any two letters."""
    units: list[str] = []
    for syllable in _SYLLABLE.findall(word):
        fits = width(syllable, size, bold=bold) <= room
        units += [syllable] if fits else _letters(syllable)
    return _fill(units, room, size, bold)


def _letters(text: str) -> list[str]:
    """Keep each stand-in whole, and each accent with its letter."""
    letters: list[str] = []
    for unit in _LETTER.findall(text):
        if letters and _is_accent(unit[0]):
            letters[-1] += unit
        else:
            letters.append(unit)
    return letters


def _fill(units: list[str], room: float, size: float, bold: bool) -> list[str]:
    lines, taken = [""], 0.0
    for unit in units:
        needed = width(unit, size, bold=bold)
        if lines[-1] and taken + needed > room:
            lines.append("")
            taken = 0
        lines[-1] += unit
        taken += needed
    return lines
