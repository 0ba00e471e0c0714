"""How numbers are written, in JSON and for people."""

import math
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from typing import Annotated, Literal

from pydantic import PlainSerializer

SIGNIFICANT_DIGITS = 4
# Products this small have lost digits to underflow, so only their bound is shown.
SMALLEST_SHOWN = 1e-300


def _spell_infinity(value: float) -> float | Literal["inf", "-inf"]:
    if math.isnan(value):
        raise ValueError("a result is not a number")
    if math.isinf(value):
        return "inf" if value > 0 else "-inf"
    return value


# JSON has no infinity. Pydantic reads the spelled form back by itself.
Number = Annotated[float, PlainSerializer(_spell_infinity, when_used="json")]


def decimal_string(count: int) -> str:
    """Write a whole number of any size; `str` refuses those of over 4,300 digits."""
    return f"{Decimal(count):f}"


def format_count(count: int | str) -> str:
    """Write a count in full with separators, or rounded once it is too long to read."""
    exact = Decimal(count)
    return f"{exact:,f}" if exact < 10**21 else f"about {exact:.3e}".replace("e+", "e")


def format_number(value: float, digits: int = SIGNIFICANT_DIGITS) -> str:
    """Round for display. Only 1 is shown as 1, and only 0 as 0."""
    if math.isinf(value):
        return "∞" if value > 0 else "-∞"
    if value == 0:
        return "0"
    if abs(value) < SMALLEST_SHOWN:
        return f"< {SMALLEST_SHOWN}" if value > 0 else f"> -{SMALLEST_SHOWN}"
    while abs(value) < 1 and abs(float(f"{value:.{digits}g}")) == 1:
        digits += 1
    mantissa, exponent_text = f"{value:.{digits - 1}e}".split("e")
    exponent = int(exponent_text)
    if not -2 <= exponent < max(digits, 4):
        return f"{mantissa}e{exponent}"
    if value == int(value):
        return str(int(value))
    return f"{value:.{max(digits - 1 - exponent, 0)}f}"


def format_bound(value: float, *, upward: bool) -> str:
    """Round a bound outwards, so that what is shown still is one."""
    rounding = ROUND_CEILING if upward else ROUND_FLOOR
    return format_number(float(Context(SIGNIFICANT_DIGITS, rounding).create_decimal(repr(value))))


def format_cell(cell: str | float | None) -> str:
    if cell is None:
        return "-"
    return cell if isinstance(cell, str) else format_number(cell)
