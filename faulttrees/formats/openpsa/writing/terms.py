"""Arithmetic that builds formulas, and works out what is constant."""

import operator
from dataclasses import dataclass

from reliability.expressions.parser import parse
from reliability.expressions.syntax import Call, Constant, Expression, Time
from reliability.expressions.values import Value

_ON_NUMBERS = {
    "add": operator.add,
    "sub": operator.sub,
    "mul": operator.mul,
    "div": operator.truediv,
}


@dataclass(frozen=True)
class Term:
    expression: Expression

    def __add__(self, other: "Term | float") -> "Term":
        return _combine("add", self, term(other))

    def __sub__(self, other: "Term | float") -> "Term":
        return _combine("sub", self, term(other))

    def __rsub__(self, other: float) -> "Term":
        return term(other) - self

    def __mul__(self, other: "Term | float") -> "Term":
        return _combine("mul", self, term(other))

    def __truediv__(self, other: "Term | float") -> "Term":
        return _combine("div", self, term(other))

    __radd__ = __add__
    __rmul__ = __mul__


ZERO, ONE, TIME = Term(Constant(0.0)), Term(Constant(1.0)), Term(Time())


def term(value: Term | Value) -> Term:
    if isinstance(value, Term):
        return value
    return Term(parse(value) if isinstance(value, str) else Constant(float(value)))


def call(function: str, *arguments: Term | Value) -> Term:
    return Term(Call(function, tuple(term(argument).expression for argument in arguments)))


def _combine(operation: str, left: Term, right: Term) -> Term:
    first, second = left.expression, right.expression
    is_defined = (operation, right) != ("div", ZERO)
    if isinstance(first, Constant) and isinstance(second, Constant) and is_defined:
        return term(_ON_NUMBERS[operation](first.value, second.value))
    if operation == "mul" and ZERO in (left, right):
        return ZERO
    neutral = ONE if operation in ("mul", "div") else ZERO
    if right == neutral:
        return left
    if left == neutral and operation in ("add", "mul"):
        return right
    return call(operation, left, right)
