"""The analysis of a fault tree at one time, from its inputs to its result."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from analyses.kinds.control import Control
from analyses.kinds.errors import BudgetExceededError
from analyses.kinds.numbers import SMALLEST_SHOWN
from faulttrees.model.events import HouseModel
from faulttrees.model.results import CutSets, Importance, StaticTreeResult
from faulttrees.model.settings import StaticTreeInputs
from faulttrees.solver import cut_sets, set_sums
from faulttrees.solver.diagrams import Diagrams, build_diagrams
from faulttrees.solver.fussell_vesely import cut_set_unions
from faulttrees.solver.importance import rate_events
from faulttrees.solver.kernels.compilation import Floats
from faulttrees.solver.kernels.forest import Forest
from faulttrees.solver.kernels.probability import OCCURS
from faulttrees.solver.memory import Memory
from faulttrees.solver.preparation import prepare
from faulttrees.solver.probability import Probabilities, literal_probabilities, quantify, settle
from faulttrees.solver.set_lists import describe_counts, describe_sets, left_out_probability

METHOD = "Binary decision diagram, with no cut-off."


def solve(inputs: StaticTreeInputs, control: Control) -> StaticTreeResult:
    """Raises InputError, BudgetExceededError or StoppedError."""
    started = time.process_time()
    found = _Analysis(inputs, Memory(control)).run()
    return StaticTreeResult(**found, solve_seconds=time.process_time() - started)


class _Analysis:
    def __init__(self, inputs: StaticTreeInputs, memory: Memory) -> None:
        self.inputs = inputs
        self.memory = memory
        memory.begin("building the decision diagram", 0.02, until=0.55)
        self.prepared = prepare(inputs, memory)
        self.warnings = list(self.prepared.scenario.notes)
        self.of_event: Floats | None = None
        if missing := self.prepared.missing_figures():
            self.warnings.append(missing)
        else:
            self.of_event = self.prepared.of_event()
        configuration = inputs.tree.configurations.get(inputs.configuration or "")
        alignment = configuration.alignment if configuration else ""
        self.found: dict[str, Any] = {
            "accuracy": "approximate" if self.prepared.approximate else "exact",
            "method": METHOD,
            "warnings": self.warnings,
            "top": inputs.tree.top,
            "probability": None,
            "mission_time": self.prepared.scenario.mission_time,
            "configuration": inputs.configuration,
            "alignment": alignment or None,
            "phase": str(inputs.configuration).removeprefix(f"{alignment}.") if alignment else None,
            "events": self._event_probabilities(),
        }

    def run(self) -> dict[str, Any]:
        places = None
        with self._unless_over_budget(
            "The exact analysis is not complete.", self.of_event is not None
        ):
            places = self._analyse_top(
                build_diagrams(self.prepared.circuit, self.prepared.top, self.memory)
            )
        if self.of_event is None:
            return self.found
        if places is None:
            self._bound(self.of_event)
        elif self.inputs.gate_probabilities:
            self._analyse_gates(self.of_event, places)
        return self.found

    @contextmanager
    def _unless_over_budget(self, consequence: str, can_go_on: bool = True) -> Iterator[None]:
        try:
            yield
        except BudgetExceededError as error:
            if not (can_go_on and self.inputs.bounds):
                raise
            self.warnings.append(f"{consequence} {error}")

    def _bound(self, of_event: Floats) -> None:
        """Give bounds and the leading cut sets for whatever the exact analysis did not reach."""
        from faulttrees.solver import bounds

        prepared, found = self.prepared, self.found
        needs_sets = self.inputs.cut_sets and "cut_sets" not in found
        wanted = self.inputs.listed_cut_sets if needs_sets else 0
        arguments = (prepared.circuit, prepared.top, of_event, wanted, self.memory)
        if found["probability"] is None:
            bounded = bounds.bound(*arguments)
            found["bounds"] = {"lower": bounded.lower, "upper": bounded.upper}
            found["coherent"], found["method"] = bounded.coherent, bounded.method
            found["accuracy"] = "approximate" if prepared.approximate else "bounded"
            sets, complete_above = bounded.cut_sets, bounded.complete_above
        elif needs_sets:
            leading = bounds.leading_cut_sets(*arguments)
            sets, complete_above = leading.sets, leading.complete_above
        if needs_sets:
            listed = describe_sets(sets, prepared.event_names, of_event[:, OCCURS])
            found["cut_sets"] = CutSets(
                count=None, by_order={}, listed=listed, complete_above=complete_above
            )

    def _event_probabilities(self) -> dict[str, float]:
        prepared = self.prepared
        pairs = zip(prepared.event_names, prepared.behaviours, strict=True)
        found = {name: settle(float(b.occurs), float(b.absent)) for name, b in pairs if b}
        for name, event in prepared.scenario.logic.events.items():
            if isinstance(event.model, HouseModel):
                found[name] = float(event.model.state)
        return found

    def _analyse_top(self, diagrams: Diagrams) -> dict[int, int]:
        """Return the order of the events. The diagrams end here, which frees their memory."""
        self.found["coherent"] = diagrams.coherent
        # The probability comes first, so that it stands if a later step does not fit.
        probabilities = None if self.of_event is None else self._quantify(diagrams, self.of_event)
        if self.inputs.mttf:
            from faulttrees.solver.timeline import mean_time_to_failure

            self.found["mttf"], notes = mean_time_to_failure(self.prepared, diagrams, self.memory)
            self.warnings += notes
        minimal_sets = None
        if self.inputs.cut_sets:
            self.memory.begin("finding the minimal cut sets", 0.6)
            minimal_sets = cut_sets.find_cut_sets(diagrams.forest, self.memory)
            self._describe_cut_sets(minimal_sets, coherent=diagrams.coherent)
        if probabilities is not None and self.inputs.importance:
            self.found["importance"] = self._importance(diagrams, probabilities, minimal_sets)
        return diagrams.event_places()

    def _quantify(self, diagrams: Diagrams, of_event: Floats) -> Probabilities:
        self.memory.begin("computing probabilities", 0.55)
        probabilities = quantify(diagrams.forest, of_event, self.memory)
        self.found["probability"] = probabilities.top
        if 0 < probabilities.top < SMALLEST_SHOWN:
            self.warnings.append(
                f"The top event is possible, but its probability is below {SMALLEST_SHOWN}, "
                "where numbers lose their digits. Ratios to it are not given."
            )
        return probabilities

    def _describe_cut_sets(self, minimal_sets: Forest, *, coherent: bool) -> None:
        self.memory.begin("counting the minimal cut sets", 0.7)
        by_order = cut_sets.count_by_order(minimal_sets, self.memory)
        if not coherent:
            self.warnings.append(
                "The tree negates events, so it may be non-coherent. The probability is exact, "
                "but the cut sets name failures only; the prime implicants also name what works."
            )
        if 0 in by_order:
            self.warnings.append("The top event occurs even when nothing has failed.")
        if not by_order:
            self.warnings.append("No combination of failures causes the top event.")
        names = self.prepared.event_names
        occurs = None if self.of_event is None else self.of_event[:, OCCURS]
        likeliest = cut_sets.likeliest(
            minimal_sets, occurs, self.inputs.listed_cut_sets, self.memory
        )
        listed = describe_sets(likeliest, names, occurs)
        described = {**describe_counts(by_order), "listed": listed}
        single_points = cut_sets.single_events(minimal_sets)
        self.found["single_points"] = sorted(names[event] for event in single_points)
        if occurs is not None:
            total = set_sums.total_probability(minimal_sets, occurs, self.memory)
            count = sum(by_order.values())
            described["left_out_probability"] = left_out_probability(total, count, listed)
            self.found["probability_rare_event"] = min(total, 1)
            self.found["probability_mcub"] = set_sums.upper_bound(minimal_sets, occurs, self.memory)

        self.found["cut_sets"] = described

    def _importance(
        self, diagrams: Diagrams, probabilities: Probabilities, minimal_sets: Forest | None
    ) -> dict[str, Importance]:
        self.memory.begin("rating the importance of the events", 0.78)
        allowance = self.inputs.fussell_vesely_steps
        unions = minimal_sets and cut_set_unions(
            minimal_sets, probabilities, allowance, self.memory
        )
        behaviours = [known for known in self.prepared.behaviours if known]
        rated = rate_events(diagrams, probabilities, behaviours, unions, self.memory)
        if bounded := sum(not measures.fussell_vesely_exact for measures in rated):
            self.warnings.append(
                f"Fussell-Vesely is an upper bound for {bounded:,} of {len(rated):,} events, from "
                "the sum over their cut sets. For exact values, run the importance analysis with "
                f"more than {allowance:,} steps."
            )
        return dict(zip(self.prepared.event_names, rated, strict=True))

    def _analyse_gates(self, of_event: Floats, places: dict[int, int]) -> None:
        self.memory.begin("computing the probability of every gate", 0.85, until=1)
        tree, prepared = self.inputs.tree, self.prepared
        logic = prepared.scenario.logic
        gates = {
            name: literal for name, literal in prepared.literals.items() if name in logic.gates
        }
        values = {}
        with self._unless_over_budget("Only the top gate has a probability."):
            values = literal_probabilities(
                prepared.circuit, set(gates.values()), of_event, places, self.memory
            )
        known = {name: values[literal] for name, literal in gates.items() if literal in values}
        self.found["gates"] = {name: known[name] for name in tree.gates if name in known}
        self.found["gates"][tree.top] = self.found["probability"]
        # A member of a common-cause group is a gate to the solver.
        self.found["events"] |= {name: known[name] for name in tree.events if name in known}
