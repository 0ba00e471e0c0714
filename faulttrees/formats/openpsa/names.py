"""Open-PSA's public and private names."""

import difflib
from dataclasses import dataclass

from faulttrees.formats.openpsa.elements import required
from faulttrees.formats.xml import Element
from faulttrees.model.wording import MAX_NAME_LENGTH

# Past this, looking for a similar name costs more than the hint is worth.
_MOST_NAMES_COMPARED = 5000


@dataclass(frozen=True)
class Scope:
    """A fault tree or a component, and whether its names are private by default."""

    path: tuple[str, ...] = ()
    private: bool = False

    def qualify(self, name: str) -> str:
        return ".".join((*self.path, name))

    def is_private(self, element: Element) -> bool:
        role = element.attributes.get("role", "").strip()
        if role not in ("", "public", "private"):
            raise element.error(f"role=\"{role}\" is neither 'public' nor 'private'")
        return role == "private" if role else self.private

    def enter(self, container: Element) -> "Scope":
        inner = Scope((*self.path, name_of(container)), self.is_private(container))
        if len(inner.qualify("")) > MAX_NAME_LENGTH:
            raise container.error("components are nested too deeply")
        return inner


@dataclass(frozen=True)
class Definition:
    # The bare name if it is public, else the whole path.
    name: str
    element: Element
    scope: Scope

    @property
    def kind(self) -> str:
        return self.element.tag.removeprefix("define-")


def name_of(element: Element) -> str:
    name = required(element, "name")
    if len(name) > MAX_NAME_LENGTH:
        raise element.error(f"the name '{name[:40]}...' has over {MAX_NAME_LENGTH} characters")
    return name


def duplicate_message(name: str, first: Element, second: Element) -> str:
    place = f"line {first.line}" + (f" of {first.file}" if first.file != second.file else "")
    return f"duplicate id '{name}': it is already defined on {place}"


class NameTable:
    def __init__(self) -> None:
        self.definitions: dict[str, Definition] = {}
        self._by_path: dict[str, Definition] = {}

    def define(self, element: Element, scope: Scope) -> None:
        local = name_of(element)
        path = scope.qualify(local)
        name = path if scope.is_private(element) else local
        if first := self.definitions.get(name) or self._by_path.get(path):
            raise element.error(duplicate_message(name, first.element, element))
        if len(name) > MAX_NAME_LENGTH:
            raise element.error(f"the path of '{local}' has over {MAX_NAME_LENGTH} characters")
        self.definitions[name] = self._by_path[path] = Definition(name, element, scope)

    def resolve(self, reference: Element, scope: Scope, user: str) -> Definition:
        """Look in the same container, then among public names and paths, then further out."""
        name = required(reference, "name")
        found = (
            self._by_path.get(scope.qualify(name))
            or self.definitions.get(name)
            or self._by_path.get(name)
        )
        outer = scope.path
        while found is None and outer:
            outer = outer[:-1]
            found = self._by_path.get(Scope(outer).qualify(name))
        if found is None:
            what = reference.tag.replace("-", " ")
            raise reference.error(
                f"{user} refers to the {what} '{name}', which is not defined{self._hint(name)}"
            )
        return found

    def _hint(self, name: str) -> str:
        if len(self.definitions) > _MOST_NAMES_COMPARED:
            return ""
        by_lower_case = {known.lower(): known for known in self.definitions}
        similar = difflib.get_close_matches(name.lower(), by_lower_case, n=1, cutoff=0.85)
        return f" (did you mean '{by_lower_case[similar[0]]}'?)" if similar else ""
