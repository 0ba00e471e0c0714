"""The importance measures of every event."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from analyses.kinds.numbers import SMALLEST_SHOWN
from faulttrees.model.figures import Behaviour
from faulttrees.model.results import Importance
from faulttrees.solver.diagrams import Diagrams
from faulttrees.solver.kernels import sensitivity
from faulttrees.solver.kernels.compilation import Flags, Floats
from faulttrees.solver.kernels.forest import Forest
from faulttrees.solver.kernels.sensitivity import Sensitivity
from faulttrees.solver.memory import Memory
from faulttrees.solver.probability import Probabilities


def conditional_probabilities(
    forest: Forest, probabilities: Probabilities, memory: Memory
) -> Floats:
    """Return Q1, Q0 and Birnbaum for each level."""
    level_count, node_count = len(forest.variables) + 1, len(forest.nodes)
    work = Sensitivity(
        of_level=memory.zeros((level_count, sensitivity.SENSITIVITY_SIZE)),
        reach=memory.zeros(node_count),
        skipping=memory.zeros(2 * level_count),
        pairs=memory.zeros((level_count, 2), np.int32),
        sums=memory.zeros(level_count),
        cached_pairs=memory.zeros(node_count + 1024, np.int64),
        cached_differences=memory.zeros(node_count + 1024),
        stop_flag=memory.control.stop_flag,
    )
    sensitivity.differentiate(forest, probabilities.of_level, probabilities.of_node, work)
    memory.control.raise_if_stopped()
    return work.of_level[:, : sensitivity.BIRNBAUM + 1]


def rate_events(
    diagrams: Diagrams,
    probabilities: Probabilities,
    behaviours: Sequence[Behaviour],
    unions: tuple[Floats, Flags] | None,
    memory: Memory,
) -> list[Importance]:
    top, variables = probabilities.top, diagrams.forest.variables
    is_event = np.append(variables >= 0, False)

    def by_event(of_level: NDArray[Any], unless_used: Any) -> Any:
        """The top does not depend on an event that simplification has removed."""
        values = np.full((len(behaviours), *of_level.shape[1:]), unless_used, of_level.dtype)
        values[variables[variables >= 0]] = of_level[is_event]
        return values

    conditionals = conditional_probabilities(diagrams.forest, probabilities, memory)
    if_occurs, if_absent, birnbaum = by_event(conditionals, (top, top, 0)).T
    measures = {"birnbaum": birnbaum}
    if top >= SMALLEST_SHOWN:
        occurs = np.array([behaviour.occurs for behaviour in behaviours], float)
        with np.errstate(divide="ignore", over="ignore"):
            measures |= {
                "criticality": birnbaum * occurs / top,
                "diagnostic": np.minimum(occurs * if_occurs / top, 1),
                "raw": if_occurs / top,
                "rrw": top / if_absent,
            }
        if unions is not None:
            # In a coherent tree, a cut set that occurs makes the top occur.
            rest = np.minimum(by_event(unions[0], 0), if_occurs if diagrams.coherent else 1)
            measures["fussell_vesely"] = occurs * rest / top
            measures["fussell_vesely_exact"] = by_event(unions[1], True)
    frequencies = [behaviour.frequency for behaviour in behaviours]
    if diagrams.coherent and all(frequency is not None for frequency in frequencies):
        contributions = birnbaum * np.array(frequencies, float)
        if total := math.fsum(contributions):
            measures["barlow_proschan"] = contributions / total
    rows = zip(*(column.tolist() for column in measures.values()), strict=True)
    return [Importance(**dict(zip(measures, row, strict=True))) for row in rows]
