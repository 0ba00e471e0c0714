"""One figure of the top event, for many cases."""

from collections.abc import Iterator

import numpy as np

from analyses.kinds.errors import InputError
from faulttrees.model.outcomes import OutcomeName
from faulttrees.solver.kernels.compilation import Floats, Longs
from faulttrees.solver.timeline.cases import Cases
from faulttrees.solver.timeline.pieces import BLIND_NOTE, cut, schedules_of
from faulttrees.solver.timeline.quadrature import NOTABLE_ERROR, error_warnings, integrate
from faulttrees.solver.timeline.system import System
from faulttrees.solver.timeline.traits import saturation_warnings, traits_of

_PANELS_A_BLOCK = 50_000


class Outcome:
    """Remembers what there is to warn of. Raises InputError if the outcome is not defined."""

    def __init__(self, system: System, name: OutcomeName) -> None:
        self.system, self.name = system, name
        self._horizon = system.scenario.mission_time
        self._block_size = system.capacity
        self._error = self._highest_downtime = self._highest_pfh = 0.0
        self._complete = True
        point = Cases(system.scenario)
        if name != "probability":
            self._traits = traits_of(system, point)
            if self._horizon == 0:
                raise InputError("PFDavg and PFH need a mission time above 0")
            if name == "pfh" and (reason := self._traits.why_no_frequency):
                raise InputError(f"PFH is not defined, as {reason}")
            schedules, self._complete = schedules_of(system, point, self._horizon)
            panel_count = len(cut(system, point, schedules, self._horizon).case)
            self._block_size = max(1, min(system.capacity, _PANELS_A_BLOCK // panel_count))
        # With every value as the model gives it, and every distribution at its mean.
        self.at_point = float(self.of(point)[0])

    @property
    def is_exact(self) -> bool:
        settled = self._complete and self._error <= NOTABLE_ERROR
        return settled and not self.system.prepared.approximate

    def blocks(self, count: int) -> Iterator[range]:
        """Cut the cases into runs that fit, and report the progress."""
        for first in range(0, count, self._block_size):
            self.system.memory.advance(first / count)
            yield range(first, min(first + self._block_size, count))

    def of(self, cases: Cases) -> Floats:
        if self.name == "probability":
            return self.system.probability(cases, self._horizon, cases.all)
        schedules = schedules_of(self.system, cases, self._horizon)[0]
        integrals = integrate(
            self.system,
            lambda times, chosen: self._integrands(cases, times, chosen),
            cut(self.system, cases, schedules, self._horizon),
            count=2 if self.name == "pfh" else 1,
        )
        self._error = max(self._error, integrals.relative_error)
        means = integrals.values / self._horizon
        if self.name == "pfd_avg":
            return np.asarray(np.minimum(means[0], 1))
        downtime, pfh = means.max(axis=1)
        self._highest_downtime = max(self._highest_downtime, downtime)
        self._highest_pfh = max(self._highest_pfh, pfh)
        return np.asarray(means[1])

    def _integrands(self, cases: Cases, times: Floats, chosen: Longs) -> Floats:
        if self.name == "pfd_avg":
            return self.system.probability(cases, times, chosen)[None]
        # W can rise and fall between two nodes, and then the step in Q gives it away.
        flow = self.system.flow(cases, times, chosen)
        return np.stack([flow.occurs, flow.frequency])

    def conclude(self) -> list[str]:
        """Return the warnings, once all cases are done."""
        warnings = [*self.system.scenario.notes, *error_warnings(self._error)]
        if not self._complete:
            warnings.append(BLIND_NOTE)
        if self.name == "pfh" and self._traits.standing:
            if self._highest_pfh == 0:
                raise InputError(f"PFH is not defined, as {self._traits.why_never_begins}")
            warnings.append(self._traits.standing_note)
        return warnings + saturation_warnings(self._highest_downtime)
