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

    def out_of_memory(self, activity: str) -> BudgetExceededError:
        return BudgetExceededError(
            f"Stopped at the memory budget of {self.memory_mb} MB while {activity}. "
            "Solve a part of the model, or raise the budget: --memory on the command line, "
            "TOPEVENT_RUN_MEMORY_MB on a server."
        )
