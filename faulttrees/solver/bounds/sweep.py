"""Bounds from one pass over the variables that carries a limited number of states.

Each variable in turn splits every state in two, by Shannon's expansion. States that leave the same
gates to be decided are merged, and a state in which the top is decided leaves the sweep. Where the
states are too many, those with the least at stake are dropped.

Proof of the bounds. Every assignment of the variables ends in exactly one place: top true, top
false, or a dropped state s. So P(top) = mass(true) + sum of mass(s) P(top | s), and as
0 <= P(top | s) <= ceiling(s), mass(true) <= P(top) <= mass(true) + sum of mass(s) ceiling(s).
Masses and ceilings rise with each probability that enters them, so they are computed once from the
lower ends of the variables' intervals and once from the upper ends. No step assumes coherence.
"""

from dataclasses import dataclass

import numpy as np

from faulttrees.solver.bounds.intervals import ANYTHING, UNKNOWN, Chances, Interval
from faulttrees.solver.kernels.ceilings import (
    ROWS_PER_GATE,
    SPARE_ROWS,
    find_ceilings,
    weigh_stakes,
)
from faulttrees.solver.kernels.compilation import Floats, Ints
from faulttrees.solver.kernels.network import Network
from faulttrees.solver.kernels.states import (
    FIRST_WORD,
    LANES,
    MOST,
    Layer,
    Scratch,
    keep_weightiest,
    take_turn,
)
from faulttrees.solver.memory import Memory

# What each thing takes in steps, the unit of work that is the same on any machine.
_PER_TURN, _PER_NODE = 60_000, 6
_PER_STATE, _PER_WORD, _PER_INPUT, _PER_INPUT_WEIGHED = 90, 40, 0.12, 0.8
# Between two looks at the request to stop.
_STEPS_PER_SLICE = 50_000_000
_SLOTS_PER_STATE = 2
_MOST_STATES = 1 << 29


@dataclass(frozen=True)
class Swept:
    chances: Chances
    steps: float
    # What was at stake in the states that each turn dropped.
    losses: Floats


def least_steps(network: Network) -> float:
    """Return about what a sweep takes that carries one batch of states."""
    spans = (network.last - network.first + 1) * np.diff(network.starts)
    per_turn = _PER_TURN + _PER_NODE * len(network.first)
    return float(network.variable_count * per_turn + LANES * _PER_INPUT_WEIGHED * spans.sum())


def ceiling_of(network: Network, weights: Floats) -> Chances:
    """Bound the top from its gates alone, with no sweep."""
    ceiling = Interval(0.0, float(ceilings_of(network, weights)[-2]))
    return Chances(ceiling.widened(_roundings(network)), ANYTHING).within(UNKNOWN)


def ceilings_of(network: Network, weights: Floats) -> Floats:
    """Return an upper bound, before rounding, for each literal. The top is the last but one."""
    ceilings = np.ones(len(network.used))
    ceilings[: len(weights)] = weights[:, MOST]
    find_ceilings(network, ceilings)
    return ceilings


def _roundings(network: Network) -> int:
    """Inputs that are multiplied share no variable, so a term passes each gate but once."""
    return 8 * (len(network.literals) + len(network.used))


class Sweep:
    """`weights` has the interval of each variable's literals; `shares` divides the steps by turn.

    Raises BudgetExceededError if not even one state fits.
    """

    def __init__(
        self, network: Network, weights: Floats, memory: Memory, steps: float, shares: Floats
    ) -> None:
        self.network, self.weights, self.memory = network, weights, memory
        self.allowance, self.steps = steps, 0.0
        self.shares = shares / np.cumsum(shares[::-1])[::-1]
        self.ceilings = ceilings_of(network, weights)
        self.input_counts = np.diff(network.starts)
        size = len(network.first)
        opened = np.bincount(network.first, minlength=size)
        most_open = int(np.cumsum(opened - np.bincount(network.last, minlength=size)).max())
        word_count = _words_for(most_open)
        alive, undecided, needed = memory.zeros((3, size), np.uint64)
        falsified = memory.zeros(2 * size, np.uint64)
        squares = memory.zeros((word_count + 1, LANES), np.uint64)
        self.scratch = Scratch(alive, undecided, needed, falsified, squares[1:], squares[0])
        self.row_of = memory.zeros(size, np.int32)
        self.rows = memory.zeros((ROWS_PER_GATE * most_open + SPARE_ROWS, LANES))
        columns = FIRST_WORD + word_count
        fitting = memory.free // (8 * (2 * columns + _SLOTS_PER_STATE + 2))
        self.capacity = max(min(fitting, int(steps / _PER_STATE), _MOST_STATES), 2)
        self.buffers = list(memory.zeros((2, self.capacity * columns), np.uint64))
        self.index = memory.zeros(_SLOTS_PER_STATE * self.capacity, np.uint64)
        self.stakes = memory.zeros((2, self.capacity))
        self.decided, self.lost = np.zeros((2, 2)), np.zeros(2)
        self.roundings = _roundings(network)

    def run(self, progress: tuple[float, float]) -> Swept:
        network = self.network
        layer = self._new_layer(np.zeros(0, np.int32), 1)
        layer.masses[:] = 1
        losses = np.zeros(network.variable_count)
        for turn in range(int(network.first[-1]), int(network.last[-1]) + 1):
            spanning = np.flatnonzero((network.first <= turn) & (turn <= network.last))
            involved = spanning[spanning > network.variable_count].astype(np.int32)
            inputs = int(self.input_counts[involved].sum())
            splitting = _PER_STATE + _PER_WORD * _words_for(len(involved)) + _PER_INPUT * inputs
            weighing = _PER_INPUT_WEIGHED * inputs
            layer = self._split(layer, turn, involved, splitting)
            allowed = (self.allowance - self.steps) * self.shares[turn - 1]
            width = int(min(max(allowed / (splitting + weighing), 1), self.capacity // 2))
            if len(layer.words) > width:
                # Going well below the width spares the weighing in most turns.
                layer, losses[turn - 1] = self._drop(layer, turn, width - width // 4, weighing)
            self.steps += _PER_TURN + _PER_NODE * len(network.first)
            self.memory.advance(np.interp(self.steps, (0, self.allowance), progress).item())
            if not len(layer.words):
                break
        occurs, absent = (
            Interval(least, most + lost).widened(self.roundings)
            for (least, most), lost in zip(self.decided.tolist(), self.lost.tolist(), strict=True)
        )
        return Swept(Chances(occurs, absent).within(UNKNOWN), self.steps, losses)

    def _new_layer(self, open_gates: Ints, count: int) -> Layer:
        self.buffers.reverse()
        columns = FIRST_WORD + _words_for(len(open_gates))
        words = self.buffers[0][: count * columns].reshape(count, columns)
        return Layer(open_gates, words, words.view(np.float64))

    def _slices(self, layer: Layer, steps_each: float) -> list[slice]:
        count, length = len(layer.words), LANES * (1 + int(_STEPS_PER_SLICE / steps_each / LANES))
        self.steps += steps_each * max(count, LANES)
        return [slice(start, min(start + length, count)) for start in range(0, count, length)]

    def _split(self, layer: Layer, turn: int, involved: Ints, steps_each: float) -> Layer:
        after = self._new_layer(involved[self.network.last[involved] > turn], 2 * len(layer.words))
        index = self.index[: _SLOTS_PER_STATE * len(after.words)]
        index[:] = 0
        count, decided = 0, np.zeros((2, 2))
        for rows in self._slices(layer, steps_each):
            self.memory.control.raise_if_stopped()
            before = _part(layer, rows)
            arguments = (involved, before, after, count, index, self.scratch, decided)
            count = take_turn(self.network, turn, self.weights, *arguments)
        self.decided += decided
        self.roundings += len(after.words) + 4
        return _part(after, slice(count))

    def _drop(self, layer: Layer, turn: int, kept: int, steps_each: float) -> tuple[Layer, float]:
        stakes, ranked = self.stakes[:, : len(layer.words)]
        for rows in self._slices(layer, steps_each):
            self.memory.control.raise_if_stopped()
            room = (self.row_of, self.rows, self.scratch.hashes, stakes[rows])
            weigh_stakes(self.network, turn, _part(layer, rows), self.ceilings, *room)
        ranked[:] = stakes
        ranked.partition(-kept)
        cut, lost = float(ranked[-kept]), np.zeros(2)
        ties = int(np.count_nonzero(ranked[-kept:] == cut)) if cut else 0
        count = keep_weightiest(layer, stakes, cut, ties, lost)
        self.lost += lost
        self.roundings += len(stakes) - count
        return _part(layer, slice(count)), float(lost[0])


def _words_for(bits: int) -> int:
    return -(-bits // LANES)


def _part(layer: Layer, rows: slice) -> Layer:
    return Layer(layer.open_gates, layer.words[rows], layer.masses[rows])
