"""The functions that a formula may call. Outside its domain a function gives NaN."""

import math
from collections.abc import Callable, Container
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np

from reliability import laws
from reliability.periodic_tests import ImperfectTest

_ONE_OR_MORE = range(1, 2**31)


@dataclass(frozen=True)
class Function:
    argument_counts: Container[int]
    compute: Callable[..., Any]
    # How it is called, for help and for error messages.
    usage: str


def _fold(operation: Callable[[Any, Any], Any]) -> Callable[..., Any]:
    return lambda *operands: reduce(operation, operands)


def _truth(test: Callable[..., Any]) -> Callable[..., Any]:
    return lambda *operands: within(test(*operands), *(~np.isnan(each) for each in operands))


def within(value: Any, *conditions: Any) -> Any:
    """Return the value where all conditions hold, and NaN elsewhere."""
    return np.where(reduce(np.logical_and, conditions), value, np.nan)


def _switch(*cases: Any) -> Any:
    result = cases[-1]
    for condition, value in zip(cases[-3::-2], cases[-2::-2], strict=True):
        result = within(np.where(condition != 0, value, result), ~np.isnan(condition))
    return result


def _exponential(rate: Any, time: Any) -> Any:
    return within(laws.from_hazard(rate * time)[0], rate >= 0, time >= 0)


def _weibull(scale: Any, shape: Any, location: Any, time: Any) -> Any:
    failed = laws.from_hazard(laws.weibull_hazard(scale, shape, location, time))[0]
    return within(failed, scale > 0, shape > 0, location >= 0, time >= 0)


def _glm(initial: Any, rate: Any, repair_rate: Any, time: Any) -> Any:
    failed = laws.monitored(rate, repair_rate, initial, time)[0]
    return within(failed, initial >= 0, initial <= 1, rate >= 0, repair_rate >= 0, time >= 0)


def _imperfect_test(*arguments: Any) -> Any:
    test = ImperfectTest(*arguments[:-1])
    probabilities = test.failure_by_test, test.detection, test.bad_restart
    return within(
        test.unavailability(arguments[-1]),
        test.interval > 0,
        test.duration <= test.interval,
        *(argument >= 0 for argument in arguments),
        *(probability <= 1 for probability in probabilities),
    )


def _periodic_test(*arguments: Any) -> Any:
    if len(arguments) == 11:
        return _imperfect_test(*arguments)
    forms: dict[int, Callable[..., laws.State]] = {4: laws.tested, 5: laws.tested_and_repaired}
    interval = arguments[-3]
    failed = forms[len(arguments)](*arguments)[0]
    return within(failed, interval > 0, *(argument >= 0 for argument in arguments))


_UNARY: dict[str, Callable[..., Any]] = {
    "neg": np.negative,
    "abs": np.abs,
    "sqrt": np.sqrt,
    "exp": np.exp,
    "log": np.log,
    "log10": np.log10,
    "ceil": np.ceil,
    "floor": np.floor,
    "sin": np.sin,
    "cos": np.cos,
    "tan": np.tan,
    "asin": np.arcsin,
    "acos": np.arccos,
    "atan": np.arctan,
    "sinh": np.sinh,
    "cosh": np.cosh,
    "tanh": np.tanh,
    "not": _truth(np.logical_not),
}
_BINARY: dict[str, Callable[..., Any]] = {
    "pow": np.power,
    "mod": np.fmod,
    "eq": _truth(np.equal),
    "df": _truth(np.not_equal),
    "lt": _truth(np.less),
    "gt": _truth(np.greater),
    "leq": _truth(np.less_equal),
    "geq": _truth(np.greater_equal),
}
_VARIADIC = {
    "add": _fold(np.add),
    "sub": _fold(np.subtract),
    "mul": _fold(np.multiply),
    "div": _fold(np.divide),
    "min": _fold(np.minimum),
    "max": _fold(np.maximum),
    "mean": lambda *operands: sum(operands) / len(operands),
    "and": _truth(lambda *operands: reduce(np.logical_and, operands, True)),
    "or": _truth(lambda *operands: reduce(np.logical_or, operands, False)),
}

FUNCTIONS: dict[str, Function] = {
    **{name: Function((1,), compute, f"{name}(x)") for name, compute in _UNARY.items()},
    **{name: Function((2,), compute, f"{name}(x, y)") for name, compute in _BINARY.items()},
    **{name: Function(_ONE_OR_MORE, f, f"{name}(x, ...)") for name, f in _VARIADIC.items()},
    "pi": Function((0,), lambda: np.float64(math.pi), "pi()"),
    "ite": Function((3,), _switch, "ite(condition, then, otherwise)"),
    "switch": Function(_ONE_OR_MORE[::2], _switch, "switch(condition, value, ..., otherwise)"),
    "exponential": Function((2,), _exponential, "exponential(rate, time)"),
    "weibull": Function((4,), _weibull, "weibull(scale, shape, location, time)"),
    "glm": Function((4,), _glm, "glm(initial probability, rate, repair rate, time)"),
    "periodic_test": Function(
        (4, 5, 11),
        _periodic_test,
        "periodic_test(rate, [repair rate,] interval, first test, time) or periodic_test(rate, "
        "rate under test, repair rate, interval, first test, failure by the test, test duration, "
        "available during the test, detection probability, bad restart, time)",
    ),
}
