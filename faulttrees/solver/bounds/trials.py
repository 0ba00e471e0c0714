"""Spends a module's steps: short sweeps choose among orders, and a long one follows the best."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from operator import attrgetter

import numpy as np

from analyses.kinds.errors import BudgetExceededError
from faulttrees.solver.bounds import orders
from faulttrees.solver.bounds.intervals import UNKNOWN, Chances
from faulttrees.solver.bounds.networks import network_of
from faulttrees.solver.bounds.sweep import Sweep, Swept, ceiling_of, least_steps
from faulttrees.solver.circuit import Circuit
from faulttrees.solver.kernels.compilation import Floats
from faulttrees.solver.kernels.network import Network
from faulttrees.solver.memory import Memory

_STEPS_TO_WRITE_ELEMENT = 6_000
# Shares of all steps: for each first sweep, for each annealing, and the most for finding orders.
_FIRST_SWEEP, _ANNEALING, _SEARCH = 1 / 300, 1 / 25, 0.35
# Annealed orders show their worth only in longer sweeps, so they qualify among themselves.
_QUALIFYING = {False: 2, True: 4}
# Each later round sweeps so many of the best orders, each with this share.
_ROUNDS = ((6, 1 / 70), (3, 1 / 25), (1, 1.0))
# A turn's loss falls about as its steps rise, so steps go by the root of the loss nearby.
_TURNS_NEARBY = 15
_EVEN_SHARE = 0.1
# More work cannot improve on an interval that is this narrow, as its rounding grows too.
_NARROW_ENOUGH = 1e-8


@dataclass(frozen=True)
class Part:
    """A module as a circuit of its own, with the intervals of its events."""

    circuit: Circuit
    top: int
    # By event, then whether negated, then end of the interval.
    chances: Floats


@dataclass
class _Candidate:
    order: list[int]
    network: Network
    weights: Floats
    annealed: bool
    latest: Swept | None = None
    # The gap to be expected of the next sweep, if it shrinks as it last did.
    outlook: float = 1.0

    def note(self, swept: Swept) -> None:
        gap, before = swept.chances.gap, self.latest.chances.gap if self.latest else 0
        self.latest, self.outlook = swept, gap * (gap / before if before > gap else 1)

    def events(self, variables: list[int]) -> list[int]:
        return [self.order[variable - 1] for variable in variables]

    def shares(self) -> Floats:
        if self.latest is None or not self.latest.losses.any():
            return np.ones(len(self.order))
        roots = np.pad(np.sqrt(self.latest.losses), _TURNS_NEARBY // 2)
        nearby = np.convolve(roots, np.ones(_TURNS_NEARBY), "valid")
        return np.asarray(nearby + _EVEN_SHARE * nearby.mean())


class Trials:
    """Every sweep gives sound bounds, so `chances` is the intersection of them all."""

    def __init__(
        self, part: Part, memory: Memory, steps: float, progress: tuple[float, float]
    ) -> None:
        self.part, self.memory, self.steps, self.progress = part, memory, steps, progress
        self.chances: Chances = UNKNOWN
        self.spent = 0.0

    def run(self) -> None:
        tried: list[_Candidate] = []
        # Without room for a single state, the ceilings are what there is.
        with suppress(BudgetExceededError):
            for candidate in self._candidates():
                least = least_steps(candidate.network)
                if self.spent + least > self.steps * (_SEARCH if tried else 1):
                    break
                self._sweep(candidate, max(_FIRST_SWEEP * self.steps, least))
                tried.append(candidate)
                if self._is_settled():
                    return
        tried.sort(key=attrgetter("outlook"))
        tried = [
            candidate
            for annealed, count in _QUALIFYING.items()
            for candidate in [each for each in tried if each.annealed == annealed][:count]
        ]
        with suppress(BudgetExceededError):
            for count, share in _ROUNDS:
                tried.sort(key=attrgetter("outlook"))
                del tried[count:]
                for candidate in tried:
                    steps = min(share * self.steps, self.steps - self.spent)
                    if steps > least_steps(candidate.network) and not self._is_settled():
                        self._sweep(candidate, steps)

    def _is_settled(self) -> bool:
        return self.chances.gap <= _NARROW_ENOUGH * min(each.most for each in self.chances)

    def _candidates(self) -> Iterator[_Candidate]:
        rivals, plain = orders.rival_orders(self.part.circuit, self.part.top), []
        for order in rivals:
            plain.append(self._candidate(order))
            yield plain[-1]
        first = plain[0]
        self.spent += orders.STEPS_PER_ELEMENT * orders.size_of(first.network) * len(first.order)
        critical = first.events(
            orders.critical_variables(first.network, first.weights, self.memory)
        )

        def critical_first(order: list[int], *, annealed: bool = False) -> _Candidate:
            return self._candidate(list(dict.fromkeys(critical + order)), annealed=annealed)

        for order in rivals:
            if critical:
                yield critical_first(order)
            yield critical_first(order[::-1])
        for start in plain:
            steps = _ANNEALING * self.steps
            self.spent += steps
            order = start.events(orders.annealed(start.network, start.weights, self.memory, steps))
            yield critical_first(order, annealed=True)
            yield critical_first(order[::-1], annealed=True)

    def _candidate(self, order: list[int], *, annealed: bool = False) -> _Candidate:
        network = network_of(self.part.circuit, self.part.top, order)
        weights = np.zeros((2 * len(order) + 2, 2))
        weights[2:] = self.part.chances[np.array(order) - 1].reshape(-1, 2)
        self.spent += _STEPS_TO_WRITE_ELEMENT * orders.size_of(network)
        self.chances = self.chances.within(ceiling_of(network, weights))
        return _Candidate(order, network, weights, annealed)

    def _sweep(self, candidate: _Candidate, steps: float) -> None:
        start, end = np.interp((self.spent, self.spent + steps), (0, self.steps), self.progress)
        sweep = Sweep(candidate.network, candidate.weights, self.memory, steps, candidate.shares())
        swept = sweep.run((float(start), float(end)))
        candidate.note(swept)
        self.chances, self.spent = self.chances.within(swept.chances), self.spent + swept.steps
