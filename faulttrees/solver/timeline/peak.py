"""The highest unavailability of a mission, which need not lie at a test or at the end."""

import numpy as np
from numpy.polynomial import chebyshev

from faulttrees.solver.kernels.compilation import Floats
from faulttrees.solver.timeline.cases import Cases
from faulttrees.solver.timeline.quadrature import NODES, TO_COEFFICIENTS, node_times
from faulttrees.solver.timeline.system import System

_CANDIDATES = 8
_ZOOMS, _ZOOM_POINTS = 7, 15
_TO_FINE_GRID = chebyshev.chebvander(np.linspace(-1, 1, 97), len(NODES) - 1) @ TO_COEFFICIENTS
# Peaks closer than this are the same one, come again.
_TIE = 1e-9
_ROUNDING = 1e-15


class PeakSearch:
    """Keeps the panels whose interpolants rise highest, and then closes in on each."""

    def __init__(self) -> None:
        # Rows of the height, the start and the end.
        self._best = np.zeros((3, 0))
        self._first_highest = np.zeros((3, 0))

    def add(self, start: Floats, end: Floats, values: Floats) -> None:
        panels = np.stack([(_TO_FINE_GRID @ values).max(axis=0), start, end])
        both = np.hstack([self._best, panels])
        self._best = both[:, np.argsort(-both[0], kind="stable")[:_CANDIDATES]]
        both = np.hstack([self._first_highest, panels])
        tied = both[:, both[0] >= self._best[0, 0] * (1 - _TIE)]
        self._first_highest = tied[:, np.argsort(tied[1])[:1]]

    def find(self, system: System, cases: Cases) -> tuple[float, float]:
        """Return the peak and its time."""
        _, start, end = np.hstack([self._best, self._first_highest])
        # The start is taken just after a test, and the end itself is still before the next.
        inside, each = node_times(start, end)[0], np.arange(len(start))
        low, high = inside, end
        for _ in range(_ZOOMS):
            times = np.linspace(low, high, _ZOOM_POINTS)
            values = system.probability(cases, times, cases.all)
            best = (values >= values.max(axis=0) * (1 - _ROUNDING)).argmax(axis=0)
            low = times[np.maximum(best - 1, 0), each]
            high = times[np.minimum(best + 1, _ZOOM_POINTS - 1), each]
        heights, at = values[best, each], times[best, each]
        at = np.where(at == inside, start, at)
        return float(heights.max()), float(at[heights >= heights.max() * (1 - _TIE)].min())
