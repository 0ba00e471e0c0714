"""Definitions of basic and house events."""

from typing import Any

from faulttrees.formats.openpsa import elements
from faulttrees.formats.openpsa.expressions import ExpressionReader, value_of
from faulttrees.formats.openpsa.names import Definition
from faulttrees.formats.openpsa.reading import Opened, Reading, build
from faulttrees.formats.xml import Element
from faulttrees.model import events as models
from faulttrees.model.events import Event, EventType, FailureModel, HouseModel
from reliability.expressions.evaluation import names_in
from reliability.expressions.syntax import (
    TIME_WORD,
    Call,
    Constant,
    Expression,
    Name,
    Time,
    parts_of,
)

TYPE_OF_FLAVOR = {
    "basic": EventType.BASIC,
    "undeveloped": EventType.UNDEVELOPED,
    "dormant": EventType.DORMANT,
    "conditional": EventType.CONDITIONING,
}
# By function and number of arguments before the time: the model, and the field of each argument.
_LAWS: dict[tuple[str, int], tuple[str, tuple[str, ...]]] = {
    ("exponential", 1): ("rate", ("rate",)),
    ("weibull", 3): ("weibull", ("scale", "shape", "location")),
    ("glm", 3): ("monitored", ("initial_probability", "rate", "repair_rate")),
    ("periodic_test", 3): ("tested", ("rate", "interval", "first_test")),
    ("periodic_test", 4): ("tested", ("rate", "repair_rate", "interval", "first_test")),
}
_MODELS: dict[str, Any] = {
    "fixed": models.FixedModel,
    "formula": models.FormulaModel,
    "rate": models.RateModel,
    "weibull": models.WeibullModel,
    "monitored": models.MonitoredModel,
    "tested": models.TestedModel,
}


def read_event(reading: Reading, definition: Definition) -> None:
    element, name = definition.element, definition.name
    elements.expect(element, "name", "role")
    is_house = definition.kind == "house-event"
    opened = reading.open(element, () if is_house else TYPE_OF_FLAVOR)
    if len(opened.body) > 1:
        raise opened.body[1].error(f"event '{name}' has more than one value")
    value = opened.body[0] if opened.body else None
    if is_house:
        event = Event(type=EventType.HOUSE, model=_house_model(value), **opened.wording)
    else:
        model = None
        if value is not None:
            expression = ExpressionReader(reading, definition, f"event '{name}'").read(value)
            model = failure_model(reading, expression, value, f"'{name}'")
        exact = reading.note(opened, Event, fits=lambda note: _may_replace(note, model))
        event = basic_event(opened, exact.model if exact else model)
    reading.library.events[name] = event
    reading.keep_name("nodes", name, opened)


def _may_replace(note: Event, standard: models.EventModel | None) -> bool:
    """Not if a name in it now means another parameter, as after a move into a component."""
    return note.type is EventType.BASIC and _parameters_in(standard) <= _parameters_in(note.model)


def _parameters_in(model: models.EventModel | None) -> set[str]:
    return {name for _, value, _ in model.values() for name in names_in(value)} if model else set()


def basic_event(opened: Opened, model: models.EventModel | None) -> Event:
    return Event(type=TYPE_OF_FLAVOR[opened.flavor or "basic"], model=model, **opened.wording)


def _house_model(value: Element | None) -> HouseModel:
    if value is not None and value.tag not in ("constant", "bool"):
        raise elements.unsupported(value, "<constant> in a house event")
    # The format makes a house event without a value false.
    return HouseModel(type="house", state=value is not None and elements.boolean(value))


def failure_model(
    reading: Reading, expression: Expression, element: Element, subject: str
) -> FailureModel:
    if isinstance(expression, Constant) and not 0 <= expression.value <= 1:
        raise element.error(f"the probability of {subject} is {expression.value!r}, outside 0 to 1")
    fields = model_fields(_with_plain_time(reading, expression), reading.timed_parameters)
    model: FailureModel = build(_MODELS[str(fields["type"])], element, subject, **fields)
    return model


def _with_plain_time(reading: Reading, expression: Expression) -> Expression:
    """A law stays a law if it gets the mission time through a parameter."""
    match expression:
        case Call(function, (*figures, Name(name))) if (function, len(figures)) in _LAWS:
            if reading.library.parameters[name].value == TIME_WORD:
                return Call(function, (*figures, Time()))
    return expression


def model_fields(expression: Expression, timed_parameters: set[str]) -> dict[str, float | str]:
    """Choose the event model that says the most about an expression."""

    def uses_time(whole: Expression) -> bool:
        return any(
            isinstance(part, Time) or (isinstance(part, Name) and part.name in timed_parameters)
            for part in parts_of(whole)
        )

    if isinstance(expression, Call) and expression.arguments[-1:] == (Time(),):
        figures = expression.arguments[:-1]
        law = _LAWS.get((expression.function, len(figures)))
        if law and not any(map(uses_time, figures)):
            return {"type": law[0], **dict(zip(law[1], map(value_of, figures), strict=True))}
    kind = "formula" if uses_time(expression) else "fixed"
    return {"type": kind, "probability": value_of(expression)}
