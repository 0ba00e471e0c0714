"""One pass over the mission, which gathers the integrals, the curves and the peak."""

import numpy as np

from faulttrees.model.timeline import Curve
from faulttrees.solver.kernels.compilation import Flags, Floats, Longs
from faulttrees.solver.timeline.cases import Cases
from faulttrees.solver.timeline.outline import Outline
from faulttrees.solver.timeline.peak import PeakSearch
from faulttrees.solver.timeline.pieces import Panels, cut
from faulttrees.solver.timeline.quadrature import (
    NODES,
    WEIGHTS,
    integrate,
    node_times,
    weighted_sum,
)
from faulttrees.solver.timeline.system import Flow, System
from faulttrees.solver.timeline.traits import Traits
from reliability.expressions.instants import Schedule

UNAVAILABILITY, FREQUENCY, INTENSITY = range(3)
CURVE_NAMES = ("unavailability", "frequency", "conditional_intensity")
# Enough for smooth curves, where the integrals would do with fewer.
_FEWEST_PANELS = 50
_UNRELIABILITY_POINTS = 500
# Below this, 1 - Q is about to lose its digits, and the top is as good as certain.
LEAST_SURVIVAL = 1e-250
# The share of the mission next to an infinite rate that is left out of the frequency's curve.
_SINGULAR_SHARE = 1e-3


def conditional_intensity(flow: Flow) -> Floats:
    """W / (1 - Q), and 0 where the top is certain."""
    survives = flow.absent > LEAST_SURVIVAL
    return np.where(survives, flow.frequency / np.where(survives, flow.absent, 1), 0)


class Course:
    """Without a frequency, only the unavailability is followed."""

    def __init__(self, system: System, traits: Traits, schedules: list[Schedule]) -> None:
        self._system, self._traits = system, traits
        self._cases, self._horizon = Cases(system.scenario), system.scenario.mission_time
        count = 1 if traits.why_no_frequency else len(CURVE_NAMES)
        self._outlines = [Outline(self._horizon) for _ in range(count)]
        self._peak = PeakSearch()
        self._flow: Flow | None = None
        # For each strip of the mission, the intensity's integral over the panels that end in
        # it, and the latest of those ends.
        self._hazards, self._ends = np.zeros((2, _UNRELIABILITY_POINTS + 1))
        self.failures_by_event = np.zeros(len(system.names))
        even = Schedule(0.0, self._horizon / _FEWEST_PANELS)
        self.integrals = integrate(
            system,
            self._integrands,
            cut(system, self._cases, [*schedules, even], self._horizon),
            count=count,
            observer=self._observe,
            progress=system.memory.advance,
        )
        self.peak, self.peak_time = self._peak.find(system, self._cases)

    def curves(self) -> dict[str, Curve]:
        return {
            name: outline.curve()
            for name, outline in zip(CURVE_NAMES, self._outlines, strict=False)
        }

    def vesely_curve(self) -> Curve:
        """F(t) = 1 - (1 - Q(0)) exp(-integral of W / (1 - Q))."""
        used = self._ends > 0
        hazards = np.append(0, np.cumsum(self._hazards[used]))
        initial = self._system.probability(self._cases, 0.0, self._cases.all)[0]
        values = initial - (1 - initial) * np.expm1(-hazards)
        return Curve(time=[0, *self._ends[used].tolist()], value=values.tolist())

    def _integrands(self, times: Floats, chosen: Longs) -> Floats:
        if self._traits.why_no_frequency:
            return self._system.probability(self._cases, times, chosen)[None]
        self._flow = flow = self._system.flow(self._cases, times, chosen)
        return np.stack([flow.occurs, flow.frequency, conditional_intensity(flow)])

    def _observe(self, panels: Panels, values: Floats, areas: Floats, final: Flags) -> None:
        if not final.any():
            return
        start, end, values = panels.start[final], panels.end[final], values[:, :, final]
        self._peak.add(start, end, values[UNAVAILABILITY])
        if self._flow is not None:
            means = weighted_sum(WEIGHTS, self._flow.contributions)[:, final]
            self.failures_by_event += means @ (end - start)
            strips = np.ceil(end / self._horizon * _UNRELIABILITY_POINTS).astype(int)
            np.add.at(self._hazards, strips, areas[INTENSITY, final])
            np.maximum.at(self._ends, strips, end)
            values[INTENSITY][self._flow.absent[:, final] <= LEAST_SURVIVAL] = np.nan
        ranks, times = node_times(start, end), start + NODES[:, None] * (end - start)
        times[-1] = end
        for singular in set(self._traits.singular_times):
            is_near = (ranks > singular) & (ranks < singular + _SINGULAR_SHARE * self._horizon)
            values[FREQUENCY:, is_near] = np.nan
        for outline, of_curve in zip(self._outlines, values, strict=True):
            outline.add(ranks.ravel(), times.ravel(), of_curve.ravel())
