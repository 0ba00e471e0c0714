"""Open-PSA's public and private names."""

import difflib
from dataclasses import dataclass

from faulttrees.formats.openpsa.elements import expect, required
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


@dataclass(frozen=True, eq=False)
class Definition:
    # The bare name if it is public, else the whole path.
    name: str
    element: Element
    scope: Scope
    # Its tag without "define-", or "member" for an event that a common-cause group defines.
    kind: str


def name_of(element: Element) -> str:
    name = required(element, "name")
    if len(name) > MAX_NAME_LENGTH:
        raise element.error(f"the name '{name[:40]}...' has over {MAX_NAME_LENGTH} characters")
    return name


class NameTable:
    def __init__(self) -> None:
        self.definitions: dict[str, Definition] = {}
        self._by_path: dict[str, Definition] = {}

    def define(self, element: Element, scope: Scope, kind: str = "") -> Definition:
        local = name_of(element)
        path = scope.qualify(local)
        name = path if scope.is_private(element) else local
        if first := self.definitions.get(name) or self._by_path.get(path):
            place = first.element.place_seen_from(element)
            hint = "; a common-cause group defines its members" * ("member" in (kind, first.kind))
            raise element.error(f"duplicate id '{name}': it is already defined on {place}{hint}")
        if len(name) > MAX_NAME_LENGTH:
            raise element.error(f"the path of '{local}' has over {MAX_NAME_LENGTH} characters")
        definition = Definition(name, element, scope, kind or element.tag.removeprefix("define-"))
        self.definitions[name] = self._by_path[path] = definition
        return definition

    def resolve_as(
        self, reference: Element, scope: Scope, user: str, wanted: str = "event"
    ) -> Definition:
        """Resolve a gate or an event, which must be of the kind stated and of the kind wanted."""
        expect(reference, "name", "type", children=False)
        target = self.resolve(reference, scope, user)
        kind = "basic-event" if target.kind == "member" else target.kind
        for stated in (reference.tag, reference.attributes.get("type", "event").strip(), wanted):
            if stated not in ("event", kind):
                raise reference.error(
                    f"{user} uses '{target.name}' as a {stated}, but "
                    f"{target.element.place_seen_from(reference)} defines it as a {kind}"
                )
        return target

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
