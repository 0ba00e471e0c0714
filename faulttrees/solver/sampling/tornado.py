"""How far each distribution moves the outcome by itself."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np

from faulttrees.model.figures import Figures
from faulttrees.model.formulas import value_key
from faulttrees.model.scenario import Scenario
from faulttrees.model.uncertainty import Swing
from faulttrees.solver.kernels.compilation import Longs
from faulttrees.solver.sampling.outcome import Outcome
from faulttrees.solver.sampling.trials import value_at
from faulttrees.solver.timeline.cases import Cases
from faulttrees.solver.timeline.system import System
from reliability.expressions.distributions import DISTRIBUTIONS
from reliability.expressions.evaluation import Draw, Place

_LOW_AND_HIGH = np.array([0.05, 0.95])

# A distribution: the place of its formula, and its number within that.
Source = tuple[Place, int]


class _Swings(Cases):
    """Cases 2 n and 2 n + 1 have the nth distribution low and high."""

    def __init__(self, scenario: Scenario, ranks: dict[Source, int], numbers: range) -> None:
        super().__init__(scenario, len(numbers))
        self._ranks, self._first = ranks, numbers.start

    def draw(self, chosen: Longs) -> Draw:
        ranks, sides = np.divmod(self._first + chosen, 2)

        def draw(place: Place, number: int, name: str, arguments: Sequence[Any]) -> Any:
            mean, is_own = DISTRIBUTIONS[name].mean(*arguments), ranks == self._ranks[place, number]
            if not is_own.any():
                return mean
            return np.where(is_own, value_at(_LOW_AND_HIGH[sides], name, arguments), mean)

        return draw


def sources_of(system: System) -> list[Source]:
    found = set()

    def note(place: Place, number: int, name: str, arguments: Sequence[Any]) -> Any:
        found.add((place, number))
        return DISTRIBUTIONS[name].mean(*arguments)

    figures = Figures(system.scenario, system.scenario.mission_time, draw=note)
    for name in system.names:
        figures.of(name)
    return sorted(found)


def tornado(outcome: Outcome) -> list[Swing]:
    sources = sources_of(outcome.system)
    ranks = {source: rank for rank, source in enumerate(sources)}
    values = np.empty(2 * len(sources))
    for block in outcome.blocks(len(values)):
        values[block] = outcome.of(_Swings(outcome.system.scenario, ranks, block))
    per_place = Counter(place for place, _ in sources)
    swings = [
        Swing(
            value=value_key(place) + (f" #{number}" if per_place[place] > 1 else ""),
            when_low=low,
            when_high=high,
        )
        for (place, number), (low, high) in zip(sources, values.reshape(-1, 2), strict=True)
    ]
    # Rounded, so that noise in the last digits does not order values that are equal.
    return sorted(swings, key=lambda each: -float(f"{abs(each.when_high - each.when_low):.6e}"))
