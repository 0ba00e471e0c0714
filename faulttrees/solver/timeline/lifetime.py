"""The mean time to the first failure of the top event."""

import math
from dataclasses import replace

import numpy as np

from faulttrees.model.scenario import Scenario
from faulttrees.model.wording import name_some
from faulttrees.solver.diagrams import Diagrams
from faulttrees.solver.kernels.compilation import Floats
from faulttrees.solver.memory import Memory
from faulttrees.solver.preparation import Prepared
from faulttrees.solver.timeline.cases import Cases
from faulttrees.solver.timeline.pieces import cut, schedules_of
from faulttrees.solver.timeline.quadrature import error_warnings, integrate
from faulttrees.solver.timeline.system import System
from faulttrees.solver.timeline.traits import Traits, traits_of
from reliability.expressions.instants import Schedule

# Hours, from 1e-30 to 1e180. By the last of them, 1 - Q must have reached its limit.
_SURVEY: Floats = np.ldexp(1.0, 3 * np.arange(-33, 200))
_NEGLIGIBLE_SHARE = 1e-14


def mean_time_to_failure(
    prepared: Prepared, diagrams: Diagrams, memory: Memory
) -> tuple[float | None, list[str]]:
    """Return the hours, or None where no exact value can be given, and warnings."""
    if prepared.missing_figures():
        return None, ["There is no MTTF while events have no figure."]
    system = System(prepared, diagrams, memory)
    return mean_life(system, traits_of(system, Cases(prepared.scenario)))


def mean_life(system: System, traits: Traits) -> tuple[float | None, list[str]]:
    """MTTF = integral of 1 - Q(t) from 0 to infinity, if a failed top stays failed."""
    if reason := _why_undefined(traits):
        return None, [f"No MTTF is given, as {reason}."]
    notes = [traits.standing_note] if traits.standing else []
    if groups := _splitting_probability(system) - set(traits.standing):
        system = system.under(_splitting_rate(system.scenario, groups))
        notes.append(
            "For the MTTF, the common-cause groups split the failure rate: split probabilities "
            f"would leave their members a chance never to fail ({name_some(groups)})."
        )
    hours, warnings = _integrate_survival(system)
    return hours, warnings + notes


def _splitting_probability(system: System) -> set[str]:
    combinations, groups = system.scenario.combinations, system.scenario.source.common_causes
    used = {combinations[name].group for name in system.names if name in combinations}
    return {name for name in used if groups[name].split == "probability"}


def _splitting_rate(scenario: Scenario, names: set[str]) -> Scenario:
    groups = scenario.source.common_causes
    changed = {name: groups[name].model_copy(update={"split": "rate"}) for name in names}
    source = scenario.source.model_copy(update={"common_causes": groups | changed})
    return replace(scenario, source=source)


def _integrate_survival(system: System) -> tuple[float | None, list[str]]:
    cases = Cases(system.scenario)
    if system.may_survive(_SURVEY[-1]):
        late, last = system.survival(cases, _SURVEY[-2:], cases.all)
        if last < late:
            return None, ["No MTTF is given, as failures go on for longer than can be computed."]
        return math.inf, ["The MTTF is infinite, as the top event may never occur."]
    parts = np.array_split(_SURVEY, math.ceil(len(_SURVEY) / system.capacity))
    areas: Floats = np.concatenate([t * system.survival(cases, t, cases.all) for t in parts])
    if not areas.any():
        return 0.0, []
    first, final = np.flatnonzero(areas > _NEGLIGIBLE_SHARE * areas.max())[[0, -1]]
    horizon = _SURVEY[min(final + 1, len(_SURVEY) - 1)]
    schedules = schedules_of(system, cases, horizon)[0]
    schedules += map(Schedule, _SURVEY[first : final + 1])
    found = integrate(
        system,
        lambda times, chosen: system.survival(cases, times, chosen)[None],
        cut(system, cases, schedules, horizon),
    )
    return float(found.values[0, 0]), error_warnings(found.relative_error)


def _why_undefined(traits: Traits) -> str | None:
    if not traits.coherent:
        return "the tree negates events, so the top event can end again"
    if traits.formulas:
        return f"a formula does not tell whether there is repair ({name_some(traits.formulas)})"
    if traits.repaired:
        return (
            f"events are repaired ({name_some(traits.repaired)}); the time to the first "
            "failure then needs a Markov model"
        )
    return None
