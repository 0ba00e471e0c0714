"""Events and parameters."""

from collections.abc import Iterable

from faulttrees.formats.openpsa.events import TYPE_OF_FLAVOR, model_fields
from faulttrees.formats.openpsa.expressions import value_of
from faulttrees.formats.openpsa.parameters import UNIT_OF_MEASURE
from faulttrees.formats.openpsa.writing.definitions import Writing, describe, exact_note
from faulttrees.formats.openpsa.writing.expressions import differences, write_expression
from faulttrees.formats.openpsa.writing.terms import term
from faulttrees.formats.xml import Element
from faulttrees.formats.xml_writing import element
from faulttrees.model.events import Event, EventModel, EventType, FixedModel, HouseModel
from reliability.expressions.syntax import Call, Expression, parts_of
from reliability.expressions.values import Measure, Value

_FLAVOR_OF_TYPE = {kind: flavor for flavor, kind in TYPE_OF_FLAVOR.items() if flavor != "basic"}


def constant(state: bool) -> Element:
    return element("constant", value="true" if state else "false")


def flavor_of(event_type: EventType) -> str | None:
    return _FLAVOR_OF_TYPE.get(event_type)


def write_event(writing: Writing, name: str) -> Element:
    event, own_name = writing.library.events[name], writing.own_name("nodes", name)
    model = event.model
    if isinstance(model, HouseModel):
        return describe(
            element("define-house-event", constant(model.state), name=name), event, own_name
        )
    definition, exact = element("define-basic-event", name=name), []
    if model is not None:
        probability = writing.laws.probability(model).expression
        definition.children.append(write_expression(probability))
        if not reads_back(writing, model):
            exact.append(exact_note(definition, Event(model=model)))
        tell_differences(writing, definition, f"event '{own_name}'", [probability], [model])
    return describe(definition, event, own_name, flavor=flavor_of(event.type), more_notes=exact)


def write_parameter(writing: Writing, name: str) -> Element:
    parameter, own_name = writing.library.parameters[name], writing.own_name("parameters", name)
    expression = term(parameter.value).expression
    definition = element("define-parameter", write_expression(expression), name=name)
    if unit := UNIT_OF_MEASURE.get(parameter.measure):
        definition.attributes["unit"] = unit
    is_plain = is_standard(parameter.value) and parameter.measure is not Measure.PROBABILITY
    exact = [] if is_plain else [exact_note(definition, parameter)]
    for difference in differences([expression], [parameter.value]):
        writing.caveat(definition, f"parameter '{own_name}' {difference}")
    return describe(definition, parameter, own_name, more_notes=exact)


def is_standard(value: Value) -> bool:
    """Whether reading its expression surely gives the very same text."""
    expression = term(value).expression
    calls = (part for part in parts_of(expression) if isinstance(part, Call))
    rewritten = any(
        len(call.arguments) == 1 or (call.function, len(call.arguments)) == ("lognormal", 3)
        for call in calls
    )
    return not rewritten and value_of(expression) == value


def reads_back(writing: Writing, model: EventModel) -> bool:
    fields = model_fields(writing.laws.probability(model).expression, writing.timed_parameters)
    stated = model.model_dump(exclude_defaults=True).keys()
    return (
        stated <= fields.keys()
        and all(getattr(model, name, None) == value for name, value in fields.items())
        and all(is_standard(value) for _, value, _ in model.values())
    )


def tell_differences(
    writing: Writing,
    definition: Element,
    subject: str,
    written: Iterable[Expression],
    models: list[EventModel],
    more_values: Iterable[Value] = (),
) -> None:
    values = [*more_values, *(value for model in models for _, value, _ in model.values())]
    found = list(differences(written, values))
    if any(isinstance(model, FixedModel) and model.frequency for model in models):
        found.append(
            "has a frequency, which other programs will not see; the probability is the same"
        )
    for difference in found:
        writing.caveat(definition, f"{subject} {difference}")
