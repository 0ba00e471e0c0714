"""Definitions of basic and house events."""

from faulttrees.formats.openpsa import elements
from faulttrees.formats.openpsa.names import Definition
from faulttrees.formats.xml import Element
from faulttrees.model.events import Event, EventType, FixedModel, HouseModel, RateModel

_TYPE_OF_FLAVOR = {
    "basic": EventType.BASIC,
    "undeveloped": EventType.UNDEVELOPED,
    "dormant": EventType.DORMANT,
    "conditional": EventType.CONDITIONING,
}


def read_event(definition: Definition) -> Event:
    element = definition.element
    elements.expect(element, "name", "role")
    contents = elements.contents(element)
    if len(contents.body) > 1:
        raise contents.body[1].error(f"event '{definition.name}' has more than one value")
    value = contents.body[0] if contents.body else None
    if definition.kind == "house-event":
        return Event(
            type=EventType.HOUSE,
            model=_house_model(value),
            description=contents.description,
            attributes=contents.attributes,
        )
    flavor, attributes = contents.split_flavor(set(_TYPE_OF_FLAVOR))
    return Event(
        type=_TYPE_OF_FLAVOR[flavor or "basic"],
        model=value and _failure_model(value, definition.name),
        description=contents.description,
        attributes=attributes,
    )


def _house_model(value: Element | None) -> HouseModel:
    if value is not None and value.tag not in ("constant", "bool"):
        raise elements.unsupported(value, "<constant> in a house event")
    # The format makes a house event without a value false.
    return HouseModel(type="house", state=value is not None and elements.boolean(value))


def _failure_model(value: Element, name: str) -> FixedModel | RateModel:
    if value.tag == "exponential":
        return _rate_model(value, name)
    probability = _constant(value, "<float> or <exponential>")
    if not 0 <= probability <= 1:
        raise value.error(f"the probability of '{name}' is {probability!r}, outside 0 to 1")
    return FixedModel(type="fixed", probability=probability)


def _rate_model(exponential: Element, name: str) -> RateModel:
    elements.expect(exponential)
    if len(exponential.children) != 2:
        raise exponential.error("<exponential> takes a rate and a time")
    rate_element, time = exponential.children
    rate = _constant(rate_element, "<float> as the rate")
    if rate < 0:
        raise rate_element.error(f"the failure rate of '{name}' is negative: {rate!r}")
    if time.tag != "system-mission-time":
        raise elements.unsupported(time, "<system-mission-time>")
    elements.expect(time, children=False)
    return RateModel(type="rate", rate=rate)


def _constant(element: Element, expected: str) -> float:
    if element.tag == "bool":
        return float(elements.boolean(element))
    if element.tag not in ("float", "int"):
        raise elements.unsupported(element, expected)
    elements.expect(element, "value", children=False)
    return elements.number(element, "value")
