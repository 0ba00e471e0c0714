"""The first step of every analysis: from its inputs to a circuit over independent events."""

import math
from dataclasses import dataclass

import numpy as np

from analyses.kinds.errors import InputError
from faulttrees.model.figures import Behaviour, Figures
from faulttrees.model.scenario import Scenario, expand
from faulttrees.model.settings import TreeInputs
from faulttrees.model.wording import name_some
from faulttrees.solver.circuit import Circuit, translate
from faulttrees.solver.kernels.compilation import Floats
from faulttrees.solver.memory import Memory
from faulttrees.solver.rewriting import rewrite_cut_sets

_NAMES_SHOWN = 5


@dataclass(frozen=True)
class Prepared:
    scenario: Scenario
    circuit: Circuit
    # The circuit's events in their order; common-cause combinations are among them.
    event_names: list[str]
    # For each gate and event below the top.
    literals: dict[str, int]
    # Cut sets were rewritten, so the logic is no longer exactly the tree's.
    approximate: bool
    # Of each event at the end of the mission; None where it has no figure.
    behaviours: list[Behaviour | None]

    @property
    def top(self) -> int:
        return self.literals[self.scenario.logic.top]

    def missing_figures(self) -> str | None:
        """Say which events have no figure, if any."""
        pairs = zip(self.event_names, self.behaviours, strict=True)
        missing = [name for name, behaviour in pairs if behaviour is None]
        if not missing:
            return None
        named = name_some(missing, _NAMES_SHOWN)
        return f"No probability can be given while these events have no figure: {named}."

    def of_event(self) -> Floats:
        """Return that each event occurs and that it does not. Raises InputError if unknown."""
        if missing := self.missing_figures():
            raise InputError(missing)
        pairs = np.array([known[:2] for known in self.behaviours if known], float).reshape(-1, 2)
        occurs, absent = pairs.T
        occurs[(occurs == 1) & (absent > 0)] = np.nextafter(1, 0)
        return pairs


def prepare(inputs: TreeInputs, memory: Memory) -> Prepared:
    scenario = expand(inputs)
    approximate = any(rule.source for rule in inputs.tree.substitutions.values())
    if approximate:
        rewrite_cut_sets(scenario, memory)
    circuit, event_names, literals = translate(scenario.logic)
    figures = Figures(scenario, scenario.mission_time)
    with np.errstate(all="ignore"):
        behaviours = [figures.of(name) for name in event_names]
    for name, behaviour in zip(event_names, behaviours, strict=True):
        if behaviour and not math.isfinite(behaviour.occurs + (behaviour.frequency or 0)):
            raise InputError(f"the figures of '{name}' are too large or too small to compute with")
    return Prepared(scenario, circuit, event_names, literals, approximate, behaviours)
