"""Common-cause groups. A group defines its members."""

from faulttrees.formats.openpsa import elements, notes
from faulttrees.formats.openpsa.events import TYPE_OF_FLAVOR, basic_event, failure_model
from faulttrees.formats.openpsa.expressions import ExpressionReader, value_of
from faulttrees.formats.openpsa.names import Definition, Scope
from faulttrees.formats.openpsa.reading import Opened, Reading, build
from faulttrees.formats.xml import Element
from faulttrees.model.common_cause import CommonCauseGroup
from faulttrees.model.events import Event, EventType
from reliability.expressions.values import Value

MODEL_OF_NAME = {"beta-factor": "beta", "MGL": "mgl", "alpha-factor": "alpha", "phi-factor": "phi"}


def first_level(model: str, member_count: int) -> int:
    return {"beta": member_count, "mgl": 2}.get(model, 1)


def define_members(reading: Reading, group: Element, scope: Scope) -> list[str]:
    members = _part(group, "members")
    elements.expect(members)
    for member in members.children:
        if member.tag != "basic-event":
            raise elements.unsupported(member, "<basic-event>")
        elements.expect(member, "name", children=False)
    inherited = Scope(scope.path, scope.is_private(group))
    return [reading.nodes.define(member, inherited, "member").name for member in members.children]


def read_group(reading: Reading, definition: Definition, members: list[str]) -> None:
    element, subject = definition.element, f"common-cause group '{definition.name}'"
    elements.expect(element, "name", "model", "role")
    opened = reading.open(element)
    for part in opened.body:
        if part.tag not in ("members", "distribution", "factors", "factor"):
            raise elements.unsupported(part, "<members>, <distribution> or <factors>")
    model = MODEL_OF_NAME.get(elements.required(element, "model"))
    if model is None:
        raise element.error(f"the model of {subject} is not one of {', '.join(MODEL_OF_NAME)}")
    expressions = ExpressionReader(reading, definition, subject)
    distribution = _part(element, "distribution")
    elements.expect(distribution)
    total = expressions.only_one(distribution, distribution.children)
    group = build(
        CommonCauseGroup,
        element,
        subject,
        model=model,
        members=members,
        factors=_factors(expressions, opened, first_level(model, len(members))),
        total=failure_model(reading, total, distribution, subject),
    )
    exact = reading.note(opened, notes.GroupNote, fits=lambda n: n.group.members == group.members)
    events = _member_events(reading, opened, members)
    _add(reading, definition.name, opened, exact or notes.GroupNote(group=group), events)


def _part(group: Element, tag: str) -> Element:
    found = [child for child in group.children if child.tag == tag]
    if len(found) != 1:
        raise group.error(f"<{group.tag}> needs one <{tag}>, but has {len(found)}")
    return found[0]


def _factors(expressions: ExpressionReader, opened: Opened, lowest: int) -> list[Value]:
    listed = [part for part in opened.body if part.tag == "factor"]
    for factors in (part for part in opened.body if part.tag == "factors"):
        elements.expect(factors)
        listed += factors.children
    by_level: dict[int, Value] = {}
    level = lowest - 1
    for factor in listed:
        if factor.tag != "factor":
            raise elements.unsupported(factor, "<factor>")
        elements.expect(factor, "level")
        level = (
            elements.whole_number(factor, "level") if "level" in factor.attributes else level + 1
        )
        if level < lowest:
            raise factor.error(f"the factors of {expressions.user} begin at level {lowest}")
        if level in by_level:
            raise factor.error(f"{expressions.user} has two factors of level {level}")
        by_level[level] = value_of(expressions.only_one(factor, factor.children))
    levels = range(lowest, lowest + max(len(by_level), 1))
    if missing := [level for level in levels if level not in by_level]:
        raise opened.element.error(f"{expressions.user} lacks the factor of level {missing[0]}")
    return [by_level[level] for level in levels]


def _member_events(reading: Reading, opened: Opened, members: list[str]) -> dict[str, Event]:
    def fits(note: notes.MembersNote) -> bool:
        types = {member.event.type for member in note.root.values()}
        return note.root.keys() <= set(members) and EventType.HOUSE not in types

    events = dict.fromkeys(members, Event())
    if note := reading.note(opened, notes.MembersNote, notes.MEMBERS, standard=members, fits=fits):
        for name, member in note.root.items():
            events[name] = member.event
            reading.own_names["nodes"][name] = member.name
    return events


def fold_group(reading: Reading, opened: Opened, name: str) -> bool:
    """Take back a group that was written out as a fault tree, with a gate for each member."""
    gates = {g.attributes.get("name", ""): g for g in opened.body if g.tag == "define-gate"}
    exact = reading.note(
        opened, notes.GroupNote, notes.GROUP, fits=lambda note: note.group.members == tuple(gates)
    )
    if exact is None:
        return False
    events = {}
    for member, gate in gates.items():
        reading.nodes.define(gate, Scope(), "member")
        wording = reading.open(gate, TYPE_OF_FLAVOR)
        events[member] = basic_event(wording, None)
        reading.keep_name("nodes", member, wording)
    _add(reading, name, opened, exact, events)
    return True


def _add(
    reading: Reading, name: str, opened: Opened, note: notes.GroupNote, events: dict[str, Event]
) -> None:
    reading.library.common_causes[name] = note.group.model_copy(update=opened.wording)
    reading.keep_name("common_causes", name, opened)
    for member, event in events.items():
        own_model = note.own_models.get(member)
        reading.library.events[member] = event.model_copy(update={"model": own_model})
