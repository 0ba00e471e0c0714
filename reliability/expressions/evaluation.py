"""The values of formulas, for one time or many and for one trial or many."""

import math
from collections.abc import Callable, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter
from typing import Any

import numpy as np

from analyses.kinds.errors import InputError
from reliability.expressions.distributions import DISTRIBUTIONS
from reliability.expressions.functions import FUNCTIONS
from reliability.expressions.parser import parse
from reliability.expressions.syntax import Call, Constant, Expression, Name, Time
from reliability.expressions.values import Measure, Value, parts_of_value
from reliability.laws import Numbers

# What a value belongs to, such as ("parameter", "lambda") or ("event", "Pump", "rate").
Place = tuple[str, ...]
# Gives the value of a distribution, from its place, its number there, its name and arguments.
# It must give the same again when asked again, or a shared value would be drawn twice.
Draw = Callable[[Place, int, str, Sequence[Any]], Numbers]


def names_in(value: Value | None) -> list[str]:
    return [part.name for part in parts_of_value(value) if isinstance(part, Name)]


def dependencies_first(parameters: Mapping[str, Value]) -> list[str]:
    """Order parameters so that each follows those it uses. Raises ValueError on a cycle."""
    uses = {name: names_in(value) for name, value in parameters.items()}
    try:
        return [name for name in TopologicalSorter(uses).static_order() if name in parameters]
    except CycleError as cycle:
        raise ValueError(
            "the parameters form a cycle: " + " -> ".join(cycle.args[1][::-1])
        ) from None


def describe_place(place: Place) -> str:
    owner = f"{place[0]} '{place[1]}'"
    return f"the {place[2].replace('_', ' ')} of {owner}" if place[2:] else owner


class Evaluator:
    """Times, draws and overrides may be arrays; they broadcast against each other.

    Without `draw`, a distribution stands for its mean, and a value out of range is an error.
    With it, such a value is moved to the nearest limit and marked under its place in `clipped`.
    A parameter is held to a range only if `measures` gives it one.
    """

    def __init__(
        self,
        parameters: Mapping[str, Value],
        time: Numbers,
        *,
        draw: Draw | None = None,
        overrides: Mapping[Place, Numbers] | None = None,
        measures: Mapping[str, Measure] | None = None,
    ) -> None:
        self.time = time
        self.draw = draw
        self.overrides = overrides or {}
        self.clipped: dict[Place, Any] = {}
        self.parameters: dict[str, Numbers] = {}
        for name in dependencies_first(parameters):
            value, place = parameters[name], ("parameter", name)
            measure = (measures or {}).get(name, Measure.NUMBER)
            if measure is Measure.NUMBER:
                self.parameters[name] = self._raw(value, place)
            else:
                self.parameters[name] = self.value(value, place, measure)

    def value(self, value: Value, place: Place, measure: Measure) -> Any:
        """Raises InputError if the value is not a finite one of its measure."""
        if not isinstance(value, str) and place not in self.overrides:
            return np.float64(value)
        result: Any = self._raw(value, place)
        lowest, highest = result.min(), result.max()
        if not (math.isfinite(lowest) and math.isfinite(highest)):
            when = "" if self.draw is None else " in some trials"
            raise InputError(
                f"{describe_place(place)} has no finite value{when}: check `{value}` for a "
                "division by 0, or for arguments that its functions do not take"
            )
        floor, ceiling = measure.limits
        if floor <= lowest and highest <= ceiling:
            return result
        if self.draw is None:
            raise InputError(
                f"{describe_place(place)} comes to {lowest if lowest < floor else highest:.6g}, "
                f"which is not {measure.dimension.name}{measure.describe_limits()}"
            )
        limited = np.clip(result, floor, ceiling)
        self.clipped[place] = limited != result
        return limited

    def _raw(self, value: Value, place: Place) -> Numbers:
        if place in self.overrides:
            return np.asarray(self.overrides[place], np.float64)
        if not isinstance(value, str):
            return np.float64(value)
        with np.errstate(all="ignore"):
            result: Numbers = self._compute(parse(value), place, [0])
        return result

    def _compute(self, expression: Expression, place: Place, drawn: list[int]) -> Any:
        match expression:
            case Constant(value):
                return np.float64(value)
            case Name(name):
                return self.parameters[name]
            case Time():
                return self._now()
            case Call(function, parts):
                arguments = [self._compute(part, place, drawn) for part in parts]
                drawn[0] += function in DISTRIBUTIONS
                return self._call(function, arguments, place, drawn[0])

    def _now(self) -> Any:
        return np.asarray(self.time, np.float64)

    def _call(self, function: str, arguments: Sequence[Any], place: Place, number: int) -> Any:
        if function in FUNCTIONS:
            return FUNCTIONS[function].compute(*arguments)
        if self.draw is None:
            return DISTRIBUTIONS[function].mean(*arguments)
        return np.asarray(self.draw(place, number, function, arguments))
