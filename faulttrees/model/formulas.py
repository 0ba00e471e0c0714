"""Where a tree's figures are, and the checks on those that are formulas."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from faulttrees.model.common_cause import CommonCauseGroup
from faulttrees.model.events import Event, EventModel
from faulttrees.model.parameters import Parameter
from reliability.expressions.evaluation import Place, dependencies_first, describe_place, names_in
from reliability.expressions.parser import parse
from reliability.expressions.syntax import Name, Time
from reliability.expressions.values import Measure, Value, parts_of_value

GROUP = "common-cause group"


class PlacedValue(NamedTuple):
    place: Place
    value: Value
    measure: Measure
    may_use_time: bool = False


def value_key(place: Place) -> str:
    """Name a value as users do: a parameter by its name, any other like `Pump:rate`."""
    return ":".join(place[1:])


def factor_place(group: str, index: int) -> Place:
    return GROUP, group, f"factor_{index + 1}"


def placed_values(
    events: Mapping[str, Event], groups: Mapping[str, CommonCauseGroup]
) -> Iterator[PlacedValue]:
    for name, event in events.items():
        yield from _of_model(("event", name), event.model)
    for name, group in groups.items():
        yield from _of_model((GROUP, name), group.total)
        for index, factor in enumerate(group.factors):
            yield PlacedValue(factor_place(name, index), factor, Measure.PROBABILITY)


def _of_model(owner: Place, model: EventModel | None) -> Iterator[PlacedValue]:
    if model is not None:
        for field, value, measure in model.values():
            yield PlacedValue((*owner, field), value, measure, model.type == "formula")


def parameters_using_time(parameters: Mapping[str, Parameter]) -> set[str]:
    """Raises ValueError if the parameters form a cycle."""
    found: set[str] = set()
    for name in dependencies_first({name: each.value for name, each in parameters.items()}):
        if uses_time(parameters[name].value, found):
            found.add(name)
    return found


def uses_time(value: Value, timed_parameters: set[str]) -> bool:
    return any(
        isinstance(part, Time) or (isinstance(part, Name) and part.name in timed_parameters)
        for part in parts_of_value(value)
    )


def check_formulas(values: Iterable[PlacedValue], parameters: Mapping[str, Parameter]) -> None:
    """Raises ValueError, which names the place."""
    timed = parameters_using_time(parameters)
    own = (PlacedValue(("parameter", n), p.value, p.measure, True) for n, p in parameters.items())
    for place, value, measure, may_use_time in (*own, *values):
        if not isinstance(value, str):
            continue
        where = describe_place(place)
        for name in names_in(value):
            if name not in parameters:
                raise ValueError(f"{where} uses the parameter '{name}', which is not defined")
        if not may_use_time and uses_time(value, timed):
            raise ValueError(f"{where} depends on time, which only the model 'formula' may")
        if isinstance(whole := parse(value), Name):
            given = parameters[whole.name].measure
            if given != measure and Measure.NUMBER not in (given, measure):
                raise ValueError(f"{where} is a {measure}, but '{whole.name}' is a {given}")
