"""The top event's probability and frequency, for many times and cases in one go."""

import copy
import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from faulttrees.model.scenario import Scenario
from faulttrees.model.settings import TreeInputs
from faulttrees.solver.diagrams import Diagrams, build_diagrams
from faulttrees.solver.importance import conditional_probabilities
from faulttrees.solver.kernels import column_birnbaum, columns, sensitivity
from faulttrees.solver.kernels.column_birnbaum import BIRNBAUM, MAGNITUDE, BirnbaumTile
from faulttrees.solver.kernels.compilation import Floats, Ints, Longs
from faulttrees.solver.kernels.probability import ABSENT, OCCURS
from faulttrees.solver.memory import Memory
from faulttrees.solver.preparation import Prepared, prepare
from faulttrees.solver.probability import quantify
from faulttrees.solver.timeline.cases import Cases
from reliability.laws import Numbers

# Long enough to hide the cost of a NumPy call, and short enough to stay in the cache.
_MOST_COLUMNS = 16_000
# Nodes times columns between two looks at the stop flag.
_MOST_STEPS = 500_000_000
_WIDEST_TILE, _NARROWEST_TILE = 128, 32
_CACHE_BYTES = 1 << 20
_CACHE_LINE = 64
# A frequency below this share of the terms behind it has fewer than nine good digits.
_WELL_CONDITIONED = 1e-7


class Flow(NamedTuple):
    """The top's state, and Birnbaum times the failure frequency for each event."""

    occurs: Floats
    absent: Floats
    contributions: Floats
    frequency: Floats


class System:
    """Times and chosen cases broadcast against each other. Raises InputError without figures."""

    def __init__(self, prepared: Prepared, diagrams: Diagrams, memory: Memory) -> None:
        self._of_event = prepared.of_event()
        self.prepared, self.memory = prepared, memory
        self.scenario, self.forest = prepared.scenario, diagrams.forest
        self.coherent = diagrams.coherent
        self._levels = np.flatnonzero(self.forest.variables >= 0).astype(np.int32)
        self._events = self.forest.variables[self._levels]
        # The events that are left after simplification.
        self.names = [prepared.event_names[event] for event in self._events]
        rows = 8 * len(self.names) + len(self.scenario.source.parameters) + 64
        affordable = min(memory.free // 4 // (8 * rows), _MOST_STEPS // len(self.forest.nodes))
        # How many columns to ask for at a time.
        self.capacity = max(16, min(_MOST_COLUMNS, affordable))
        self._tiles: dict[int, columns.Tile] = {}
        self._space = np.zeros(0)

    @classmethod
    def of(cls, inputs: TreeInputs, memory: Memory) -> "System":
        memory.begin("building the decision diagram", 0.02, until=0.2)
        prepared = prepare(inputs, memory)
        prepared.of_event()  # A missing figure should not wait for the diagram.
        return cls(prepared, build_diagrams(prepared.circuit, prepared.top, memory), memory)

    def under(self, scenario: Scenario) -> "System":
        """Return the same diagrams with other figures for the same events."""
        other = copy.copy(self)
        other.scenario = scenario
        return other

    def probability(self, cases: Cases, time: Numbers, chosen: Longs) -> Floats:
        """In a coherent tree 1 - p costs the top no digits, which saves half of the work."""
        return self._evaluate(cases, time, chosen, OCCURS, 1 if self.coherent else 2)

    def survival(self, cases: Cases, time: Numbers, chosen: Longs) -> Floats:
        """Return 1 - Q, with all its digits."""
        return self._evaluate(cases, time, chosen, ABSENT, 2)

    def flow(self, cases: Cases, time: Numbers, chosen: Longs) -> Flow:
        """W = sum of Birnbaum w. The tree must be coherent, and every event have a frequency."""
        shape = np.broadcast_shapes(np.shape(time), chosen.shape)
        table = self._tabulate(cases, time, chosen, 3)
        top, slopes = np.empty((2, table.shape[2])), np.empty((len(table), 2, table.shape[2]))
        column_birnbaum.differentiate_columns(
            self.forest, self._levels, table, self._birnbaum_tile, top, slopes
        )
        frequencies = table[:, 2]
        slopes *= frequencies[:, None]
        contributions = slopes[:, BIRNBAUM]
        frequency, magnitude = slopes.sum(axis=0)[[BIRNBAUM, MAGNITUDE]]
        for column in np.flatnonzero(frequency < _WELL_CONDITIONED * magnitude):
            birnbaum = self._careful_birnbaum(table[:, :2, column])
            contributions[:, column] = birnbaum * frequencies[:, column]
            frequency[column] = contributions[:, column].sum()
        occurs, absent = np.minimum(top, 1).reshape(2, *shape)
        by_event = np.maximum(contributions, 0).reshape(len(table), *shape)
        return Flow(occurs, absent, by_event, frequency.reshape(shape))

    def may_survive(self, time: float) -> bool:
        """Tell whether 1 - Q is above 0 at this time, however little."""
        cases = Cases(self.scenario)
        self._of_event[self._events] = self._tabulate(cases, time, cases.all, 2)[:, :, 0]
        return bool(quantify(self.forest, self._of_event, self.memory).of_level[-1, ABSENT] > 0)

    def _careful_birnbaum(self, states: Floats) -> Floats:
        self._of_event[self._events] = states
        probabilities = quantify(self.forest, self._of_event, self.memory)
        of_level = conditional_probabilities(self.forest, probabilities, self.memory)
        return np.asarray(of_level[self._levels, sensitivity.BIRNBAUM])

    def _evaluate(
        self, cases: Cases, time: Numbers, chosen: Longs, state: int, state_count: int
    ) -> Floats:
        table = self._tabulate(cases, time, chosen, state_count)
        top = np.empty((state_count, table.shape[2]))
        slot_of, tile = self._slots[0], self._tile(state_count)
        columns.evaluate_columns(self.forest, slot_of, self._levels, table, tile, top)
        found: Floats = np.minimum(top[state], 1)
        return found.reshape(np.broadcast_shapes(np.shape(time), chosen.shape))

    def _tabulate(self, cases: Cases, time: Numbers, chosen: Longs, row_count: int) -> Floats:
        """Return the first rows of each event's Behaviour, valid until the next call."""
        self.memory.control.raise_if_stopped()
        shape = np.broadcast_shapes(np.shape(time), chosen.shape)
        size = len(self.names) * row_count * math.prod(shape)
        if size > len(self._space):
            self._space = self.memory.zeros(size)
        table = self._space[:size].reshape(len(self.names), row_count, *shape)
        figures = cases.figures(time, chosen)
        for rows, name in zip(table, self.names, strict=True):
            behaviour = figures.of(name) if row_count > 1 else (figures.occurs(name),)
            assert behaviour is not None
            for row in range(row_count):
                rows[row] = behaviour[row]
        cases.note_clipping(figures, chosen)
        return table.reshape(len(self.names), row_count, math.prod(shape))

    @cached_property
    def _slots(self) -> tuple[Ints, int]:
        slot_of, *work = (self.memory.zeros(len(self.forest.nodes), np.int32) for _ in range(3))
        return slot_of, columns.assign_slots(self.forest, slot_of, *work)

    def _tile(self, state_count: int) -> columns.Tile:
        if state_count not in self._tiles:
            level_count, slot_count = len(self.forest.variables) + 1, self._slots[1]
            width = self._width(2 * level_count + state_count * slot_count)
            self._tiles[state_count] = columns.Tile(
                self._aligned(level_count, 2, width), self._aligned(state_count, slot_count, width)
            )
        return self._tiles[state_count]

    @cached_property
    def _birnbaum_tile(self) -> BirnbaumTile:
        level_count, node_count = len(self.forest.variables) + 1, len(self.forest.nodes)
        width = self._width(4 * level_count + 3 * node_count)
        return BirnbaumTile(
            of_level=self._aligned(level_count, 2, width),
            of_node=self._aligned(node_count, 3, width),
            slopes=self._aligned(level_count, 2, width),
        )

    def _width(self, row_count: int) -> int:
        width = _WIDEST_TILE
        while width > _NARROWEST_TILE and 8 * row_count * width > _CACHE_BYTES:
            width //= 2
        while width > 1 and 8 * row_count * width > self.memory.free // 3:
            width //= 2
        return width

    def _aligned(self, *shape: int) -> Floats:
        """Rows that straddle cache lines are slower to load as vectors."""
        space = self.memory.zeros(math.prod(shape) + _CACHE_LINE // 8)
        start = -space.ctypes.data % _CACHE_LINE // 8
        return space[start : start + math.prod(shape)].reshape(shape)
