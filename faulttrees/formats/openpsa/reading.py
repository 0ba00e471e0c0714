"""What the readers of all kinds of definition share."""

from collections import defaultdict
from collections.abc import Callable, Container
from dataclasses import dataclass, field
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from analyses.kinds.errors import problems_of
from faulttrees.formats.openpsa import elements, notes
from faulttrees.formats.openpsa.names import NameTable
from faulttrees.formats.xml import Element
from faulttrees.model.library import Library
from faulttrees.model.wording import Attribute, Described

ValueT = TypeVar("ValueT", bound=BaseModel)


@dataclass(frozen=True)
class Opened:
    """A definition with its wording and its notes taken out."""

    element: Element
    body: list[Element]
    # The fields of Described.
    wording: dict[str, Any]
    # The attribute by which files choose a symbol, as the format has none.
    flavor: str | None
    own_name: str | None
    notes: dict[str, Attribute]


@dataclass
class Reading:
    library: Library = field(default_factory=Library)
    nodes: NameTable = field(default_factory=NameTable)
    parameters: NameTable = field(default_factory=NameTable)
    timed_parameters: set[str] = field(default_factory=set)
    # By the field of the library, the names to put back once all references are resolved.
    own_names: dict[str, dict[str, str]] = field(default_factory=lambda: defaultdict(dict))

    def warn(self, element: Element, message: str) -> None:
        self.library.warnings.append(element.problem(message))

    def open(self, element: Element, flavors: Container[str] = ()) -> Opened:
        contents = elements.contents(element)
        found = {each.name: each for each in contents.attributes if each.name in notes.ALL}
        plain = tuple(each for each in contents.attributes if each.name not in notes.ALL)
        flavor = next((a for a in plain if a.name == "flavor" and a.value in flavors), None)
        attributes = tuple(each for each in plain if each is not flavor)
        wording = {"description": contents.description, "attributes": attributes}
        own_name = None
        if note := found.get(notes.WORDING):
            standard = Described(description=contents.description, attributes=plain)
            exact = self._trusted(element, note, Described, notes.wording_of(standard))
            wording = dict(exact) if exact else wording
        if note := found.get(notes.NAME):
            name = self._trusted(element, note, notes.NameNote, element.attributes.get("name"))
            own_name = name.root if name else None
        return Opened(
            element, contents.body, wording, flavor.value if flavor else None, own_name, found
        )

    def keep_name(self, part: str, name: str, opened: Opened) -> None:
        if opened.own_name:
            self.own_names[part][name] = opened.own_name

    def note(
        self,
        opened: Opened,
        value_type: type[ValueT],
        name: str = notes.EXACT,
        *,
        standard: object = None,
        fits: Callable[[ValueT], bool] = lambda _: True,
    ) -> ValueT | None:
        """Return what a note holds, if it is there and agrees with the standard elements."""
        if name not in opened.notes:
            return None
        standard = notes.meaning_of(opened.element) if standard is None else standard
        return self._trusted(opened.element, opened.notes[name], value_type, standard, fits)

    def _trusted(
        self,
        element: Element,
        note: Attribute,
        value_type: type[ValueT],
        standard: object,
        fits: Callable[[ValueT], bool] = lambda _: True,
    ) -> ValueT | None:
        try:
            value = value_type.model_validate_json(note.value)
        except ValidationError:
            value = None
        # The database cannot hold the character 0.
        intact = note.type == notes.checksum(note.value, standard) and not _has_null(note.value)
        if value is not None and intact and fits(value):
            return value
        self.warn(
            element,
            f"the attribute {note.name} of '{element.attributes.get('name')}' no longer agrees "
            "with the standard elements, which are used instead",
        )
        return None


def _has_null(json_text: str) -> bool:
    return "\\u0000" in json_text.replace("\\\\", "")


def build(value_type: type[ValueT], element: Element, subject: str, **fields: Any) -> ValueT:
    """Make a value of the model, and tell what is wrong with it at the element."""
    try:
        return value_type(**fields)
    except ValidationError as error:
        problem = problems_of(error)[0]
        where = (problem.field or "").split(".")[0].replace("_", " ")
        raise element.error(
            f"{f'the {where} of ' if where else ''}{subject}: {problem.message}"
        ) from None
