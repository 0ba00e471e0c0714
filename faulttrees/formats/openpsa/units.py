"""Open-PSA's units that are not hours, and uses of them that leave the meaning unclear."""

import math
from collections.abc import Callable

from analyses.kinds.quantities import HOURS_PER_YEAR
from faulttrees.formats.xml import Element
from reliability.expressions.syntax import Call, Constant, Name, parts_of

# For each, the operation that leads to hours, the one that leads back, and their operand.
CONVERSIONS = {
    "years": ("mul", "div", HOURS_PER_YEAR),
    "years-1": ("div", "mul", HOURS_PER_YEAR),
    "fit": ("div", "mul", 1e9),
}
# The arguments of each law that are times or rates, besides the last.
_TIMES_AND_RATES = {
    "exponential": (0,),
    "weibull": (0, 2),
    "glm": (1, 2),
    "periodic_test": (0, 1, 2, 3),
}
# Wide enough for a year of 8766 hours.
_SAME_FACTOR = 1e-3


def unit_of(element: Element) -> str:
    return element.attributes.get("unit", "").strip()


def unit_doubt(call: Call, unit_of_parameter: Callable[[str], str]) -> str | None:
    """Say why converting a parameter in this call could change what its author meant."""
    names = (part.name for part in parts_of(call) if isinstance(part, Name))
    name = next((name for name in names if unit_of_parameter(name) in CONVERSIONS), None)
    if name is None:
        return None
    unit, arguments = unit_of_parameter(name), call.arguments
    if call.function in ("mul", "div"):
        factor = CONVERSIONS[unit][2]
        for value in (each.value for each in arguments if isinstance(each, Constant)):
            if any(math.isclose(value, f, rel_tol=_SAME_FACTOR) for f in (factor, 1 / factor)):
                return f"'{name}' is converted from {unit}, and {value:g} would convert it again"
    if unit != "fit" and call.function in _TIMES_AND_RATES:
        for each in (arguments[index] for index in (*_TIMES_AND_RATES[call.function], -1)):
            if isinstance(each, Constant) and each.value:
                return f"'{name}' is in {unit}, so {each.value:g} may be in years or in hours"
    return None
