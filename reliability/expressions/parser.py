"""Text into a formula."""

import re
from functools import lru_cache
from typing import NamedTuple

from analyses.kinds.quantities import DURATION, RATE
from reliability.expressions.distributions import DISTRIBUTIONS
from reliability.expressions.functions import FUNCTIONS
from reliability.expressions.syntax import (
    NEGATION_BINDING,
    OPERATORS,
    PLAIN_NAME,
    TIME_WORD,
    Call,
    Constant,
    Expression,
    Name,
    Time,
)

# Bounds the recursion of all code that walks a formula.
MOST_NESTING = 100

_TOKEN = re.compile(
    r"\s*(?:(?P<number>(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]{1,3})?)"
    rf'|(?P<word>{PLAIN_NAME.pattern})|(?P<quoted>"(?:[^"]|"")+")|(?P<symbol>\S))'
)
_BY_SYMBOL = {symbol: (name, binding) for name, (symbol, binding) in OPERATORS.items()}


class _Token(NamedTuple):
    kind: str
    text: str
    start: int


@lru_cache(maxsize=1 << 14)
def parse(text: str) -> Expression:
    """Raises ValueError, which names the place and the cause."""
    parser = _Parser(text)
    expression, _ = parser.expression(0, 0)
    if parser.next.kind != "end":
        hint = "; write decimals with a point" if parser.next.text == "," else ""
        raise parser.error(f"expected an operator{hint}")
    return expression


class _Parser:
    """Precedence climbing. Each method returns a formula and its height."""

    def __init__(self, text: str) -> None:
        found = (
            _Token(kind, match[kind], match.start(kind))
            for match in _TOKEN.finditer(text.rstrip())
            if (kind := match.lastgroup)
        )
        self.pending = [*found, _Token("end", "", len(text))][::-1]

    @property
    def next(self) -> _Token:
        return self.pending[-1]

    def error(self, cause: str, token: _Token | None = None) -> ValueError:
        token = token or self.next
        place = f"'{token.text}', character {token.start + 1}" if token.text else "the end"
        return ValueError(f"the formula is not understood at {place}: {cause}")

    def take(self, symbol: str) -> bool:
        return self.next[:2] == ("symbol", symbol) and bool(self.pending.pop())

    def expression(self, outer_binding: int, depth: int) -> tuple[Expression, int]:
        if depth > MOST_NESTING:
            raise self.error("it is nested too deeply")
        left, height = self._operand(depth + 1)
        while self.next.text in _BY_SYMBOL and _BY_SYMBOL[self.next.text][1] > outer_binding:
            symbol, operands = self.next.text, [(left, height)]
            function, binding = _BY_SYMBOL[symbol]
            # A power binds to the right; the others join a whole run into one call.
            while self.take(symbol):
                operands.append(self.expression(binding - (function == "pow"), depth + 1))
            left, height = self._call(function, operands)
        return left, height

    def _call(self, function: str, parts: list[tuple[Expression, int]]) -> tuple[Expression, int]:
        height = 1 + max((height for _, height in parts), default=0)
        if height > MOST_NESTING:
            raise self.error("it is nested too deeply")
        return Call(function, tuple(part for part, _ in parts)), height

    def _operand(self, depth: int) -> tuple[Expression, int]:
        if self.take("-"):
            operand, height = self.expression(NEGATION_BINDING, depth)
            if isinstance(operand, Constant):
                return Constant(-operand.value), 0
            return self._call("neg", [(operand, height)])
        if self.take("("):
            inner = self.expression(0, depth)
            self._close()
            return inner
        if self.next.kind in ("symbol", "end"):
            raise self.error("expected a number, a parameter or a function")
        token = self.pending.pop()
        if token.kind == "number":
            return Constant(self._quantity(token)), 0
        if token.kind == "quoted":
            return Name(token.text[1:-1].replace('""', '"')), 0
        if self.take("("):
            return self._arguments(token, depth)
        return Time() if token.text == TIME_WORD else Name(token.text), 0

    def _quantity(self, number: _Token) -> float:
        """Read a number, and a unit of one word such as `FIT` or `months` if one follows."""
        unit = self.pending.pop().text if self.next.kind == "word" else ""
        dimension = RATE if unit.lower() in RATE.units else DURATION
        if unit and unit.lower() not in dimension.units:
            raise self.error(f"'{unit}' is no unit, so an operator is missing after it", number)
        value = dimension.read(f"{number.text} {unit}")
        if not isinstance(value, float) or value == float("inf"):
            raise self.error("the number is too large", number)
        return value

    def _arguments(self, name: _Token, depth: int) -> tuple[Expression, int]:
        function = name.text.lower()
        known = FUNCTIONS.get(function) or DISTRIBUTIONS.get(function)
        if known is None:
            raise self.error("there is no such function", name)
        arguments = [] if self.next.text == ")" else [self.expression(0, depth)]
        while self.take(","):
            arguments.append(self.expression(0, depth))
        self._close()
        if len(arguments) not in known.argument_counts:
            raise self.error(f"write it as {known.usage}", name)
        return self._call(function, arguments)

    def _close(self) -> None:
        if not self.take(")"):
            raise self.error("expected ')'")
