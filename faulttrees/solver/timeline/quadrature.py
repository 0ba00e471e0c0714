"""Adaptive Clenshaw-Curtis integration, of many panels and cases side by side.

The rule has nodes at both ends of a panel. So it notices a layer next to a test, however thin,
where a Gauss rule would step over it and report no error.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.polynomial import chebyshev

from faulttrees.solver.kernels.compilation import Flags, Floats, Longs
from faulttrees.solver.timeline.pieces import BYTES_PER_PANEL, Panels
from faulttrees.solver.timeline.system import System
from reliability.laws import ROUNDING

TOLERANCE = 1e-8
# An estimate above this is worth a warning.
NOTABLE_ERROR = 1e-6
_DEGREE = 12
# A jump of unknown time is closed in on until it costs this share of the tolerance.
_LEAST_SHARE = 1e-6
_NARROWEST = 200 * ROUNDING
_NEGLIGIBLE = 1e-300
_MOST_ROUNDS = 200
_MOST_EXTRAPOLATED = 1e-3
# Noise never converges, and doubles the panels of its case with each round.
_MOST_GROWTH, _MOST_SPARE_PANELS = 32, 50_000

_POINTS = chebyshev.chebpts2(_DEGREE + 1)
NODES = (_POINTS + 1) / 2
TO_COEFFICIENTS = np.linalg.inv(chebyshev.chebvander(_POINTS, _DEGREE))
WEIGHTS = np.array([0 if k % 2 else 1 / (1 - k * k) for k in range(_DEGREE + 1)]) @ TO_COEFFICIENTS
_TO_SLOPES = chebyshev.chebvander(_POINTS, _DEGREE - 1) @ chebyshev.chebder(TO_COEFFICIENTS, scl=2)

# From times by node and panel, and each panel's case, to values by integrand, node and panel.
Integrand = Callable[[Floats, Longs], Floats]
# Hears of each batch right after its evaluation: panels, values, integrals and which are final.
Observer = Callable[[Panels, Floats, Floats, Flags], None]


class Integrals(NamedTuple):
    """By integrand and case."""

    values: Floats
    errors: Floats

    @property
    def relative_error(self) -> float:
        return float(np.max(self.errors / np.maximum(self.values, _NEGLIGIBLE / TOLERANCE)))


def node_times(start: Floats, end: Floats) -> Floats:
    """The ends are moved just inside, to get the limits from within at a jump."""
    width = end - start
    times: Floats = start + NODES[:, None] * width
    times[0] = start + np.minimum(np.maximum(4 * ROUNDING * start, 1e-18 * width), width / 2)
    times[-1] = end - np.minimum(4 * ROUNDING * end, width / 2)
    return times


def weighted_sum(weights: Floats, values: Floats) -> Floats:
    """Sum over the nodes. A matrix product would round by a panel's place in its batch."""
    total = np.zeros(values[..., 0, :].shape)
    for node, weight in enumerate(weights):
        total += weight * values[..., node, :]
    return total


def _apply_rule(start: Floats, end: Floats, times: Floats, values: Floats) -> tuple[Floats, Floats]:
    """Return the integrals and their errors: the width times the last two coefficients."""
    width, values = end - start, values.copy()
    # Late in a mission of very many tests, the move of the ends would itself show as an error.
    for node, true_time in ((0, start), (-1, end)):
        moved = (times[node] - true_time) / width
        slope = weighted_sum(_TO_SLOPES[node], values)
        values[:, node] -= slope * np.where(abs(moved) < _MOST_EXTRAPOLATED, moved, 0)
    last_two = (abs(weighted_sum(row, values)) for row in TO_COEFFICIENTS[-2:])
    return width * np.maximum(weighted_sum(WEIGHTS, values), 0), width * sum(last_two)


def integrate(
    system: System,
    integrand: Integrand,
    panels: Panels,
    *,
    count: int = 1,
    observer: Observer | None = None,
    progress: Callable[[float], None] | None = None,
) -> Integrals:
    """Integrate `count` functions that are never negative.

    A panel is halved until its error is within the tolerance of its own integral, or of its
    share of the whole. No case has any influence on another.
    """
    case_count, horizon = int(panels.case[-1]) + 1, panels.end[-1]
    done = Integrals(np.zeros((count, case_count)), np.zeros((count, case_count)))
    at_least = np.zeros((count, case_count))
    allowed = _MOST_GROWTH * np.bincount(panels.case) + _MOST_SPARE_PANELS
    step = max(1, system.capacity // len(NODES))
    for round_number in range(_MOST_ROUNDS + 1):
        gives_up = np.bincount(panels.case, minlength=case_count) > allowed
        gives_up |= round_number == _MOST_ROUNDS
        pending, is_final = np.zeros_like(at_least), np.zeros(len(panels.case), bool)
        for first in range(0, len(is_final), step):
            if progress:
                progress(1 - 0.7 ** (round_number + first / len(is_final)))
            case, start, end = panels.part(slice(first, first + step))
            times, width = node_times(start, end), end - start
            values = integrand(times, case)
            areas, errors = _apply_rule(start, end, times, values)
            share = at_least[:, case] * np.maximum(width / horizon, _LEAST_SHARE)
            final = (errors <= TOLERANCE * np.maximum(areas, share) + _NEGLIGIBLE).all(axis=0)
            final |= gives_up[case] | (width < _NARROWEST * end)
            for row in range(count):
                np.add.at(done.values[row], case, areas[row] * final)
                np.add.at(done.errors[row], case, errors[row] * final)
                np.add.at(pending[row], case, np.maximum(areas[row] - errors[row], 0) * ~final)
            is_final[first : first + step] = final
            if observer:
                observer(Panels(case, start, end), values, areas, final)
        if is_final.all():
            break
        at_least = done.values + pending
        panels = _halves(panels.part(~is_final))
        if len(panels.case) * BYTES_PER_PANEL > system.memory.free:
            raise system.memory.control.out_of_memory(system.memory.activity)
    return done


def _halves(panels: Panels) -> Panels:
    middle = (panels.start + panels.end) / 2
    return Panels(
        np.repeat(panels.case, 2),
        np.column_stack([panels.start, middle]).ravel(),
        np.column_stack([middle, panels.end]).ravel(),
    )


def error_warnings(relative_error: float) -> list[str]:
    if relative_error <= NOTABLE_ERROR:
        return []
    return [f"The integral did not settle: its error may be {relative_error:.0e} of its value."]
