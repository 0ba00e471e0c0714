"""Definitions of parameters. Their values are kept in hours."""

from faulttrees.formats.openpsa import elements
from faulttrees.formats.openpsa.expressions import ExpressionReader, value_of
from faulttrees.formats.openpsa.names import Definition
from faulttrees.formats.openpsa.reading import Reading, build
from faulttrees.formats.openpsa.units import CONVERSIONS, unit_of
from faulttrees.model.graph import CycleError, inputs_first
from faulttrees.model.parameters import Parameter
from faulttrees.model.wording import Attribute
from reliability.expressions.evaluation import names_in
from reliability.expressions.syntax import Call, Constant, Expression, Name
from reliability.expressions.values import Measure

UNIT_OF_MEASURE = {Measure.DURATION: "hours", Measure.RATE: "hours-1"}
_MEASURE_OF_UNIT = {
    **dict.fromkeys(("hours", "years"), Measure.DURATION),
    **dict.fromkeys(("hours-1", "years-1", "fit"), Measure.RATE),
    **dict.fromkeys(("bool", "int", "float", "demands"), Measure.NUMBER),
}


def read_parameter(reading: Reading, definition: Definition) -> None:
    element, unit = definition.element, _unit(definition)
    subject = f"parameter '{definition.name}'"
    elements.expect(element, "name", "role", "unit")
    if unit and unit not in _MEASURE_OF_UNIT:
        raise element.error(f"the unit '{unit}' is not one of {', '.join(_MEASURE_OF_UNIT)}")
    opened = reading.open(element)
    expression = ExpressionReader(reading, definition, subject).only_one(element, opened.body)
    if unit in CONVERSIONS:
        expression = _to_hours(_in_units_of_file(reading, expression), unit)
        reading.warn(
            element,
            f"{subject} is converted from {unit} to {UNIT_OF_MEASURE[_MEASURE_OF_UNIT[unit]]}. "
            "SCRAM does not convert it, so check that the model does not either",
        )
    measure, wording = _MEASURE_OF_UNIT.get(unit, Measure.NUMBER), dict(opened.wording)
    if unit and measure is Measure.NUMBER:
        wording["attributes"] += (Attribute(name="unit", value=unit),)
    standard = build(Parameter, element, subject, measure=measure, value=value_of(expression))
    used = set(names_in(standard.value))
    exact = reading.note(opened, Parameter, fits=lambda note: set(names_in(note.value)) == used)
    reading.library.parameters[definition.name] = (exact or standard).model_copy(update=wording)
    reading.keep_name("parameters", definition.name, opened)


def _unit(definition: Definition) -> str:
    return unit_of(definition.element)


def _to_hours(expression: Expression, unit: str) -> Expression:
    operation, _, factor = CONVERSIONS[unit]
    if isinstance(expression, Constant):
        value = expression.value
        return Constant(value * factor if operation == "mul" else value / factor)
    return Call(operation, (expression, Constant(factor)))


def _in_units_of_file(reading: Reading, expression: Expression) -> Expression:
    """Undo the conversion of the parameters used, or it would be applied twice."""
    match expression:
        case Name(name) if (unit := _unit(reading.parameters.definitions[name])) in CONVERSIONS:
            _, operation, factor = CONVERSIONS[unit]
            return Call(operation, (expression, Constant(factor)))
        case Call(function, arguments):
            return Call(function, tuple(_in_units_of_file(reading, each) for each in arguments))
    return expression


def check_dependencies(reading: Reading) -> None:
    definitions = reading.parameters.definitions
    uses = {name: names_in(each.value) for name, each in reading.library.parameters.items()}
    try:
        in_order = inputs_first(uses, uses)
    except CycleError as cycle:
        raise definitions[cycle.path[-2]].element.error(f"the parameters form a {cycle}") from None
    converted = {name for name in in_order if _unit(definitions[name]) in CONVERSIONS}
    derived: set[str] = set()
    for name in in_order:
        if name in converted and (unclear := derived.intersection(uses[name])):
            raise definitions[name].element.error(
                f"parameter '{name}' is in {_unit(definitions[name])}, but it is unclear whether "
                f"'{min(unclear)}', which it uses, is in hours; give all of them in hours"
            )
        if name not in converted and any(n in converted or n in derived for n in uses[name]):
            derived.add(name)
