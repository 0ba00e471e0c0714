"""Variants of a tree's figures that are evaluated side by side: trials, or points of a sweep."""

from collections.abc import Mapping

import numpy as np

from faulttrees.model.figures import Figures
from faulttrees.model.scenario import Scenario
from faulttrees.solver.kernels.compilation import Flags, Longs
from reliability.expressions.evaluation import Draw, Place
from reliability.laws import Numbers


class Cases:
    """By itself, the tree as it is given. `chosen` holds a case's number for each column."""

    def __init__(self, scenario: Scenario, count: int = 1) -> None:
        self.scenario = scenario
        self.count = count
        self.all = np.arange(count)
        # The cases in which the value at a place was out of its range, at any time.
        self.clipped: dict[Place, Flags] = {}

    def draw(self, chosen: Longs) -> Draw | None:
        return None

    def overrides(self, chosen: Longs) -> Mapping[Place, Numbers]:
        return {}

    def figures(self, time: Numbers, chosen: Longs) -> Figures:
        return Figures(
            self.scenario, time, draw=self.draw(chosen), overrides=self.overrides(chosen)
        )

    def note_clipping(self, figures: Figures, chosen: Longs) -> None:
        for place, outside in figures.evaluator.clipped.items():
            marks, numbers = np.broadcast_arrays(outside, chosen)
            self.clipped.setdefault(place, np.zeros(self.count, bool))[numbers[marks]] = True
