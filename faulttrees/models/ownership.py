"""What goes when a fault tree is deleted."""

from collections.abc import Collection

from faulttrees.model.formulas import placed_values
from faulttrees.model.graph import inputs_first
from faulttrees.model.library import Library
from faulttrees.models.named import Named
from faulttrees.models.rules import Rule
from faulttrees.models.stored import StoredModel
from reliability.expressions.evaluation import names_in


def used_only_by(stored: StoredModel, top: str, other_tops: Collection[str]) -> list[Named]:
    """List the records that only this top leads to, each ahead of what it refers to."""
    library = stored.library
    own = library.part_for([top])
    roots = [*other_tops, *(library.gates.keys() - own.gates.keys())]
    shared = library.part_for(roots) if roots else Library()

    rules: set[Rule] = {
        getattr(stored, field)[name]
        for field in ("common_causes", "configurations", "substitutions")
        for name in getattr(own, field).keys() - getattr(shared, field).keys()
    }
    named = [
        (rule, stored.names[event]) for rule in stored.rules() for _, event in rule.event_ids()
    ]
    events = own.events.keys() | {event for rule, event in named if rule in rules}
    events -= shared.events.keys() | {event for rule, event in named if rule not in rules}

    remaining = placed_values(
        {name: event for name, event in library.events.items() if name not in events},
        {n: g for n, g in library.common_causes.items() if stored.common_causes[n] not in rules},
    )
    needed = inputs_first(
        {name: names_in(parameter.value) for name, parameter in library.parameters.items()},
        [
            *(name for figure in remaining for name in names_in(figure.value)),
            *(library.parameters.keys() - own.parameters.keys()),
        ],
    )
    return [
        *(rule for rule in stored.rules() if rule in rules),
        *(stored.gates[name] for name in sorted(own.gates.keys() - shared.gates.keys())),
        *(stored.events[name] for name in sorted(events)),
        *(stored.parameters[name] for name in sorted(own.parameters.keys() - set(needed))),
    ]
