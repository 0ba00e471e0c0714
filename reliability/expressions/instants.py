"""When a formula of time jumps or bends, so that an integral can be cut there."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from reliability.expressions.evaluation import Evaluator, Place
from reliability.expressions.values import Value

_COMPARING = {"lt", "gt", "leq", "geq", "eq", "df", "min", "max"}
# These add no sudden change of their own to their arguments.
_GENTLE = {"add", "sub", "mul", "div", "neg", "mean", "and", "or", "not", "ite", "switch"}
_GENTLE_OF_A_CLOCK = {"exponential", "glm", "exp", "log", "log10", "sqrt", "pow"}


class Schedule(NamedTuple):
    """The instants first, first + interval and so on. Both may differ from case to case."""

    first: Any
    interval: Any = np.inf


@dataclass(frozen=True)
class _Clock:
    """The value start + slope * time; with a period, it runs through the same values again."""

    start: Any
    slope: Any
    period: Any = None


class _Varying:
    """A value that depends on time in any other way."""


class Tracer(Evaluator):
    """Follows `time` through formulas, and notes the instants at which something happens."""

    def __init__(self, parameters: Mapping[str, Value], like: Evaluator) -> None:
        self.schedules: list[Schedule] = []
        # False once a formula may change suddenly at instants that are not in the schedules.
        self.complete = True
        super().__init__(parameters, 0.0, draw=like.draw, overrides=like.overrides)

    def trace(self, value: Value, place: Place) -> None:
        self._raw(value, place)

    def _now(self) -> Any:
        return _Clock(np.float64(0), np.float64(1))

    def _call(self, function: str, arguments: Sequence[Any], place: Place, number: int) -> Any:
        timed = [each for each in arguments if isinstance(each, _Clock | _Varying)]
        if not timed:
            return super()._call(function, arguments, place, number)
        if len(timed) == 1 and isinstance(clock := timed[0], _Clock):
            if self._is_linear(function, clock, arguments):
                return self._linear(function, clock, arguments, place)
            if function == "mod" and arguments[0] is clock and clock.period is None:
                self._reaches(clock, 0, every=arguments[1])
                return _Clock(clock.start, clock.slope, np.abs(arguments[1] / clock.slope))
            if self._note(function, clock, arguments):
                return _Varying()
        # A divisor that comes near 0 makes a peak, however smoothly it does so.
        divides = function == "div" and any(each is one for each in arguments[1:] for one in timed)
        self.complete &= function in _GENTLE and not divides
        return _Varying()

    @staticmethod
    def _is_linear(function: str, clock: _Clock, arguments: Sequence[Any]) -> bool:
        is_dividend = function == "div" and arguments[0] is clock
        return is_dividend or function in ("add", "sub", "mul", "neg")

    def _linear(
        self, function: str, clock: _Clock, arguments: Sequence[Any], place: Place
    ) -> _Clock:
        shifts = function in ("add", "sub")
        starts = [clock.start if each is clock else each for each in arguments]
        slopes = [clock.slope if each is clock else 0 if shifts else each for each in arguments]
        start, slope = (self._call(function, parts, place, 0) for parts in (starts, slopes))
        return _Clock(start, slope, clock.period)

    def _note(self, function: str, clock: _Clock, arguments: Sequence[Any]) -> bool:
        """Return whether all sudden changes of this call are known."""
        is_last, runs_on = arguments[-1] is clock, clock.period is None
        if function in _COMPARING:
            for other in arguments:
                if other is not clock:
                    self._reaches(clock, other)
        elif function == "abs":
            self._reaches(clock, 0)
        elif function in ("floor", "ceil") and runs_on:
            self._reaches(clock, 0, every=1)
        elif function == "weibull" and is_last:
            scale, _, location, _ = arguments
            self._reaches(clock, location)
            self._reaches(clock, location + scale)
        elif function == "periodic_test" and is_last and runs_on:
            has_duration = len(arguments) > 5
            interval, first = arguments[3:5] if has_duration else arguments[-3:-1]
            self._reaches(clock, first, every=interval)
            if has_duration:
                self._reaches(clock, first + arguments[6], every=interval)
        else:
            return function in _GENTLE_OF_A_CLOCK
        return True

    def _reaches(self, clock: _Clock, value: Any, every: Any = None) -> None:
        first = (value - clock.start) / clock.slope
        period = clock.period if every is None else np.abs(every / clock.slope)
        self.schedules.append(
            Schedule(first) if period is None else Schedule(np.mod(first, period), period)
        )
