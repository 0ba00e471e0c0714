"""The sweep of one figure of a fault tree, from its inputs to its result."""

from collections.abc import Callable, Mapping

import numpy as np

from analyses.kinds.control import Control
from faulttrees.model.formulas import PlacedValue, parameters_using_time, uses_time
from faulttrees.model.scenario import Scenario
from faulttrees.model.sweep import Crossing, SweepInputs, SweepResult, find_value
from faulttrees.solver.kernels.compilation import Flags, Floats, Longs
from faulttrees.solver.memory import Memory
from faulttrees.solver.sampling.outcome import Outcome
from faulttrees.solver.timeline.cases import Cases
from faulttrees.solver.timeline.system import System
from reliability.expressions.evaluation import Place, describe_place
from reliability.expressions.values import Measure

METHOD = "Binary decision diagram, evaluated anew at each value."
_UNITS = {Measure.RATE: "1/h", Measure.DURATION: "h"}
_CROSSING_TOLERANCE = 1e-8
_MOST_BISECTIONS = 100


class _Points(Cases):
    def __init__(self, scenario: Scenario, place: Place, values: Floats) -> None:
        super().__init__(scenario, len(values))
        self._place, self._values = place, values

    def overrides(self, chosen: Longs) -> Mapping[Place, Floats]:
        return {self._place: self._values[chosen]}


def sweep(inputs: SweepInputs, control: Control) -> SweepResult:
    """Raises InputError, BudgetExceededError or StoppedError."""
    memory = Memory(control)
    outcome = Outcome(System.of(inputs, memory), inputs.outcome)
    scenario, swept = outcome.system.scenario, find_value(inputs.tree, inputs.value)

    def outcomes_at(values: Floats) -> Floats:
        blocks = outcome.blocks(len(values))
        return np.concatenate(
            [outcome.of(_Points(scenario, swept.place, values[b])) for b in blocks]
        )

    spread = np.geomspace if inputs.spacing == "logarithmic" else np.linspace
    values = spread(min(inputs.start, inputs.end), max(inputs.start, inputs.end), inputs.points)
    memory.begin("varying the value", 0.2, until=0.7)
    outcomes, crossings = outcomes_at(values), []
    if target := inputs.target:
        memory.begin("finding where the target is crossed", 0.7)
        crossings = _crossings(values, outcomes <= target, lambda at: outcomes_at(at) <= target)
    warnings = outcome.conclude()
    if outcomes.min() == outcomes.max():
        warnings.append(f"The outcome does not change with {describe_place(swept.place)}.")
    steps = np.diff(outcomes)
    noise = _CROSSING_TOLERANCE * outcomes.max()
    if inputs.target and steps.min() < -noise and steps.max() > noise:
        warnings.append(
            "The outcome both rises and falls, so it may also cross the target between two "
            "points that are on the same side of it. Use more points to see."
        )
    return SweepResult(
        accuracy="exact" if outcome.is_exact else "approximate",
        method=METHOD,
        warnings=warnings,
        top=inputs.tree.top,
        outcome=inputs.outcome,
        mission_time=scenario.mission_time,
        configuration=inputs.configuration,
        unit=_UNITS.get(swept.measure, ""),
        values=values.tolist(),
        outcomes=outcomes.tolist(),
        given_value=_given_value(scenario, swept),
        given_outcome=outcome.at_point,
        crossings=crossings,
    )


def _given_value(scenario: Scenario, swept: PlacedValue) -> float | None:
    if uses_time(swept.value, parameters_using_time(scenario.source.parameters)):
        return None
    point = Cases(scenario)
    evaluator = point.figures(scenario.mission_time, point.all).evaluator
    return float(evaluator.value(swept.value, swept.place, swept.measure))


def _crossings(values: Floats, is_met: Flags, meets: Callable[[Floats], Flags]) -> list[Crossing]:
    """Bisect between each two neighbours of which just one meets the target."""
    before = np.flatnonzero(is_met[:-1] != is_met[1:])
    met_below = is_met[before]
    met, missed = values[before + ~met_below], values[before + met_below]
    for _ in range(_MOST_BISECTIONS):
        if (np.abs(met - missed) <= _CROSSING_TOLERANCE * np.abs(met)).all():
            break
        middle = (met + missed) / 2
        middle_meets = meets(middle)
        met, missed = np.where(middle_meets, middle, met), np.where(middle_meets, missed, middle)
    pairs = zip(met.tolist(), met_below.tolist(), strict=True)
    return [Crossing(value=value, met_below=below) for value, below in pairs]
