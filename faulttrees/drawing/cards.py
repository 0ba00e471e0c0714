"""The box above each symbol: a description, then the name and the probability."""

from collections import Counter
from dataclasses import dataclass, replace

from analyses.kinds.drawing import LINE_SPACING, Paper
from analyses.kinds.errors import InputError
from analyses.kinds.numbers import format_number
from faulttrees.model.events import HouseModel
from faulttrees.model.figures import Figures
from faulttrees.model.gates import GateType
from faulttrees.model.results import StaticTreeResult
from faulttrees.model.scenario import expand
from faulttrees.model.settings import StaticTreeInputs

TEXT_SIZE = 6.0
LINE_HEIGHT = TEXT_SIZE * LINE_SPACING
PADDING = 2.0
GAP = 4.0

_MOST_COLUMNS, _COLUMNS_WITH_DESCRIPTIONS, _FEWEST_COLUMNS = 12, 8, 6
_SHARE_OF_NAMES_ON_ONE_LINE = 0.9
_MOST_DESCRIPTION_LINES, _MOST_NAME_LINES = 6, 3
_WIDEST_VOTE, _WIDEST_USE_COUNT = 14.0, 17.0
# Written in a counting gate whose vote is too wide for it, or it would pass for an OR.
VOTE_PLACEHOLDERS = {GateType.AT_LEAST: "k/n", GateType.CARDINALITY: "k–m"}


@dataclass(frozen=True)
class Card:
    description: tuple[str, ...] = ()
    name: tuple[str, ...] = ()
    value: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    # Written inside the symbol: the vote of a gate, or how often an event is used.
    mark: str = ""
    shared: bool = False
    shortened: bool = False

    @property
    def strip_height(self) -> float:
        return _height_of(self.name + self.value + self.notes)

    @property
    def height(self) -> float:
        return _height_of(self.description) + self.strip_height


def _height_of(lines: tuple[str, ...]) -> float:
    return len(lines) * LINE_HEIGHT + 2 * PADDING if lines else 0


class Cards:
    """The cards of one tree. All are equally wide, and as narrow as its wording allows."""

    def __init__(
        self, inputs: StaticTreeInputs, result: StaticTreeResult | None, paper: Paper
    ) -> None:
        self.tree = inputs.tree
        self.names = self.tree.names_inputs_first()
        self.uses = Counter(
            used
            for name in self.names
            if name in self.tree.gates
            for used in self.tree.gates[name].inputs
        )
        self._group_of = self.tree.group_of_member()
        self._lettering = paper.lettering
        scenario = expand(inputs)
        self.mission_time = scenario.mission_time
        self._figures = Figures(scenario, self.mission_time)
        self._event_probabilities = result.events if result else {}
        self._bounds = result.bounds if result else None
        self._gate_probabilities = result.gates if result else {}
        self.columns = self._count_columns(paper.width)
        self.pitch = paper.width / self.columns
        self.width = self.pitch - GAP
        self._cards = {name: self._write(name) for name in self.names}

    def __getitem__(self, name: str) -> Card:
        return self._cards[name]

    def with_note(self, card: Card, note: str) -> Card:
        return replace(card, notes=card.notes + self._wrap(note))

    def _description(self, name: str) -> str:
        node = self.tree.gates.get(name) or self.tree.events[name]
        return " ".join(node.description.split())

    def _count_columns(self, paper_width: float) -> int:
        widths = sorted(self._lettering.width(name, TEXT_SIZE, bold=True) for name in self.names)
        usual = widths[int(len(widths) * _SHARE_OF_NAMES_ON_ONE_LINE)]
        described = any(map(self._description, self.names))
        most = _COLUMNS_WITH_DESCRIPTIONS if described else _MOST_COLUMNS
        return max(_FEWEST_COLUMNS, min(most, int(paper_width / (usual + 2 * PADDING + GAP))))

    def _write(self, name: str) -> Card:
        description = self._wrap(self._description(name))
        name_lines = self._wrap(name, bold=True)
        shared = name in self.tree.events and self.uses[name] > 1
        card = Card(
            description=self._cut(description, _MOST_DESCRIPTION_LINES),
            name=self._cut(name_lines, _MOST_NAME_LINES, bold=True),
            value=self._wrap(self._value(name)),
            shared=shared,
            shortened=len(description) > _MOST_DESCRIPTION_LINES
            or len(name_lines) > _MOST_NAME_LINES,
        )
        if group := self._group_of.get(name):
            card = replace(card, notes=self._cut(self._wrap(f"group {group}"), 1))
        if shared:
            return self._marked(card, f"×{self.uses[name]}", _WIDEST_USE_COUNT, "×n")
        gate = self.tree.gates.get(name)
        if gate and gate.type in VOTE_PLACEHOLDERS:
            upper = "" if gate.at_most is None else f"–{gate.at_most}"
            vote = f"{gate.at_least}{upper}/{len(gate.inputs)}"
            return self._marked(card, vote, _WIDEST_VOTE, VOTE_PLACEHOLDERS[gate.type])
        return card

    def _marked(self, card: Card, mark: str, room: float, placeholder: str) -> Card:
        if self._lettering.width(mark, TEXT_SIZE) <= room:
            return replace(card, mark=mark)
        return replace(self.with_note(card, mark), mark=placeholder)

    def _value(self, name: str) -> str:
        if name in self.tree.gates:
            if self._bounds and name == self.tree.top:
                return self._bounds.describe()
            probability = self._gate_probabilities.get(name)
            return "" if probability is None else format_number(probability)
        model = self._figures.model_of(name)[1]
        if isinstance(model, HouseModel):
            return str(model.state).lower()
        if name in self._event_probabilities:
            return format_number(self._event_probabilities[name])
        try:
            behaviour = self._figures.of(name)
        except InputError:
            return "bad figure"
        return "no figure" if behaviour is None else format_number(float(behaviour.occurs))

    def _wrap(self, text: str, *, bold: bool = False) -> tuple[str, ...]:
        room = self.width - 2 * PADDING
        return tuple(self._lettering.wrap(text, room, TEXT_SIZE, bold=bold)) if text else ()

    def _cut(self, lines: tuple[str, ...], most: int, *, bold: bool = False) -> tuple[str, ...]:
        if len(lines) <= most:
            return lines
        room = self.width - 2 * PADDING
        last = self._lettering.shorten(f"{lines[most - 1]}…", room, TEXT_SIZE, bold=bold)
        return (*lines[: most - 1], last)
