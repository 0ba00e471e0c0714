"""Substitutions that rewrite cut sets, which Boolean logic cannot express."""

from collections.abc import Iterable

from analyses.kinds.errors import BudgetExceededError
from analyses.kinds.numbers import format_count
from faulttrees.model.rules import Substitution
from faulttrees.model.scenario import Scenario
from faulttrees.model.sum_of_products import sum_of_products
from faulttrees.solver import cut_sets
from faulttrees.solver.circuit import translate
from faulttrees.solver.diagrams import build_diagrams
from faulttrees.solver.memory import Memory

MOST_REWRITTEN = 50_000


def rewrite_cut_sets(scenario: Scenario, memory: Memory) -> None:
    """Replace the scenario's logic by the OR of its rewritten minimal cut sets."""
    circuit, names, literals = translate(scenario.logic)
    diagrams = build_diagrams(circuit, literals[scenario.logic.top], memory)
    family = cut_sets.find_cut_sets(diagrams.forest, memory)
    count = sum(cut_sets.count_by_order(family, memory).values())
    if count > MOST_REWRITTEN:
        raise BudgetExceededError(
            f"A substitution with a source rewrites cut sets one by one. That is limited to "
            f"{MOST_REWRITTEN:,} sets, and the tree has {format_count(count)}."
        )
    rules = [rule for rule in scenario.source.substitutions.values() if rule.source]
    found = cut_sets.likeliest(family, None, count, memory)
    rewritten = [_rewrite({names[event] for event in events}, rules) for events in found]
    scenario.logic = sum_of_products(scenario.source.top, rewritten, scenario.logic.events)
    scenario.notes.append(
        "Substitutions have rewritten the cut sets. The results are those of the rewritten "
        "sets, and no longer follow from the gates."
    )


def _rewrite(cut_set: set[str], rules: Iterable[Substitution]) -> list[str]:
    """Every rule sees the set as it was, so their order does not matter."""
    met = [rule for rule in rules if len(cut_set.intersection(rule.hypothesis)) >= rule.threshold]
    kept = cut_set.difference(*(rule.source for rule in met))
    return sorted(kept.union(rule.target for rule in met if isinstance(rule.target, str)))
