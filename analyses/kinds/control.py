"""The link between a calculation and whoever supervises it."""

import numpy as np

from analyses.kinds.errors import BudgetExceededError, StoppedError

MEGABYTE = 1 << 20
# Leaves room under 2 GB for the interpreter, the model and the compiled kernels.
DEFAULT_MEMORY_MB = 1536


class Control:
    """Carries progress out of a calculation, and the memory budget and a stop request in."""

    def __init__(self, memory_mb: int = DEFAULT_MEMORY_MB) -> None:
        self.memory_mb = memory_mb
        self.stage = ""
        self.progress = 0.0
        # An array, so that compiled kernels can poll it while another thread sets it.
        self.stop_flag = np.zeros(1, np.int8)

    @property
    def memory_bytes(self) -> int:
        return self.memory_mb * MEGABYTE

    def stop(self) -> None:
        self.stop_flag[0] = 1

    def raise_if_stopped(self) -> None:
        if self.stop_flag[0]:
            raise StoppedError

    def report(self, stage: str, progress: float) -> None:
        """Say what is under way. Progress runs from 0 to 1 and never goes back."""
        self.raise_if_stopped()
        self.stage = stage
        self.progress = max(self.progress, progress)

    def part(self, index: int, count: int, label: str = "") -> "Control":
        """Return a control for one of several equal parts of the work."""
        return _Part(self, index, count, label)

    def out_of_memory(self, activity: str) -> BudgetExceededError:
        return BudgetExceededError(
            f"Stopped at the memory budget of {self.memory_mb} MB while {activity}. "
            "Solve a part of the model, or raise the budget: --memory on the command line, "
            "TOPEVENT_RUN_MEMORY_MB on a server."
        )


class _Part(Control):
    """Lets a calculation report from 0 to 1 within its share of the whole."""

    def __init__(self, whole: Control, index: int, count: int, label: str) -> None:
        super().__init__(whole.memory_mb)
        self.stop_flag = whole.stop_flag
        self._whole, self._index, self._count, self._label = whole, index, count, label

    def report(self, stage: str, progress: float) -> None:
        labelled = f"{stage}: {self._label}" if self._label else stage
        self._whole.report(labelled, (self._index + progress) / self._count)
