"""The parts of a formula, and how one is written as text."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

TIME_WORD = "time"
PLAIN_NAME = re.compile(r"[^\W\d][\w.]*")


@dataclass(frozen=True)
class Constant:
    value: float


@dataclass(frozen=True)
class Name:
    """A parameter."""

    name: str


@dataclass(frozen=True)
class Time:
    """Hours since the start of the mission."""


@dataclass(frozen=True)
class Call:
    """A function, a distribution, or an operator under its name in OPERATORS."""

    function: str
    arguments: tuple["Expression", ...]


Expression = Constant | Name | Time | Call

# Each with how tightly it binds.
OPERATORS = {"add": ("+", 1), "sub": ("-", 1), "mul": ("*", 2), "div": ("/", 2), "pow": ("^", 4)}
NEGATION_BINDING = 3
_ATOM_BINDING = 5


def parts_of(expression: Expression) -> Iterator[Expression]:
    pending = [expression]
    while pending:
        yield (part := pending.pop())
        if isinstance(part, Call):
            pending += reversed(part.arguments)


def write_name(name: str) -> str:
    if PLAIN_NAME.fullmatch(name) and name != TIME_WORD:
        return name
    return '"' + name.replace('"', '""') + '"'


def write(expression: Expression) -> str:
    """Return text that parses to a formula of the same value."""
    return _write(expression)[0]


def _write(expression: Expression) -> tuple[str, int]:
    match expression:
        case Constant(value):
            text = re.sub(r"e\+?(-?)0*", r"e\1", repr(float(value)).removesuffix(".0"))
            return text, NEGATION_BINDING if text.startswith("-") else _ATOM_BINDING
        case Name(name):
            return write_name(name), _ATOM_BINDING
        case Time():
            return TIME_WORD, _ATOM_BINDING
        case Call("neg", (operand,)):
            return "-" + _operand(operand, NEGATION_BINDING), NEGATION_BINDING
        case Call(function, operands) if function in OPERATORS and len(operands) > 1:
            symbol, binding = OPERATORS[function]
            return f" {symbol} ".join(_operand(operand, binding) for operand in operands), binding
        case Call(function, arguments):
            return f"{function}({', '.join(map(write, arguments))})", _ATOM_BINDING


def _operand(expression: Expression, outer_binding: int) -> str:
    text, binding = _write(expression)
    return text if binding > outer_binding else f"({text})"
