"""Random trials. Each distribution has a stream of its own, named by the seed and its place."""

import hashlib
import json
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from faulttrees.model.scenario import Scenario
from faulttrees.solver.kernels import deviates
from faulttrees.solver.kernels.compilation import Floats, Longs
from faulttrees.solver.sampling.quantiles import normal_cubics, quantile_of
from faulttrees.solver.timeline.cases import Cases
from reliability.expressions.distributions import DISTRIBUTIONS, Deviate
from reliability.expressions.evaluation import Draw, Place


@dataclass(frozen=True)
class Design:
    seed: int
    trial_count: int
    is_latin: bool

    def shares(self, place: Place, number: int, trials: Longs) -> Floats:
        """Return, from 0 to 1, where in its distribution each trial's draw lies."""
        key, shuffle_key = _keys(self.seed, place, number)
        shares = np.empty(len(trials))
        deviates.fill_uniform(key, trials, shares)
        if self.is_latin:
            deviates.stratify(shuffle_key, trials, self.trial_count, np.empty_like(trials), shares)
        return shares


@lru_cache(maxsize=1 << 14)
def _keys(seed: int, place: Place, number: int) -> tuple[np.uint64, np.uint64]:
    digest = hashlib.blake2b(json.dumps([seed, place, number]).encode(), digest_size=16).digest()
    first, second = np.frombuffer(digest, "<u8")
    return first, second


def value_at(shares: Floats, name: str, arguments: Sequence[Any]) -> Any:
    """Return a distribution's quantiles. The shares are used up."""
    if DISTRIBUTIONS[name].deviate is Deviate.NORMAL:
        deviates.to_normal(normal_cubics(), shares)
    return quantile_of(name, arguments)(shares)


class Trials(Cases):
    """A run of consecutive trials."""

    def __init__(self, scenario: Scenario, design: Design, numbers: range) -> None:
        super().__init__(scenario, len(numbers))
        self._design, self._first = design, numbers.start

    def draw(self, chosen: Longs) -> Draw:
        trials = self._first + chosen
        return lambda place, number, name, arguments: value_at(
            self._design.shares(place, number, trials), name, arguments
        )
