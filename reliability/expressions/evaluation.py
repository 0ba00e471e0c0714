"""The values of formulas, for one time or many and for one trial or many."""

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
    With it, such a value is moved to the nearest limit and its place noted in `clipped`.
    """

    def __init__(
        self,
        parameters: Mapping[str, Value],
        time: Numbers,
        *,
        draw: Draw | None = None,
        overrides: Mapping[Place, Numbers] | None = None,
    ) -> None:
        self.time = time
        self.draw = draw
        self.overrides = overrides or {}
        self.clipped: dict[Place, int] = {}
        self.parameters: dict[str, Numbers] = {}
        for name in dependencies_first(parameters):
            self.parameters[name] = self._raw(parameters[name], ("parameter", name))

    def value(self, value: Value, place: Place, measure: Measure) -> Any:
        """Raises InputError if the value is not a finite one of its measure."""
        if not isinstance(value, str) and place not in self.overrides:
            return value
        result = self._raw(value, place)
        if not np.isfinite(result).all():
            raise InputError(
                f"{describe_place(place)} has no finite value: check `{value}` for a division "
                "by 0, or for arguments that its functions do not take"
            )
        limited = np.clip(result, *measure.limits)
        if outside := np.count_nonzero(limited != result):
            if self.draw is None:
                worst = np.ravel(result)[np.argmax(np.abs(limited - result))]
                raise InputError(
                    f"{describe_place(place)} comes to {worst:.6g}, which is not "
                    f"{measure.dimension.name}{measure.describe_limits()}"
                )
            self.clipped[place] = int(outside)
        return limited

    def _raw(self, value: Value, place: Place) -> Numbers:
        if place in self.overrides:
            return self.overrides[place]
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
                return np.asarray(self.time, np.float64)
            case Call(function, parts):
                arguments = [self._compute(part, place, drawn) for part in parts]
                if function in FUNCTIONS:
                    return FUNCTIONS[function].compute(*arguments)
                if self.draw is None:
                    return DISTRIBUTIONS[function].mean(*arguments)
                drawn[0] += 1
                return self.draw(place, drawn[0], function, arguments)
