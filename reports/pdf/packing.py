"""Placing sheets on pages, so that small ones share a page."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

GAP = 6.0


@dataclass(frozen=True)
class Place:
    x: float
    y: float
    width: float
    height: float


class _Item(NamedTuple):
    number: int
    width: float
    height: float


_Row = list[_Item]


def pack(
    sizes: Iterable[tuple[float, float]], width: float, first_height: float, height: float
) -> list[dict[int, Place]]:
    """Number the (width, height) sizes from 1, and return each page's places by number.

    Each goes into the first row of the current page that has room. No earlier page is
    filled up, so a reader finds a sheet by leafing. Places are stretched to fill their row.
    """
    pages: list[list[_Row]] = [[]]
    for number, size in enumerate(sizes, start=1):
        item = _Item(number, *size)
        if not _add(item, pages[-1], width, height if len(pages) > 1 else first_height):
            pages.append([[item]])
    return [dict(sorted(_places(rows, width))) for rows in pages]


def _add(item: _Item, rows: list[_Row], width: float, height: float) -> bool:
    spare_height = height - sum(_height_of(row) + GAP for row in rows)
    for row in rows:
        growth = item.height - _height_of(row)
        if _width_of([*row, item]) <= width and growth <= spare_height + GAP:
            row.append(item)
            return True
    if rows and item.height > spare_height:
        return False
    rows.append([item])
    return True


def _places(rows: list[_Row], width: float) -> Iterator[tuple[int, Place]]:
    y = 0.0
    for row in rows:
        x, stretch = 0.0, (width - _width_of(row)) / len(row)
        for item in row:
            yield item.number, Place(x, y, item.width + stretch, _height_of(row))
            x += item.width + stretch + GAP
        y += _height_of(row) + GAP


def _width_of(row: _Row) -> float:
    return sum(item.width + GAP for item in row) - GAP


def _height_of(row: _Row) -> float:
    return max(item.height for item in row)
