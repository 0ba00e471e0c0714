"""The top probability from random trials, weighted where it is too rare to be seen plainly."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from statistics import NormalDist

import numpy as np

from faulttrees.checking.logic import Floats
from faulttrees.checking.opinions import Estimate
from faulttrees.checking.sampling import Sampler, Trials, chance_of

# A right answer is called wrong in one run of 100,000.
CONFIDENCE = 0.99999
# An interval confirms a value only if it reaches no further than this share from its estimate.
WIDEST_TO_CONFIRM = 0.2
_TAIL = (1 - CONFIDENCE) / 2
_FAILURES_FOR_PLAIN = 5_000
# A weighted mean is near normal only if no few trials dominate it.
_LEAST_EFFECTIVE_FAILURES = 200
MOST_HINTS = 1_000
# The exploring trials have about this many more failures, spread evenly over the events.
_EXTRA_FAILURES = 2


def simulate(sampler: Sampler, trials: int, hints: Sequence[Sequence[int]]) -> Estimate:
    """`hints` are sets of events to look at closely. Wrong ones cost precision, and add no bias."""
    pilot = _simulate_plainly(sampler, min(trials, sampler.batch), until=0.05)
    if pilot.probability * trials >= _FAILURES_FOR_PLAIN:
        return _simulate_plainly(sampler, trials, until=1)
    weighted = _simulate_weighted(_Mixture(sampler, hints), trials)
    return weighted if weighted.precise else _simulate_plainly(sampler, trials, until=1)


def _batches(sampler: Sampler, trials: int, stage: str, until: float) -> Iterator[int]:
    for done in range(0, trials, sampler.batch):
        sampler.control.report(stage, until * done / trials)
        yield min(sampler.batch, trials - done)


def _simulate_plainly(sampler: Sampler, trials: int, until: float) -> Estimate:
    """The interval is Clopper and Pearson's, which holds for any number of failures."""
    from scipy.special import betainccinv, betaincinv

    failures = sum(
        int(np.count_nonzero(sampler.run(sampler.natural, size).top_occurs))
        for size in _batches(sampler, trials, "Simulating", until)
    )
    others, share = trials - failures, failures / trials
    lower = float(betaincinv(failures, others + 1, _TAIL)) if failures else 0.0
    upper = float(betainccinv(failures + 1, others, _TAIL)) if others else 1.0
    precise = max(upper - share, share - lower) <= WIDEST_TO_CONFIRM * share
    return Estimate(share, lower, upper, trials, failures, weighted=False, precise=precise)


def _simulate_weighted(mixture: "_Mixture", trials: int) -> Estimate:
    """P(top) = mean of [top occurs] * p(x) / q(x), for trials x drawn from q."""
    # Logarithms, as the square of a weight may underflow.
    log_sum = log_squares = -math.inf
    failures = 0
    for size in _batches(mixture.sampler, trials, "Simulating with weights", 0.9):
        logs = mixture.log_weights_of_failures(size)
        log_sum = np.logaddexp.reduce(logs, initial=log_sum)
        log_squares = np.logaddexp.reduce(2 * logs, initial=log_squares)
        failures += len(logs)
    if not failures:
        return Estimate(0, 0, 1, trials, 0, weighted=True, precise=False)
    mean, effective = math.exp(log_sum) / trials, math.exp(2 * log_sum - log_squares)
    # One failure's worth of doubt is added, for weights that happen to be all alike.
    variance = max(1 / effective - 1 / trials, 0) + effective**-2
    reach = -NormalDist().inv_cdf(_TAIL) * math.sqrt(variance)
    precise = effective >= _LEAST_EFFECTIVE_FAILURES and reach <= WIDEST_TO_CONFIRM and mean > 0
    lower, upper = max(mean * (1 - reach), 0), min(mean * (1 + reach), 1)
    return Estimate(mean, lower, upper, trials, failures, weighted=True, precise=precise)


class _Mixture:
    """Trials of three sorts: at the learnt odds, at wider ones, and with a hinted set made to fail.

    A hint C is chosen with chance P(C) / S, where S is the sum over all hints. Such trials have the
    density p(x) N(x) / S, where N(x) counts the hints that have failed in x.
    """

    def __init__(self, sampler: Sampler, hints: Sequence[Sequence[int]]) -> None:
        self.sampler = sampler
        learnt = sampler.learn()
        extra = min(_EXTRA_FAILURES / max(len(learnt), 1), 0.5)
        wider = np.maximum(learnt, math.log(extra / (1 - extra))) * sampler.uncertain
        self.log_odds = [learnt, wider]
        self.shifts = np.column_stack([odds - sampler.natural for odds in self.log_odds])
        self.log_ratio_at_rest = [
            float((np.logaddexp(0, sampler.natural) - np.logaddexp(0, odds)).sum())
            for odds in self.log_odds
        ]
        chances = np.where(sampler.uncertain, chance_of(sampler.natural), sampler.certain)
        self.hints = [sorted(set(hint)) for hint in hints[:MOST_HINTS]]
        self.of_hint = np.array([chances[hint].prod() for hint in self.hints])
        self.hinted = float(self.of_hint.sum())

    def log_weights_of_failures(self, size: int) -> Floats:
        sampler = self.sampler
        forced = size // 3 if self.hinted else 0
        sizes = [(size - forced) // 2, (size - forced + 1) // 2]
        failed = sampler.draw([(sampler.natural, forced), *zip(self.log_odds, sizes, strict=True)])
        if forced:
            for event, flags in self._forced_failures(forced):
                bits = np.packbits(flags)
                failed[event, : len(bits)] |= bits
        trials = Trials(failed, sampler.logic.top_occurs(failed, size))
        with np.errstate(divide="ignore"):
            logs = trials.sums(self.shifts) + self.log_ratio_at_rest + np.log(sizes)
            log_density = np.logaddexp(*logs.T)
            if forced:
                of_hints = np.log(self._count_hints(trials) * forced) - math.log(self.hinted)
                log_density = np.logaddexp(log_density, of_hints)
        return np.asarray(math.log(size) - log_density)

    def _forced_failures(self, size: int) -> Iterator[tuple[int, np.ndarray]]:
        ends = np.cumsum(self.sampler.random.multinomial(size, self.of_hint / self.hinted)).tolist()
        runs = defaultdict(list)
        for hint, start, end in zip(self.hints, [0, *ends], ends, strict=False):
            for event in hint:
                runs[event].append(slice(start, end))
        for event, own_runs in runs.items():
            flags = np.zeros(size, bool)
            for run in own_runs:
                flags[run] = True
            yield event, flags

    def _count_hints(self, trials: Trials) -> Floats:
        counts = np.zeros(len(trials.top_occurs), np.uint16)
        for hint in self.hints:
            counts += np.unpackbits(np.bitwise_and.reduce(trials.failed[hint]), count=len(counts))
        return counts[trials.top_occurs].astype(float)
