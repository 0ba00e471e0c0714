"""The analysis of a static fault tree, from its inputs to its result."""

import math
import time
from typing import Any

import numpy as np

from analyses.kinds.control import Control
from analyses.kinds.errors import BudgetExceededError
from analyses.kinds.numbers import SMALLEST_SHOWN, decimal_string
from faulttrees.model.results import CutSet, CutSets, Importance, StaticTreeResult
from faulttrees.model.settings import StaticTreeInputs
from faulttrees.solver import cut_sets
from faulttrees.solver.circuit import translate
from faulttrees.solver.diagrams import build_diagrams
from faulttrees.solver.fussell_vesely import cut_set_unions
from faulttrees.solver.importance import rate_events
from faulttrees.solver.kernels.compilation import Floats
from faulttrees.solver.kernels.forest import Forest
from faulttrees.solver.kernels.probability import OCCURS, SMALLEST_POSITIVE
from faulttrees.solver.memory import Memory
from faulttrees.solver.probability import Probabilities, literal_probabilities, quantify, settle

METHOD = "Binary decision diagram, with no cut-off; the events are taken as independent."
_NAMES_SHOWN = 5


def solve(inputs: StaticTreeInputs, control: Control) -> StaticTreeResult:
    """Raises BudgetExceededError, or StoppedError."""
    started = time.process_time()
    found = _Analysis(inputs, Memory(control)).run()
    return StaticTreeResult(
        accuracy="exact",
        method=METHOD,
        top=inputs.tree.top,
        mission_time=inputs.mission_time,
        solve_seconds=time.process_time() - started,
        **found,
    )


class _Analysis:
    def __init__(self, inputs: StaticTreeInputs, memory: Memory) -> None:
        self.inputs = inputs
        self.memory = memory
        self.warnings: list[str] = []
        memory.begin("building the decision diagram", 0.02, until=0.55)
        self.circuit, self.event_names, self.literals = translate(inputs.tree)
        self.diagrams = build_diagrams(self.circuit, self.literals[inputs.tree.top], memory)
        self.states = {
            name: event.model.state_probabilities(inputs.mission_time)
            for name, event in inputs.tree.events.items()
            if event.model and name in self.literals
        }

    def run(self) -> dict[str, Any]:
        of_event = self._event_probabilities()
        found: dict[str, Any] = {
            "coherent": self.diagrams.coherent,
            "probability": None,
            "warnings": self.warnings,
            "events": {name: settle(*state) for name, state in self.states.items()},
        }
        minimal_sets = None
        if self.inputs.cut_sets:
            self.memory.begin("finding the minimal cut sets", 0.55)
            minimal_sets = cut_sets.find_cut_sets(self.diagrams.forest, self.memory)
            found["cut_sets"] = self._describe_cut_sets(minimal_sets, of_event)
        if of_event is not None:
            found |= self._quantify(of_event, minimal_sets)
            if self.inputs.gate_probabilities:
                found["gates"] = self._gate_probabilities(of_event, found["probability"])
        return found

    def _event_probabilities(self) -> Floats | None:
        if missing := [name for name in self.event_names if name not in self.states]:
            named = ", ".join(sorted(missing)[:_NAMES_SHOWN])
            more = f" and {len(missing) - _NAMES_SHOWN} more" if missing[_NAMES_SHOWN:] else ""
            self.warnings.append(
                f"No probability can be given while these events have no figure: {named}{more}."
            )
            return None
        return np.array([self.states[name] for name in self.event_names]).reshape(-1, 2)

    def _describe_cut_sets(self, minimal_sets: Forest, of_event: Floats | None) -> CutSets:
        self.memory.begin("counting the minimal cut sets", 0.7)
        by_order = cut_sets.count_by_order(minimal_sets, self.memory)
        if not self.diagrams.coherent:
            self.warnings.append(
                "The tree negates events, so it may be non-coherent. The probability is exact, "
                "but the cut sets name failures only, and leave out what must be working."
            )
        if 0 in by_order:
            self.warnings.append("The top event occurs even when nothing has failed.")
        if not by_order:
            self.warnings.append("No combination of failures causes the top event.")
        occurs = None if of_event is None else of_event[:, OCCURS]
        wanted = self.inputs.listed_cut_sets
        listed = []
        for events in cut_sets.likeliest(minimal_sets, occurs, wanted, self.memory):
            names = sorted([self.event_names[event] for event in events])
            probability = None if of_event is None else self._product(names)
            listed.append(CutSet(events=names, probability=probability))
        listed.sort(key=lambda found: (-(found.probability or 0), len(found.events), found.events))
        return CutSets(
            count=decimal_string(sum(by_order.values())),
            by_order={str(order): decimal_string(count) for order, count in by_order.items()},
            listed=listed,
        )

    def _product(self, names: list[str]) -> float:
        # Sorted, so that sets of equal factors get equal digits.
        factors = sorted([self.states[name][OCCURS] for name in names])
        return math.prod(factors, start=1.0) or (SMALLEST_POSITIVE if factors[0] else 0.0)

    def _quantify(self, of_event: Floats, minimal_sets: Forest | None) -> dict[str, Any]:
        self.memory.begin("computing probabilities", 0.75)
        probabilities = quantify(self.diagrams.forest, of_event, self.memory)
        if 0 < probabilities.top < SMALLEST_SHOWN:
            self.warnings.append(
                f"The top event is possible, but its probability is below {SMALLEST_SHOWN}, "
                "where numbers lose their digits. Ratios to it are not given."
            )
        if not self.inputs.importance:
            return {"probability": probabilities.top}
        importance = self._importance(probabilities, of_event, minimal_sets)
        return {"probability": probabilities.top, "importance": importance}

    def _importance(
        self, probabilities: Probabilities, of_event: Floats, minimal_sets: Forest | None
    ) -> dict[str, Importance]:
        self.memory.begin("rating the importance of the events", 0.78)
        allowance = self.inputs.fussell_vesely_steps
        unions = minimal_sets and cut_set_unions(
            minimal_sets, probabilities, allowance, self.memory
        )
        rated = rate_events(
            self.diagrams, probabilities, of_event[:, OCCURS].tolist(), unions, self.memory
        )
        if bounded := sum(not measures.fussell_vesely_exact for measures in rated):
            self.warnings.append(
                f"Fussell-Vesely is an upper bound for {bounded:,} of {len(rated):,} events, "
                "from the sum over their cut sets. All other figures are exact."
            )
        return dict(zip(self.event_names, rated, strict=True))

    def _gate_probabilities(self, of_event: Floats, top: float) -> dict[str, float]:
        self.memory.begin("computing the probability of every gate", 0.85, until=1)
        tree = self.inputs.tree
        gates = {name: self.literals[name] for name in tree.gates if name in self.literals}
        places = self.diagrams.event_places()
        # Its memory is needed now.
        del self.diagrams
        try:
            values = literal_probabilities(
                self.circuit, set(gates.values()), of_event, places, self.memory
            )
        except BudgetExceededError as error:
            self.warnings.append(f"Only the top gate has a probability. {error}")
            return {tree.top: top}
        return {name: values[literal] for name, literal in gates.items()} | {tree.top: top}
