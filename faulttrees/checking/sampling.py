"""Drawing the states of independent events, and learning chances under which the top is common."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from analyses.kinds.control import Control
from faulttrees.checking.logic import Bits, Flags, Floats, Logic

# Above this chance one random number a trial is cheaper than choosing the trials that fail.
_DENSE = 0.03
_POWERS = (1.0, 0.85, 0.7, 0.55, 0.4, 0.3, 0.2, 0.1, 0.0)
_LEAST_RISE = 0.05
_FLATTENING = 0.85
_LEAST_FAILURES_TO_LEARN = 200
# A frequency that is fewer standard errors than this from the event's own chance is noise.
_SIGNIFICANCE = 3
# No event is made so nearly certain that its other state goes unseen.
_LEAST_SPARED = 0.02


@dataclass(frozen=True)
class Trials:
    failed: Bits
    top_occurs: Flags

    def sums(self, of_event: Floats) -> Floats:
        """For each trial in which the top occurs, add the rows of the events that failed."""
        total = np.zeros((np.count_nonzero(self.top_occurs), of_event.shape[1]))
        for event in np.flatnonzero(of_event.any(axis=1)).tolist():
            total[self.failures_of(event)] += of_event[event]
        return total

    def failures_of(self, event: int) -> Flags:
        return self.among_failures(self.failed[event])

    def among_failures(self, bits: Bits) -> Flags:
        return np.unpackbits(bits, count=len(self.top_occurs)).view(bool)[self.top_occurs]


class Sampler:
    """Chances are given as log odds, which keep their digits near 0 and near 1."""

    def __init__(self, logic: Logic, chances: Floats, seed: int, control: Control) -> None:
        self.logic, self.control = logic, control
        self.random = np.random.default_rng(seed)
        self.batch = logic.batch_size(control)
        self.certain = chances[:, 1] == 0
        # An event that is certain or impossible stays so, and has log odds of 0 in all sums.
        self.uncertain = chances.all(axis=1)
        self.natural = np.zeros(len(chances))
        self.natural[self.uncertain] = -np.diff(np.log(chances[self.uncertain]))[:, 0]

    def draw(self, runs: Sequence[tuple[Floats, int]]) -> Bits:
        """Draw so many trials at each of these log odds, one run after the other."""
        count = sum(size for _, size in runs)
        failed = np.zeros((len(self.natural), -(-count // 8)), np.uint8)
        failed[self.certain] = 255
        rarer = [(chance_of(-abs(odds)).tolist(), odds > 0, size) for odds, size in runs]
        for event in np.flatnonzero(self.uncertain).tolist():
            self.control.raise_if_stopped()
            flags = [self._flags(p[event], size) ^ likely[event] for p, likely, size in rarer]
            failed[event] = np.packbits(np.concatenate(flags))
        return failed

    def _flags(self, chance: float, size: int) -> Flags:
        if chance > _DENSE:
            return self.random.random(size) < chance
        flags = np.zeros(size, bool)
        if count := self.random.binomial(size, chance):
            flags[self.random.choice(size, count, replace=False, shuffle=False)] = True
        return flags

    def run(self, log_odds: Floats, count: int) -> Trials:
        failed = self.draw([(log_odds, count)])
        return Trials(failed, self.logic.top_occurs(failed, count))

    def learn(self) -> Floats:
        """Approach the log odds of each event given the top, by the cross-entropy method.

        All odds are first raised to a power below 1, until the top is common. Each round then takes
        the power as far back to 1 as its weighted failures can support.
        """
        for power in _POWERS[1:]:
            trials = self.run(learnt := power * self.natural, self.batch)
            if np.count_nonzero(trials.top_occurs) >= _LEAST_FAILURES_TO_LEARN:
                break
        while trials.top_occurs.any():
            natural, drawn = trials.sums(np.column_stack([self.natural, learnt])).T
            was_natural = power == 1
            for higher in np.linspace(1, min(power + _LEAST_RISE, 1), 21).tolist():
                logs = higher * natural - drawn
                weights = np.exp(logs - logs.max())
                if effective_count(weights) >= _LEAST_FAILURES_TO_LEARN:
                    break
            # A fit to a few heavy trials would shut out every other way of failing.
            while effective_count(weights) < min(_LEAST_FAILURES_TO_LEARN, len(weights) / 2):
                logs *= _FLATTENING
                weights = np.exp(logs - logs.max())
            power, learnt = higher, self._fit(trials, weights, higher * self.natural)
            if was_natural:
                break
            trials = self.run(learnt, self.batch)
        return learnt

    def _fit(self, trials: Trials, weights: Floats, plain: Floats) -> Floats:
        seen = [weights[trials.failures_of(event)].sum() for event in range(len(plain))]
        frequency, chance = np.array(seen) / weights.sum(), chance_of(plain)
        noise = np.sqrt(chance * chance_of(-plain) / effective_count(weights))
        differs = self.uncertain & (abs(frequency - chance) > _SIGNIFICANCE * noise)
        spared = np.minimum(chance, _LEAST_SPARED), np.maximum(chance, 1 - _LEAST_SPARED)
        kept = np.clip(np.clip(frequency, *spared), 1e-300, 1 - 1e-12)
        return np.where(differs, np.log(kept) - np.log1p(-kept), plain)


def chance_of(log_odds: Floats) -> Floats:
    return np.exp(-np.logaddexp(0, -log_odds))


def effective_count(weights: Floats) -> float:
    """(sum of w)^2 / sum of w^2: how many equal weights would be as good."""
    return float(weights.sum() ** 2 / np.square(weights).sum())
