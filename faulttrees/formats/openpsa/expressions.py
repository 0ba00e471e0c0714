"""Open-PSA expressions into formulas."""

from contextlib import suppress

from faulttrees.formats.openpsa import elements
from faulttrees.formats.openpsa.names import Definition
from faulttrees.formats.openpsa.reading import Reading
from faulttrees.formats.openpsa.units import unit_doubt, unit_of
from faulttrees.formats.xml import Element
from reliability.expressions.distributions import DEFAULT_CONFIDENCE, DISTRIBUTIONS
from reliability.expressions.functions import FUNCTIONS
from reliability.expressions.parser import MOST_NESTING
from reliability.expressions.syntax import Call, Constant, Expression, Name, Time, write
from reliability.expressions.values import Measure, Value

_SAME_NAME = (
    *("neg", "add", "sub", "mul", "div", "pi", "abs", "acos", "asin", "atan", "cos", "cosh"),
    *("exp", "log", "log10", "mod", "pow", "sin", "sinh", "tan", "tanh", "sqrt", "ceil", "floor"),
    *("min", "max", "mean", "not", "and", "or", "eq", "df", "lt", "gt", "leq", "geq", "ite"),
    *("switch", "exponential", "histogram"),
)
FUNCTION_OF_TAG = {
    **{name: name for name in _SAME_NAME},
    **{f"{name}-deviate": name for name in ("uniform", "normal", "lognormal", "gamma", "beta")},
    "GLM": "glm",
    "Weibull": "weibull",
    "periodic-test": "periodic_test",
}
_REFUSED = {
    "extern-function": "it would run code from outside the model",
    "test-initiating-event": "it belongs to event trees",
    "test-functional-event": "it belongs to event trees",
}


def value_of(expression: Expression) -> Value:
    if isinstance(expression, Constant):
        return expression.value
    text = write(expression)
    # `2 / a` must stay a division by the parameter a, and not become twice a year.
    for measure in (Measure.RATE, Measure.NUMBER):
        with suppress(ValueError):
            measure.dimension.read(text)
            return f"({text})"
    return text


def is_whole_number(part: Expression) -> bool:
    return isinstance(part, Constant) and float(part.value).is_integer()


class ExpressionReader:
    """Reads the expressions of one definition."""

    def __init__(self, reading: Reading, definition: Definition, user: str) -> None:
        self.reading = reading
        self.scope = definition.scope
        self.user = user

    def only_one(self, parent: Element, children: list[Element]) -> Expression:
        if len(children) != 1:
            raise parent.error(f"<{parent.tag}> needs one expression, but has {len(children)}")
        return self.read(children[0])

    def read(self, element: Element, depth: int = 0) -> Expression:
        if depth > MOST_NESTING:
            raise element.error(f"the expression of {self.user} is nested too deeply")
        match element.tag:
            case "float" | "int":
                elements.expect(element, "value", children=False)
                read_number = elements.number if element.tag == "float" else elements.whole_number
                return Constant(float(read_number(element, "value")))
            case "bool":
                return Constant(float(elements.boolean(element)))
            case "parameter":
                return self._parameter(element)
            case "system-mission-time":
                elements.expect(element, "unit", children=False)
                if (unit := element.attributes.get("unit", "hours").strip()) != "hours":
                    raise element.error(f"the mission time is in hours, not in {unit}")
                return Time()
            case tag if tag in FUNCTION_OF_TAG:
                return self._call(element, depth)
            case tag if tag in _REFUSED:
                raise element.error(f"<{tag}> is not supported: {_REFUSED[tag]}")
        raise elements.unsupported(element, "an expression such as <float> or <parameter>")

    def _parameter(self, reference: Element) -> Name:
        elements.expect(reference, "name", "unit", children=False)
        target = self.reading.parameters.resolve(reference, self.scope, self.user)
        stated, defined = unit_of(reference), unit_of(target.element)
        if stated and stated != defined:
            raise reference.error(
                f"{self.user} takes '{target.name}' to be in {stated}, but line "
                f"{target.element.line} gives it {f'in {defined}' if defined else 'no unit'}"
            )
        return Name(target.name)

    def _call(self, element: Element, depth: int) -> Call:
        elements.expect(element)
        function = FUNCTION_OF_TAG[element.tag]
        arguments = tuple(self.read(part, depth + 1) for part in _arguments(element))
        if function == "lognormal" and len(arguments) == 2:
            function = "lognormal_log"
        known = FUNCTIONS.get(function) or DISTRIBUTIONS[function]
        if len(arguments) not in known.argument_counts:
            raise element.error(
                f"<{element.tag}> in {self.user} has {len(arguments)} arguments; "
                f"expected those of {known.usage}"
            )
        if function == "lognormal" and arguments[2] == Constant(DEFAULT_CONFIDENCE):
            arguments = arguments[:2]
        call = Call(function, arguments)
        if doubt := unit_doubt(call, self._unit_of):
            raise element.error(f"in {self.user}, {doubt}; give the parameter in hours")
        if function == "mod" and not all(map(is_whole_number, arguments)):
            note = f"{self.user} uses <mod>, for which SCRAM cuts the arguments to whole numbers"
            self.reading.warn(element, f"{note}; Topevent does not")
        return call

    def _unit_of(self, parameter: str) -> str:
        return unit_of(self.reading.parameters.definitions[parameter].element)


def _arguments(element: Element) -> list[Element]:
    children = element.children
    if element.tag == "switch":
        return [*_pairs(children[:-1], "case"), *children[-1:]]
    if element.tag == "histogram":
        return [*children[:1], *_pairs(children[1:], "bin")]
    return children


def _pairs(pairs: list[Element], tag: str) -> list[Element]:
    for pair in pairs:
        if pair.tag != tag:
            raise elements.unsupported(pair, f"<{tag}>")
        elements.expect(pair)
        if len(pair.children) != 2:
            raise pair.error(f"<{tag}> needs two expressions, but has {len(pair.children)}")
    return [part for pair in pairs for part in pair.children]
