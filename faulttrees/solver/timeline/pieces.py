"""Cuts a span of time wherever an event jumps or bends."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from faulttrees.solver.kernels.compilation import Flags, Floats, Longs
from faulttrees.solver.timeline.cases import Cases
from faulttrees.solver.timeline.system import System
from faulttrees.solver.timeline.traits import models_of
from reliability import laws
from reliability.expressions.instants import Schedule, Tracer

_BLIND_CUTS = 1000
BLIND_NOTE = (
    "A formula may change suddenly at times that cannot be read from it. The mission was "
    f"searched in {_BLIND_CUTS:,} parts; a peak much narrower than one of them can be missed."
)
# With the copies that sorting and halving make.
BYTES_PER_PANEL = 128
# From the onset of a Weibull life, in steps that suit a power of the age.
_WEIBULL_AGES = 8.0 ** np.arange(45)


class Panels(NamedTuple):
    """Spans of time, each of one case."""

    case: Longs
    start: Floats
    end: Floats

    def part(self, chosen: slice | Flags) -> "Panels":
        return Panels(self.case[chosen], self.start[chosen], self.end[chosen])


def schedules_of(system: System, cases: Cases, horizon: float) -> tuple[list[Schedule], bool]:
    """Return the instants of all events, and whether no others can hide in a formula."""
    figures = cases.figures(system.scenario.mission_time, cases.all)
    parameters = {name: each.value for name, each in system.scenario.source.parameters.items()}
    tracer = Tracer(parameters, figures.evaluator)
    schedules: list[Schedule] = []
    for owner, model in models_of(system, figures):
        if model.type == "formula":
            tracer.trace(model.probability, (*owner, "probability"))
        elif model.type == "tested":
            schedules += _of_tests(figures.values_of(owner, model))
        elif model.type == "weibull":
            schedules += _of_weibull(**figures.values_of(owner, model))
    if not tracer.complete:
        schedules.append(Schedule(0.0, horizon / _BLIND_CUTS))
    unique = {
        tuple(np.asarray(part, float).tobytes() for part in schedule): schedule
        for schedule in (*schedules, *tracer.schedules)
    }
    return list(unique.values()), tracer.complete


def _of_tests(values: dict[str, Any]) -> Iterator[Schedule]:
    yield Schedule(values["first_test"], values["interval"])
    if "overhaul_interval" in values:
        yield Schedule(0.0, values["overhaul_interval"])


def _of_weibull(scale: Any, shape: Any, location: Any) -> Iterator[Schedule]:
    yield Schedule(location)
    # A steep wear-out is a narrow peak of the frequency, next to the characteristic life.
    yield Schedule(np.where(shape > 8, location + scale, np.inf))
    if np.any(shape < 1):
        onset = np.where(shape < 1, laws.weibull_onset(location), np.inf)
        yield from (Schedule(location + onset * age) for age in _WEIBULL_AGES)


def cut(system: System, cases: Cases, schedules: list[Schedule], horizon: float) -> Panels:
    """Raises BudgetExceededError if there are too many instants to hold."""
    owners, instants = [cases.all], [np.full(cases.count, horizon)]
    room = system.memory.free // BYTES_PER_PANEL
    for schedule in schedules:
        first, interval = (np.broadcast_to(part, cases.count) for part in schedule)
        with np.errstate(all="ignore"):
            counts = np.where(first < horizon, np.floor((horizon - first) / interval) + 1, 0)
        counts = np.where(np.isfinite(first) & (interval > 0), counts, 0)
        room -= counts.sum()
        if room < 0:
            raise system.memory.control.out_of_memory("listing the instants of the tests")
        owner = np.repeat(cases.all, counts.astype(np.int64))
        steps = np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]
        times = first[owner] + steps * np.where(np.isfinite(interval), interval, 0)[owner]
        inside = (times > 0) & (times < horizon)
        owners.append(owner[inside])
        instants.append(times[inside])
    case, end = np.concatenate(owners), np.concatenate(instants)
    order = np.lexsort((end, case))
    case, end = case[order], end[order]
    # Instants that differ by rounding alone are one.
    distinct = np.append((np.diff(end) > laws.ROUNDING * end[1:]) | (np.diff(case) != 0), True)
    case, end = case[distinct], end[distinct]
    return Panels(case, np.append(0, np.where(np.diff(case) == 0, end[:-1], 0)), end)
