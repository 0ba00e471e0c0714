"""Formulas into Open-PSA expressions."""

from collections.abc import Iterable, Iterator

from faulttrees.formats.openpsa.expressions import FUNCTION_OF_TAG, is_whole_number
from faulttrees.formats.xml import Element
from faulttrees.formats.xml_writing import element
from reliability.expressions.distributions import DEFAULT_CONFIDENCE, DISTRIBUTIONS
from reliability.expressions.syntax import Call, Constant, Expression, Name, Time, parts_of
from reliability.expressions.values import Value, parts_of_value

_TAG_OF_FUNCTION = {function: tag for tag, function in FUNCTION_OF_TAG.items()}
_TAG_OF_FUNCTION["lognormal_log"] = _TAG_OF_FUNCTION["lognormal"]
_IDENTITY_OF_ONE = ("add", "sub", "mul", "div", "min", "max", "mean")


def write_expression(expression: Expression) -> Element:
    match expression:
        case Constant(value):
            return element("float", value=repr(float(value)))
        case Name(name):
            return element("parameter", name=name)
        case Time():
            return element("system-mission-time")
        case Call(function, arguments):
            return _call(function, [write_expression(argument) for argument in arguments])


def _call(function: str, parts: list[Element]) -> Element:
    # SCRAM wants two operands or more.
    if len(parts) == 1 and function in _IDENTITY_OF_ONE:
        return parts[0]
    if len(parts) == 1 and function in ("and", "or"):
        return element("df", parts[0], write_expression(Constant(0)))
    if function == "lognormal" and len(parts) == 2:
        parts.append(write_expression(Constant(DEFAULT_CONFIDENCE)))
    elif function == "switch":
        parts = [*_pairs("case", parts[:-1]), parts[-1]]
    elif function == "histogram":
        parts = [parts[0], *_pairs("bin", parts[1:])]
    return element(_TAG_OF_FUNCTION[function], *parts)


def _pairs(tag: str, parts: list[Element]) -> Iterator[Element]:
    return (element(tag, *pair) for pair in zip(parts[::2], parts[1::2], strict=True))


def differences(written: Iterable[Expression], given: Iterable[Value]) -> Iterator[str]:
    """Say where another program will take these expressions otherwise than we take the values."""
    parts = [part for expression in written for part in parts_of(expression)]
    originals = [part for value in given for part in parts_of_value(value)]
    if sum(map(_is_distribution, parts)) > sum(map(_is_distribution, originals)):
        yield (
            "repeats a distribution, which other programs will draw anew each time; the point "
            "value is the same. Make the distribution a parameter to have it drawn once"
        )
    moduli = (part for part in parts if isinstance(part, Call) and part.function == "mod")
    if not all(is_whole_number(argument) for call in moduli for argument in call.arguments):
        yield "uses mod, for which SCRAM cuts the arguments down to whole numbers"


def _is_distribution(part: Expression) -> bool:
    return isinstance(part, Call) and part.function in DISTRIBUTIONS


def has_distribution(expression: Expression) -> bool:
    return any(map(_is_distribution, parts_of(expression)))
