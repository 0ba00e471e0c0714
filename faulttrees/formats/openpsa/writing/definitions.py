"""What the writers of all kinds of definition share."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from pydantic import BaseModel

from analyses.kinds.errors import Problem
from faulttrees.formats.openpsa import notes
from faulttrees.formats.openpsa.events import TYPE_OF_FLAVOR
from faulttrees.formats.openpsa.writing.identifiers import Identifiers
from faulttrees.formats.openpsa.writing.laws import Laws
from faulttrees.formats.xml import Element
from faulttrees.formats.xml_writing import COMMENT, element, one_line, text_element
from faulttrees.model.library import Library
from faulttrees.model.wording import Attribute, Described

_FLAVORS = {*TYPE_OF_FLAVOR, "inhibit"}


@dataclass
class Writing:
    # Under the names that it has in the file.
    library: Library
    # By part, the names that those replace.
    own_names: dict[str, dict[str, str]]
    node_identifiers: Identifiers
    timed_parameters: set[str]
    warnings: list[Problem] = field(default_factory=list)

    @cached_property
    def members(self) -> set[str]:
        return {name for group in self.library.common_causes.values() for name in group.members}

    @cached_property
    def laws(self) -> Laws:
        return Laws(self.library.parameters)

    def own_name(self, part: str, name: str) -> str:
        return self.own_names[part].get(name, name)

    def caveat(self, definition: Element, message: str) -> None:
        """Tell where another program will not get our numbers from the file."""
        definition.children.insert(0, text_element(COMMENT, message))
        self.warnings.append(Problem(message))


def compact(value: BaseModel) -> Any:
    return value.model_dump(mode="json", exclude_defaults=True, exclude=set(Described.model_fields))


def exact_note(definition: Element, value: BaseModel, name: str = notes.EXACT) -> Attribute:
    return notes.seal(name, compact(value), notes.meaning_of(definition))


def describe(
    definition: Element,
    wording: Described,
    own_name: str | None = None,
    *,
    flavor: str | None = None,
    more_notes: Iterable[Attribute] = (),
) -> Element:
    """Put the label and the attributes at the head of a definition."""
    label, plain = one_line(wording.description), _allowed(wording.attributes, flavor)
    is_faithful = (label, plain) == (wording.description, wording.attributes)
    attributes = [*plain, *([Attribute(name="flavor", value=flavor)] if flavor else [])]
    if not is_faithful:
        standard = notes.wording_of(Described(description=label, attributes=tuple(attributes)))
        payload = wording.model_dump(mode="json", include=set(Described.model_fields))
        attributes.append(notes.seal(notes.WORDING, payload, standard))
    if own_name not in (None, definition.attributes["name"]):
        attributes.append(notes.seal(notes.NAME, own_name, definition.attributes["name"]))
    attributes += more_notes
    if attributes:
        listed = (element("attribute", **a.model_dump(exclude_defaults=True)) for a in attributes)
        definition.children.insert(0, element("attributes", *listed))
    if label:
        definition.children.insert(0, text_element("label", label))
    return definition


def _allowed(attributes: tuple[Attribute, ...], flavor: str | None) -> tuple[Attribute, ...]:
    """SCRAM wants each to have a value, and a name that is an identifier and its own."""
    if not attributes:
        return ()
    names = Identifiers(notes.ALL)
    if flavor or any(
        each.name == "flavor" and one_line(each.value) in _FLAVORS for each in attributes
    ):
        names.reserve(["flavor"])
    return tuple(
        Attribute(
            name=names.new(each.name), value=one_line(each.value) or "-", type=one_line(each.type)
        )
        for each in attributes
    )
