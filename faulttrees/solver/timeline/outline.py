"""Thins a curve for display, as its points come in."""

import numpy as np

from faulttrees.model.timeline import Curve
from faulttrees.solver.kernels.compilation import Floats, Longs

_STRIPS = 500
_MOST_WAITING = 50_000
_RANK, _TIME, _VALUE = range(3)


class Outline:
    """Keeps the first, lowest, highest and last point of each narrow strip of time.

    Drawn with a strip to a pixel, that looks like the whole curve, and no peak is lost.
    """

    def __init__(self, horizon: float) -> None:
        self._horizon = horizon
        self._parts = [np.zeros((3, 0))]
        self._waiting = 0

    def add(self, ranks: Floats, times: Floats, values: Floats) -> None:
        """Ranks are times too, but tell the two sides of a jump apart. NaN is left out."""
        self._parts.append(np.stack([ranks, times, values])[:, np.isfinite(values)])
        self._waiting += values.size
        if self._waiting > _MOST_WAITING:
            self._thin()

    def curve(self) -> Curve:
        points = self._thin()
        return Curve(time=points[_TIME].tolist(), value=points[_VALUE].tolist())

    def _thin(self) -> Floats:
        points = np.concatenate(self._parts, axis=1)
        points = points[:, np.argsort(points[_RANK], kind="stable")]
        if points.size:
            points = points[:, self._kept(points)]
        self._parts, self._waiting = [points], 0
        return points

    def _kept(self, points: Floats) -> Longs:
        # By the time and not the rank, so that both sides of a jump share a strip.
        strips = np.floor(points[_TIME] / self._horizon * _STRIPS)
        begins = np.diff(strips, prepend=-1) != 0
        firsts, strip = np.flatnonzero(begins), np.cumsum(begins) - 1
        kept = [firsts, np.append(firsts[1:], len(strips)) - 1]
        for extreme in (np.minimum, np.maximum):
            at = np.flatnonzero(points[_VALUE] == extreme.reduceat(points[_VALUE], firsts)[strip])
            kept.append(at[np.diff(strip[at], prepend=-1) != 0])
        return np.unique(np.concatenate(kept))
