"""Substitutions, and alignments, whose phases become configurations."""

import math

from faulttrees.formats.openpsa import elements, notes
from faulttrees.formats.openpsa.names import Definition, name_of
from faulttrees.formats.openpsa.reading import Reading, build
from faulttrees.formats.xml import Element
from faulttrees.model.rules import Configuration, Substitution
from faulttrees.model.wording import MAX_NAME_LENGTH

FRACTION_TOLERANCE = 1e-4
# These only name the pattern that the parts of a substitution show anyway.
_SUBSTITUTION_TYPES = ("delete-terms", "recovery-rule", "exchange-event")


def read_substitution(reading: Reading, definition: Definition) -> None:
    element, subject = definition.element, f"substitution '{definition.name}'"
    elements.expect(element, "name", "type", "role")
    if element.attributes.get("type", _SUBSTITUTION_TYPES[0]).strip() not in _SUBSTITUTION_TYPES:
        raise element.error(f"the type of {subject} is not one of {', '.join(_SUBSTITUTION_TYPES)}")
    opened = reading.open(element)
    parts = {part.tag: part for part in opened.body}
    if len(parts) < len(opened.body) or parts.keys() - {"source"} != {"hypothesis", "target"}:
        raise element.error(f"{subject} needs a <hypothesis>, at most one <source>, and a <target>")
    for part in opened.body:
        elements.expect(part)
        if part.tag != "source" and len(part.children) != 1:
            raise part.error(f"<{part.tag}> needs one element, but has {len(part.children)}")

    def event(reference: Element) -> str:
        if reference.tag not in ("event", "basic-event"):
            raise elements.unsupported(reference, f"a <basic-event> in {subject}")
        return reading.nodes.resolve_as(reference, definition.scope, subject, "basic-event").name

    hypothesis, at_least = _hypothesis(parts["hypothesis"].children[0])
    target = parts["target"].children[0]
    rule = build(
        Substitution,
        element,
        subject,
        hypothesis=[event(each) for each in hypothesis],
        at_least=at_least,
        source=[event(each) for each in parts["source"].children] if "source" in parts else [],
        target=elements.boolean(target) if target.tag == "constant" else event(target),
    )
    for name in rule.events() if rule.source else ():
        if reading.nodes.definitions[name].kind == "member":
            raise element.error(
                f"{subject} rewrites cut sets, in which '{name}' does not occur, "
                "as it is in a common-cause group"
            )
    exact = reading.note(opened, Substitution, fits=lambda n: [*n.events()] == [*rule.events()])
    reading.library.substitutions[definition.name] = (exact or rule).model_copy(
        update=opened.wording
    )
    reading.keep_name("substitutions", definition.name, opened)


def _hypothesis(formula: Element) -> tuple[list[Element], int | None]:
    if formula.tag == "atleast":
        elements.expect(formula, "min")
        return formula.children, elements.whole_number(formula, "min")
    if formula.tag in ("and", "or"):
        elements.expect(formula)
        return formula.children, 1 if formula.tag == "or" else None
    return [formula], None


def read_alignment(reading: Reading, definition: Definition) -> None:
    element, subject = definition.element, f"alignment '{definition.name}'"
    elements.expect(element, "name", "role")
    contents = elements.contents(element)
    if contents.description or contents.attributes:
        reading.warn(element, f"the label and attributes of {subject} are not kept")
    total = math.fsum(_read_phase(reading, definition, phase) for phase in contents.body)
    if abs(total - 1) > FRACTION_TOLERANCE:
        raise element.error(f"the time fractions of {subject} add up to {total:.6g}, not to 1")


def _read_phase(reading: Reading, alignment: Definition, phase: Element) -> float:
    if phase.tag != "define-phase":
        raise elements.unsupported(phase, "<define-phase>")
    elements.expect(phase, "name", "time-fraction")
    name, opened = f"{alignment.name}.{name_of(phase)}", reading.open(phase)
    subject = f"phase '{name}'"
    standard = [alignment.name, name, notes.meaning_of(phase)]
    note = reading.note(opened, notes.PhaseNote, standard=standard)
    note = note or notes.PhaseNote.model_construct(name=name, alignment=alignment.name)
    configuration = build(
        Configuration,
        phase,
        subject,
        states=_states(reading, alignment, opened.body, subject),
        alignment=note.alignment,
        time_fraction=elements.number(phase, "time-fraction"),
        **opened.wording,
    )
    if note.name is not None:
        if note.name in reading.library.configurations:
            raise phase.error(f"duplicate id '{note.name}': another phase has it")
        if len(note.name) > MAX_NAME_LENGTH:
            raise phase.error(f"the name of {subject} has over {MAX_NAME_LENGTH} characters")
        reading.library.configurations[note.name] = configuration
    return configuration.time_fraction


def _states(
    reading: Reading, alignment: Definition, settings: list[Element], subject: str
) -> dict[str, bool]:
    states = {}
    for setting in settings:
        if setting.tag != "set-house-event":
            raise elements.unsupported(setting, "<set-house-event>")
        elements.expect(setting, "name", "direction")
        if setting.attributes.get("direction", "forward").strip() != "forward":
            raise setting.error("the direction of <set-house-event> can only be 'forward'")
        if [child.tag for child in setting.children] != ["constant"]:
            raise setting.error("<set-house-event> needs one <constant>")
        name = {"name": elements.required(setting, "name")}
        reference = Element("house-event", name, setting.file, setting.line)
        house = reading.nodes.resolve_as(reference, alignment.scope, subject).name
        if house in states:
            raise setting.error(f"{subject} sets '{house}' twice")
        states[house] = elements.boolean(setting.children[0])
    return states
