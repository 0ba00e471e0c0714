"""Tables as files for spreadsheets."""

import csv
import io

from analyses.kinds.presentation import Column, Table

# A spreadsheet runs a cell that begins with one of these as a formula.
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def as_csv(table: Table) -> bytes:
    """Numbers keep all their digits. The byte-order mark makes Excel read it as UTF-8."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(_as_text(column.title) for column in table.columns)
    writer.writerows(map(_cell, table.columns, row) for row in table.rows)
    return text.getvalue().encode("utf-8-sig")


def _cell(column: Column, value: str | float | None) -> str | float | None:
    if not isinstance(value, str):
        return value
    is_count = column.numeric and value.replace(",", "").isdecimal()
    return value.replace(",", "") if is_count else _as_text(value)


def _as_text(text: str) -> str:
    return f"'{text}" if text.lstrip(" ").startswith(_FORMULA_STARTS) else text
