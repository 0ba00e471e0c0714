"""The names that forms offer for a tree. A field asks for one list with `choice_of`."""

from analyses.kinds.forms import Option
from faulttrees.model.common_cause import combination_name
from faulttrees.model.events import EventType
from faulttrees.model.formulas import value_key
from faulttrees.model.tree import Tree
from reliability.expressions.evaluation import describe_place


def choices_of(tree: Tree) -> dict[str, list[Option]]:
    groups = tree.common_causes.values()
    events = [name for name, event in tree.events.items() if event.type is not EventType.HOUSE]
    events += (combination_name(members) for group in groups for members in group.combinations())
    places = [("parameter", name) for name in sorted(tree.parameters)]
    return {
        "configurations": [Option(value=name, label=name) for name in sorted(tree.configurations)],
        "events": [Option(value=name, label=name) for name in sorted(events)],
        "values": [
            Option(value=value_key(place), label=describe_place(place).removeprefix("the "))
            for place in (*places, *sorted(each.place for each in tree.values()))
        ],
    }
