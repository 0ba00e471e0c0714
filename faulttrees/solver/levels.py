"""From figures by event to figures by level of a forest."""

from faulttrees.solver.kernels.compilation import Floats
from faulttrees.solver.kernels.forest import Forest


def place_events(forest: Forest, of_event: Floats, of_level: Floats) -> None:
    """Fill in the levels of events. Those of modules and of the top are left to the kernels."""
    is_event = forest.variables >= 0
    of_level[:-1][is_event] = of_event[forest.variables[is_event]]
