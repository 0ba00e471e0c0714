"""The analysis of a fault tree over its mission, from its inputs to its result."""

import math
from typing import Any

from analyses.kinds.control import Control
from analyses.kinds.errors import InputError
from faulttrees.model.timeline import TimeDependentInputs, TimeDependentResult
from faulttrees.solver.memory import Memory
from faulttrees.solver.probability import quantify
from faulttrees.solver.timeline.cases import Cases
from faulttrees.solver.timeline.course import (
    FREQUENCY,
    LEAST_SURVIVAL,
    UNAVAILABILITY,
    Course,
    conditional_intensity,
)
from faulttrees.solver.timeline.lifetime import mean_life
from faulttrees.solver.timeline.pieces import BLIND_NOTE, schedules_of
from faulttrees.solver.timeline.quadrature import NOTABLE_ERROR, error_warnings
from faulttrees.solver.timeline.system import System
from faulttrees.solver.timeline.traits import saturation_warnings, traits_of
from reliability.integrity import PFD_LIMITS, PFH_LIMITS, integrity_level

METHOD = "Binary decision diagram, integrated adaptively between the instants of all tests."
VESELY_NOTE = "The unreliability is Vesely's approximation, as events are repaired."
_JUST_BELOW_ONE = math.nextafter(1, 0)


def follow(inputs: TimeDependentInputs, control: Control) -> TimeDependentResult:
    """Raises InputError, BudgetExceededError or StoppedError."""
    system = System.of(inputs, Memory(control))
    if system.scenario.mission_time == 0:
        raise InputError("the mission time must be above 0")
    return TimeDependentResult(
        **_Analysis(system).run(), top=inputs.tree.top, configuration=inputs.configuration
    )


class _Analysis:
    def __init__(self, system: System) -> None:
        self.system, self.cases = system, Cases(system.scenario)
        self.horizon = system.scenario.mission_time
        self.traits = traits_of(system, self.cases)
        schedules, complete = schedules_of(system, self.cases, self.horizon)
        system.memory.begin("integrating over the mission", 0.2, until=0.9)
        self.course = Course(system, self.traits, schedules)
        self.error = self.course.integrals.relative_error
        self.warnings = [*system.scenario.notes, *error_warnings(self.error)]
        if not complete:
            self.warnings.append(BLIND_NOTE)
        is_exact = complete and self.error <= NOTABLE_ERROR and not system.prepared.approximate
        self.found: dict[str, Any] = {
            "accuracy": "exact" if is_exact else "approximate",
            "method": METHOD,
            "mission_time": self.horizon,
            "relative_error": self.error,
            "curves": self.course.curves(),
        }

    def run(self) -> dict[str, Any]:
        self._add_unavailability()
        if reason := self.traits.why_no_frequency:
            self.warnings.append(f"No frequency, PFH, unreliability or MTTF is given: {reason}.")
        else:
            self._add_frequency()
            self._add_unreliability()
            self.system.memory.begin("computing the mean time to failure", 0.9)
            self.found["mttf"], notes = mean_life(self.system, self.traits)
            self.warnings += notes
        return {**self.found, "warnings": self.warnings}

    def _add_unavailability(self) -> None:
        system = self.system
        at_end = quantify(system.forest, system.prepared.of_event(), system.memory).top
        peak = max(self.course.peak, at_end)
        mean = min(float(self.course.integrals.values[UNAVAILABILITY, 0]) / self.horizon, peak)
        self.found |= {
            "unavailability": at_end,
            "mean_unavailability": mean,
            "peak_unavailability": peak,
            "peak_time": self.course.peak_time,
            "pfd_avg": mean,
            "pfd_sil": integrity_level(mean, PFD_LIMITS, self.error),
        }

    def _add_frequency(self) -> None:
        failures = float(self.course.integrals.values[FREQUENCY, 0])
        if self.traits.standing and failures == 0:
            self.warnings.append(f"No frequency or PFH is given: {self.traits.why_never_begins}.")
            self.found["curves"] = {"unavailability": self.found["curves"]["unavailability"]}
            return
        if self.traits.standing:
            self.warnings.append(self.traits.standing_note)
        self.warnings += saturation_warnings(self.found["mean_unavailability"])
        flow = self.system.flow(self.cases, self.horizon, self.cases.all)
        self.found |= {
            "frequency": float(flow.frequency[0]),
            "expected_failures": failures,
            "pfh": failures / self.horizon,
            "pfh_sil": integrity_level(failures / self.horizon, PFH_LIMITS, self.error),
        }
        if flow.absent[0] > LEAST_SURVIVAL:
            self.found["conditional_intensity"] = float(conditional_intensity(flow)[0])
        else:
            self.warnings.append("There is no conditional intensity where the top is certain.")
        if total := math.fsum(self.course.failures_by_event):
            shares = zip(self.system.names, self.course.failures_by_event / total, strict=True)
            unused = dict.fromkeys(self.system.prepared.event_names, 0.0)
            self.found["barlow_proschan"] = unused | {name: float(s) for name, s in shares}

    def _add_unreliability(self) -> None:
        curves = self.found["curves"]
        if self.traits.repaired:
            curves["unreliability"] = self.course.vesely_curve()
            at_end = max(curves["unreliability"].value[-1], self.found["peak_unavailability"])
            # Rounding must not make the top certain.
            is_certain = self.found["peak_unavailability"] == 1
            self.found["unreliability"] = at_end if is_certain else min(at_end, _JUST_BELOW_ONE)
            self.warnings.append(VESELY_NOTE)
        else:
            curves["unreliability"] = curves["unavailability"]
            self.found["unreliability"] = self.found["unavailability"]
            self.found["unreliability_exact"] = True
