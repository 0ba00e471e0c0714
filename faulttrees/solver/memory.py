"""Keeps the solver's arrays within a run's memory budget."""

import math
import weakref
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from analyses.kinds.control import Control


class Memory:
    """Hands out arrays, and counts each until it is freed."""

    def __init__(self, control: Control) -> None:
        self.control = control
        self.used = 0
        self.activity = "solving"
        self._span = (0.0, 0.0)

    @property
    def free(self) -> int:
        return self.control.memory_bytes - self.used

    def begin(self, activity: str, progress: float, until: float = 0) -> None:
        """Name what is under way, for the progress display and for a budget message."""
        self.activity, self._span = activity, (progress, max(progress, until))
        self.advance(0)

    def advance(self, share: float) -> None:
        """Report how much of the activity is done."""
        start, end = self._span
        self.control.report(self.activity.capitalize(), start + share * (end - start))

    def zeros(self, shape: int | tuple[int, ...], dtype: DTypeLike = np.float64) -> NDArray[Any]:
        count = math.prod(shape) if isinstance(shape, tuple) else shape
        size = count * np.dtype(dtype).itemsize
        if size > self.free:
            raise self.control.out_of_memory(self.activity)
        array = np.zeros(shape, dtype)
        self.used += size
        weakref.finalize(array, self._release, size)
        return array

    def _release(self, size: int) -> None:
        self.used -= size
