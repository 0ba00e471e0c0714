"""The uncertainty analysis of a fault tree, from its inputs to its result."""

import math
from collections import Counter

from analyses.kinds.control import Control
from faulttrees.model.formulas import value_key
from faulttrees.model.uncertainty import UncertaintyInputs, UncertaintyResult
from faulttrees.model.wording import name_some
from faulttrees.solver.kernels.compilation import Floats
from faulttrees.solver.memory import Memory
from faulttrees.solver.sampling import statistics
from faulttrees.solver.sampling.outcome import Outcome
from faulttrees.solver.sampling.tornado import tornado
from faulttrees.solver.sampling.trials import Design, Trials
from faulttrees.solver.timeline.system import System

_METHODS = {"monte_carlo": "Monte Carlo", "latin_hypercube": "Latin hypercube"}
_NOTABLE_STANDARD_ERROR = 0.05


def propagate(inputs: UncertaintyInputs, control: Control) -> UncertaintyResult:
    """Raises InputError, BudgetExceededError or StoppedError."""
    memory = Memory(control)
    outcome = Outcome(System.of(inputs, memory), inputs.outcome)
    memory.begin("running the trials", 0.2, until=0.9)
    design = Design(inputs.seed, inputs.trials, inputs.sampling == "latin_hypercube")
    outcomes, out_of_range = run_trials(outcome, design)
    outcomes.sort()
    memory.begin("varying one value at a time", 0.9, until=1)
    swings = tornado(outcome)
    mean, deviation = statistics.mean_and_deviation(outcomes)
    standard_error = deviation / math.sqrt(inputs.trials)
    warnings = outcome.conclude()
    if not swings:
        warnings.append(
            "No figure behind the top event is uncertain, so all trials give the same. "
            "Enter a distribution, such as lognormal(120 FIT, 3), in place of a number."
        )
    if out_of_range:
        counts = (f"{key} in {count:,}" for key, count in out_of_range.items())
        warnings.append(
            f"Values were drawn out of range and moved to the limit: {name_some(counts)} "
            f"of {inputs.trials:,} trials. That changes their distributions."
        )
    if standard_error > _NOTABLE_STANDARD_ERROR * mean:
        warnings.append(
            f"The standard error is {standard_error / mean:.0%} of the mean; run more trials."
        )
    return UncertaintyResult(
        accuracy="approximate",
        method=f"{_METHODS[inputs.sampling]} sampling, {inputs.trials:,} trials from the seed "
        f"{inputs.seed}, each solved on the binary decision diagram.",
        warnings=warnings,
        top=inputs.tree.top,
        outcome=inputs.outcome,
        mission_time=outcome.system.scenario.mission_time,
        configuration=inputs.configuration,
        trials=inputs.trials,
        seed=inputs.seed,
        point_value=outcome.at_point,
        mean=mean,
        standard_error=standard_error,
        standard_deviation=deviation,
        quantiles=statistics.quantiles(outcomes),
        histogram=statistics.histogram(outcomes),
        target_met=statistics.target_met(outcomes, inputs.target) if inputs.target else None,
        tornado=swings,
        out_of_range=out_of_range,
    )


def run_trials(outcome: Outcome, design: Design) -> tuple[Floats, dict[str, int]]:
    """Return each trial's outcome, and how often each value was out of range."""
    outcomes = outcome.system.memory.zeros(design.trial_count)
    out_of_range: Counter[str] = Counter()
    for block in outcome.blocks(design.trial_count):
        trials = Trials(outcome.system.scenario, design, block)
        outcomes[block.start : block.stop] = outcome.of(trials)
        for place, marks in trials.clipped.items():
            out_of_range[value_key(place)] += int(marks.sum())
    return outcomes, dict(sorted(out_of_range.items()))
