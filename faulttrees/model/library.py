"""What a model file holds: gates and events that any number of trees may share."""

from dataclasses import dataclass, field

from analyses.kinds.errors import Problem
from faulttrees.model.events import Event
from faulttrees.model.gates import Gate
from faulttrees.model.tree import Tree
from faulttrees.model.wording import Described


class TreeHeading(Described):
    name: str
    top: str


@dataclass
class Library:
    trees: list[TreeHeading] = field(default_factory=list)
    gates: dict[str, Gate] = field(default_factory=dict)
    events: dict[str, Event] = field(default_factory=dict)
    warnings: list[Problem] = field(default_factory=list)

    def tree(self, top: str) -> Tree:
        return Tree.below(top, self.gates, self.events)
