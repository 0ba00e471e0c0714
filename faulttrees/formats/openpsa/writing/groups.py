"""Common-cause groups: as such where the format has them, and else spelled out as gates."""

from faulttrees.formats.openpsa import notes
from faulttrees.formats.openpsa.groups import MODEL_OF_NAME, first_level
from faulttrees.formats.openpsa.writing.definitions import Writing, compact, describe, exact_note
from faulttrees.formats.openpsa.writing.expressions import has_distribution, write_expression
from faulttrees.formats.openpsa.writing.figures import (
    flavor_of,
    is_standard,
    reads_back,
    tell_differences,
)
from faulttrees.formats.openpsa.writing.gates import at_least
from faulttrees.formats.openpsa.writing.terms import Term, call, term
from faulttrees.formats.xml import Element
from faulttrees.formats.xml_writing import COMMENT, element, text_element
from faulttrees.model.events import Event, EventModel
from faulttrees.model.wording import Attribute, Described
from reliability.expressions.syntax import Expression

_NAME_OF_MODEL = {model: name for name, model in MODEL_OF_NAME.items()}
_FUNCTION_OF_RULE = {"minimum": "min", "mean": "mean", "maximum": "max"}


class GroupWriter:
    def __init__(self, writing: Writing, name: str) -> None:
        self.writing = writing
        self.name = name
        self.own_name = writing.own_name("common_causes", name)
        self.subject = f"common-cause group '{self.own_name}'"
        self.group = writing.library.common_causes[name]
        self.events = {member: writing.library.events[member] for member in self.group.members}
        self.models = {name: self.group.total or e.model for name, e in self.events.items()}
        self.written: list[Expression] = []

    def write(self) -> Element:
        first, *others = self.models.values()
        is_alike = first is not None and all(other == first for other in others)
        if first and is_alike and self.group.split == "probability" and len(self.group.sizes) > 1:
            definition = self._standard(first)
        else:
            definition = self._spelled_out()
        models = [
            m for m in ([self.group.total] if self.group.total else self.models.values()) if m
        ]
        tell_differences(
            self.writing, definition, self.subject, self.written, [*models], self.group.factors
        )
        if self.group.total is None and is_alike and definition.tag == "define-CCF-group":
            self._tell_shared_draw(definition)
        return definition

    def _tell_shared_draw(self, definition: Element) -> None:
        if has_distribution(self.written[0]):
            message = (
                f"each member of {self.subject} has a distribution of its own, which other "
                "programs will draw once for all; the point value is the same"
            )
            self.writing.caveat(definition, message)

    def _expression(self, value: Term) -> Element:
        self.written.append(value.expression)
        return write_expression(value.expression)

    def _standard(self, total: EventModel) -> Element:
        group = self.group
        levels = enumerate(group.factors, first_level(group.model, len(group.members)))
        distribution = element(
            "distribution", self._expression(self.writing.laws.probability(total))
        )
        factors = (element("factor", self._expression(term(f)), level=str(n)) for n, f in levels)
        definition = element(
            "define-CCF-group",
            element("members", *(element("basic-event", name=name) for name in group.members)),
            distribution,
            element("factors", *factors),
            name=self.name,
            model=_NAME_OF_MODEL[group.model],
        )
        note = self._note()
        is_plain = (
            not note.own_models
            and "unequal" not in compact(group)
            and reads_back(self.writing, total)
            and all(map(is_standard, group.factors))
        )
        more = [*([] if is_plain else [exact_note(definition, note)]), *self._members_note()]
        return describe(definition, group, self.own_name, more_notes=more)

    def _note(self) -> notes.GroupNote:
        own_models = {name: event.model for name, event in self.events.items() if event.model}
        bare = self.group.model_copy(update=dict(Described()))
        return notes.GroupNote.model_validate({"group": bare, "own_models": own_models})

    def _members_note(self) -> list[Attribute]:
        members = {}
        for name, event in self.events.items():
            own_name, bare = (
                self.writing.own_name("nodes", name),
                event.model_copy(update={"model": None}),
            )
            if own_name != name or bare != Event():
                members[name] = compact(notes.Member(name=own_name, event=bare))
        return [notes.seal(notes.MEMBERS, members, self.group.members)] if members else []

    def _spelled_out(self) -> Element:
        causes: dict[str, list[Element]] = {member: [] for member in self.group.members}
        events = []
        for members in self.group.combinations():
            name = self.writing.node_identifiers.new("-".join((self.name, *members)))
            value = self._probability(members)
            events.append(element("define-basic-event", *map(self._expression, value), name=name))
            for member in members:
                causes[member].append(element("event", name=name))
        gates = (
            describe(
                element("define-gate", at_least(1, causes[name]), name=name),
                event,
                self.writing.own_name("nodes", name),
                flavor=flavor_of(event.type),
            )
            for name, event in self.events.items()
        )
        why = f"<define-CCF-group> cannot express {self.subject}, so its members are gates here."
        definition = element(
            "define-fault-tree", text_element(COMMENT, why), *gates, *events, name=self.name
        )
        for rule in self.writing.library.substitutions.values():
            if not self.events.keys().isdisjoint(rule.events()):
                message = f"a substitution names a member of {self.subject}, which SCRAM refuses"
                self.writing.caveat(definition, f"{message}, as the members are gates in this file")
                break
        note = exact_note(definition, self._note(), notes.GROUP)
        return describe(definition, self.group, self.own_name, more_notes=[note])

    def _probability(self, members: tuple[str, ...]) -> list[Term]:
        """Return that of just these members failing from one cause, or nothing if unknown."""
        group = self.group
        share = term(group.share(len(members), [term(factor) for factor in group.factors]))
        alone = len(members) == 1 or group.total is not None
        shares = []
        for member in members[:1] if alone else group.members:
            if (model := self.models[member]) is None:
                return []
            if group.split == "rate":
                shares.append(self.writing.laws.probability(model, share))
            else:
                shares.append(share * self.writing.laws.probability(model))
        return [call(_FUNCTION_OF_RULE[group.unequal], *shares)]
