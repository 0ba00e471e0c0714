"""Open-PSA files into a library of trees: whole, or not at all."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from analyses.kinds.errors import InputError, Problem
from faulttrees.formats.openpsa import elements
from faulttrees.formats.openpsa.events import read_event
from faulttrees.formats.openpsa.formulas import GateReader
from faulttrees.formats.openpsa.names import NameTable, Scope, duplicate_message, name_of
from faulttrees.formats.xml import Element, parse_xml
from faulttrees.model.graph import CycleError, inputs_first
from faulttrees.model.library import Library, TreeHeading
from faulttrees.model.wording import MAX_NAME_LENGTH

MOST_PROBLEMS = 20
_EVENTS = ("define-basic-event", "define-house-event")
_MEMBERS = {
    "opsa-mef": ("define-fault-tree", "model-data", *_EVENTS),
    "model-data": _EVENTS,
    "define-fault-tree": ("define-gate", "define-component", *_EVENTS),
    "define-component": ("define-gate", "define-component", *_EVENTS),
}
# The root element of early versions of the format.
_MEMBERS["open-psa"] = _MEMBERS["opsa-mef"]


def read_open_psa(files: Mapping[str, bytes]) -> Library:
    """Read files, by name, that together make one model. Raises InputError."""
    return _Reader().read(files)


class _Reader:
    def __init__(self) -> None:
        self.library = Library()
        self.names = NameTable()
        self.problems: list[Problem] = []
        self.fault_trees: dict[str, Element] = {}
        # For each gate, nested ones too: where it is defined, and in which fault tree.
        self.origins: dict[str, Element] = {}
        self.gates_in: dict[str, list[str]] = {}

    def read(self, files: Mapping[str, bytes]) -> Library:
        for file, content in files.items():
            with self._noting_problems():
                self._read_file(file, content)
        # Each stage ends on its problems, as the next would only repeat them in other words.
        self._raise_problems()
        self._read_definitions()
        self._raise_problems()
        self._refuse_cycles()
        self._find_trees()
        if not self.library.trees:
            message = "there is no fault tree: no <define-fault-tree> holds a gate"
            raise InputError(Problem(message, ", ".join(files), 1))
        return self.library

    @contextmanager
    def _noting_problems(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            if len(self.problems) > MOST_PROBLEMS:
                raise
            self.problems += error.problems
            if len(self.problems) >= MOST_PROBLEMS:
                self.problems.append(Problem("further problems are not listed"))
                self._raise_problems()

    def _raise_problems(self) -> None:
        if self.problems:
            raise InputError(self.problems)

    def _read_file(self, file: str, content: bytes) -> None:
        root, warnings = parse_xml(content, file)
        self.library.warnings += warnings
        if root.tag not in ("opsa-mef", "open-psa"):
            raise root.error(f"this is not Open-PSA: the root is <{root.tag}>, not <opsa-mef>")
        elements.expect(root, "name")
        self._collect(root, Scope())

    def _collect(self, container: Element, scope: Scope) -> None:
        contents = elements.contents(container)
        if container.tag != "define-fault-tree" and (contents.description or contents.attributes):
            message = f"the label and attributes of <{container.tag}> are not kept"
            self.library.warnings.append(container.problem(message))
        allowed = _MEMBERS[container.tag]
        for member in contents.body:
            with self._noting_problems():
                if member.tag not in allowed:
                    raise elements.unsupported(member, ", ".join(f"<{tag}>" for tag in allowed))
                self._collect_member(member, scope)

    def _collect_member(self, member: Element, scope: Scope) -> None:
        if member.tag == "model-data":
            elements.expect(member)
            self._collect(member, scope)
        elif member.tag in _MEMBERS:
            elements.expect(member, "name", "role")
            if member.tag == "define-fault-tree":
                first = self.fault_trees.setdefault(name_of(member), member)
                if first is not member:
                    raise member.error(duplicate_message(name_of(member), first, member))
            self._collect(member, scope.enter(member))
        else:
            self.names.define(member, scope)

    def _read_definitions(self) -> None:
        for name, definition in self.names.definitions.items():
            with self._noting_problems():
                if definition.kind == "gate":
                    gates = GateReader(definition, self.names, self.library).read()
                    self.origins.update(dict.fromkeys(gates, definition.element))
                    self.gates_in.setdefault(definition.scope.path[0], []).extend(gates)
                else:
                    self.library.events[name] = read_event(definition)

    def _refuse_cycles(self) -> None:
        inputs_of = {name: gate.inputs for name, gate in self.library.gates.items()}
        try:
            inputs_first(inputs_of, inputs_of)
        except CycleError as cycle:
            closing_gate = str(cycle.path[-2])
            raise self.origins[closing_gate].error(f"the gates form a {cycle}") from None

    def _find_trees(self) -> None:
        """Make a tree of each gate that no other gate of its <define-fault-tree> uses."""
        for name, gates in self.gates_in.items():
            used = {used for gate in gates for used in self.library.gates[gate].inputs}
            tops = [gate for gate in gates if gate not in used]
            contents = elements.contents(self.fault_trees[name])
            self.library.trees += (
                TreeHeading(
                    name=name if len(tops) == 1 else f"{name}: {top}"[-MAX_NAME_LENGTH:],
                    top=top,
                    description=contents.description,
                    attributes=contents.attributes,
                )
                for top in tops
            )
