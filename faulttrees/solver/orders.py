"""Heuristics for the variable order. None is best on every tree, so they are raced."""

from functools import cached_property

import numpy as np

from faulttrees.solver.kernels import orders as kernels
from faulttrees.solver.kernels.compilation import Floats, Ints
from faulttrees.solver.modules import Batch

_MOST_FORCE_ROUNDS = 40


class Orders:
    """Each method returns the level of every variable's slot."""

    def __init__(self, batch: Batch) -> None:
        self.program = batch.program
        self.roots = batch.roots >> 1
        self.inputs = self.program.literals >> 1

    def rivals(self) -> list[Ints]:
        return [self.gates_first(), self.most_shared_first(), self.right_to_left(), self.force()]

    def following(self, places: list[int]) -> Ints:
        return self._levels(np.array([0, *places]))

    def as_written(self) -> Ints:
        return self._levels(self._walk())

    def gates_first(self) -> Ints:
        return self._levels(self._walk(self.inputs <= self.program.variable_count))

    def most_shared_first(self) -> Ints:
        fan_out = np.bincount(self.inputs)
        return self._levels(self._walk(self._weights[self.inputs], -fan_out[self.inputs]))

    def right_to_left(self) -> Ints:
        return self._levels(self._walk(-np.arange(len(self.inputs))))

    def force(self) -> Ints:
        places = best = self._walk().astype(np.float64)
        pulled, pulls, least_span = np.empty_like(places), np.empty_like(places), np.inf
        ranks = np.arange(len(places), dtype=np.float64)
        for _ in range(_MOST_FORCE_ROUNDS):
            span = kernels.pull_together(self.program, places, pulled, pulls)
            if span >= least_span:
                break
            best, least_span, places = places, span, np.empty_like(places)
            places[np.argsort(pulled, kind="stable")] = ranks
        return self._levels(best)

    @cached_property
    def _weights(self) -> Floats:
        weights = np.empty(len(self.program.thresholds))
        kernels.weigh(self.program, weights)
        return weights

    def _walk(self, *keys: np.ndarray) -> Ints:
        """Walk depth first, sorting each gate's inputs by the keys; the last ranks first."""
        starts, inputs = self.program.starts, self.inputs
        if keys:
            gate_of_input = np.repeat(np.arange(len(starts) - 1), np.diff(starts))
            inputs = inputs[np.lexsort((*keys, gate_of_input))]
        return kernels.depth_first(starts, inputs, self.roots)

    def _levels(self, places: Ints | Floats) -> Ints:
        count = self.program.variable_count
        levels = np.zeros(count + 1, np.int32)
        levels[1 + np.argsort(places[1 : count + 1], kind="stable")] = np.arange(count)
        return levels
