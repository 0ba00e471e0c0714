"""The importance measures of every event."""

import math
from collections.abc import Sequence

import numpy as np

from analyses.kinds.numbers import SMALLEST_SHOWN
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
    of_event: Sequence[float],
    unions: tuple[Floats, Flags] | None,
    memory: Memory,
) -> list[Importance]:
    top, forest = probabilities.top, diagrams.forest
    conditionals = conditional_probabilities(forest, probabilities, memory).tolist()
    level_of = {event: level for level, event in enumerate(forest.variables.tolist()) if event >= 0}
    rests, exact = (unions[0].tolist(), unions[1].tolist()) if unions else ([], [])
    rated = []
    for event, probability in enumerate(of_event):
        level = level_of.get(event)
        # The top does not depend on an event that simplification has removed.
        if_occurs, if_absent, birnbaum = (top, top, 0.0) if level is None else conditionals[level]
        rest = None if unions is None else 0.0 if level is None else rests[level]
        is_exact = unions is None or level is None or exact[level]
        if rest and diagrams.coherent:
            # A cut set that occurs makes the top occur.
            rest = min(rest, if_occurs)
        rated.append(_measures(top, probability, if_occurs, if_absent, birnbaum, rest, is_exact))
    return rated


def _measures(
    top: float,
    probability: float,
    if_occurs: float,
    if_absent: float,
    birnbaum: float,
    rest: float | None,
    rest_is_exact: bool,
) -> Importance:
    if top < SMALLEST_SHOWN:
        return Importance(birnbaum=birnbaum)
    return Importance(
        birnbaum=birnbaum,
        criticality=birnbaum * probability / top,
        fussell_vesely=None if rest is None else probability * rest / top,
        fussell_vesely_exact=rest_is_exact,
        diagnostic=min(probability * if_occurs / top, 1),
        raw=if_occurs / top,
        rrw=top / if_absent if if_absent else math.inf,
    )
