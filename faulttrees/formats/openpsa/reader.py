"""Open-PSA files into a library of trees: whole, or not at all."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from analyses.kinds.errors import InputError, Problem
from faulttrees.formats.openpsa import checks, elements, groups, parameters, rules, trees
from faulttrees.formats.openpsa.events import read_event
from faulttrees.formats.openpsa.formulas import GateReader
from faulttrees.formats.openpsa.includes import ROOT_TAGS, parse_documents
from faulttrees.formats.openpsa.names import Definition, NameTable, Scope
from faulttrees.formats.openpsa.reading import Opened, Reading
from faulttrees.formats.openpsa.sources import DiskSources, Sources
from faulttrees.formats.xml import Element
from faulttrees.model.formulas import GROUP, parameters_using_time
from faulttrees.model.graph import CycleError, inputs_first
from faulttrees.model.library import Library

MOST_PROBLEMS = 20
_DATA = ("define-basic-event", "define-house-event", "define-parameter")
_ANYWHERE = (*_DATA, "define-CCF-group", "define-substitution", "define-alignment")
_EVENT_TREE_PARTS = ("define-event-tree", "define-initiating-event", "define-rule")
_IN_TREE = ("define-gate", "define-component", *_ANYWHERE)
_MEMBERS = {
    **dict.fromkeys(ROOT_TAGS, ("define-fault-tree", "model-data", *_ANYWHERE, *_EVENT_TREE_PARTS)),
    "model-data": (*_DATA, "define-CCF-group"),
    "define-fault-tree": _IN_TREE,
    "define-component": _IN_TREE,
}


def read_open_psa(files: Mapping[str, bytes]) -> Library:
    """Read files and zip archives, by name, that together make one model. Raises InputError."""
    return _Reader().read(Sources(files))


def read_open_psa_paths(paths: Iterable[str | Path]) -> Library:
    """Read from disk. A file may include what lies in or below its folder."""
    return _Reader().read(DiskSources(paths))


class _Reader:
    def __init__(self) -> None:
        self.reading = Reading()
        self.library = self.reading.library
        self.problems: list[Problem] = []
        self.tables = {
            "define-parameter": self.reading.parameters,
            **{tag: NameTable() for tag in ("define-fault-tree", *_ANYWHERE) if tag not in _DATA},
        }
        self.fault_trees: dict[str, Opened] = {}
        self.members: dict[Definition, list[str]] = {}
        self.event_tree_parts: list[Element] = []
        # For each gate, nested ones too: where it is defined, and in which fault tree.
        self.origins: dict[str, Element] = {}
        self.gates_in: dict[str, list[str]] = {}

    def read(self, sources: Sources) -> Library:
        self.library.warnings += sources.warnings
        for root in parse_documents(sources, self.library.warnings):
            with self._noting_problems():
                self._collect_file(root)
        stages = (self._read_parameters, self._read_logic, self._read_rules, self._check_figures)
        for stage in stages:
            # Each stage ends on its problems, as the next would only repeat them in other words.
            self._raise_problems()
            stage()
        self._raise_problems()
        self._refuse_cycles()
        for name, opened in self.fault_trees.items():
            if name in self.gates_in:
                trees.add_trees(self.reading, name, opened, self.gates_in[name])
            else:
                self.reading.warn(opened.element, f"'{name}' holds no gate, so it makes no tree")
        skipped = self._mention_event_trees()
        if not self.library.trees:
            message = "there is no fault tree: no <define-fault-tree> holds a gate"
            raise InputError([Problem(message, ", ".join(sources.files), 1), *skipped])
        self.library.warnings += skipped
        return trees.with_own_names(self.reading)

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

    def _collect_file(self, root: Element) -> None:
        if root.tag not in ROOT_TAGS:
            raise root.error(f"this is not Open-PSA: the root is <{root.tag}>, not <opsa-mef>")
        elements.expect(root, "name")
        self._collect(root, Scope())

    def _collect(self, container: Element, scope: Scope) -> None:
        contents = elements.contents(container)
        if container.tag != "define-fault-tree" and (contents.description or contents.attributes):
            self.reading.warn(
                container, f"the label and attributes of <{container.tag}> are not kept"
            )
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
            if member.tag == "define-component" or self._enters_fault_tree(member):
                self._collect(member, scope.enter(member))
        elif member.tag in _EVENT_TREE_PARTS:
            self.event_tree_parts.append(member)
        else:
            definition = self.tables.get(member.tag, self.reading.nodes).define(member, scope)
            if member.tag == "define-CCF-group":
                self.members[definition] = groups.define_members(self.reading, member, scope)

    def _enters_fault_tree(self, element: Element) -> bool:
        name = self.tables[element.tag].define(element, Scope()).name
        opened = self.reading.open(element)
        if groups.fold_group(self.reading, opened, name):
            self.tables["define-CCF-group"].define(element, Scope())
            return False
        self.fault_trees[name] = opened
        return True

    def _read_parameters(self) -> None:
        for definition in self.reading.parameters.definitions.values():
            with self._noting_problems():
                parameters.read_parameter(self.reading, definition)
        self._raise_problems()
        parameters.check_dependencies(self.reading)
        self.reading.timed_parameters = parameters_using_time(self.library.parameters)

    def _read_logic(self) -> None:
        for definition in self.reading.nodes.definitions.values():
            with self._noting_problems():
                if definition.kind == "gate":
                    gates = GateReader(self.reading, definition).read()
                    self.origins.update(dict.fromkeys(gates, definition.element))
                    self.gates_in.setdefault(definition.scope.path[0], []).extend(gates)
                elif definition.kind != "member":
                    read_event(self.reading, definition)
        for definition, members in self.members.items():
            with self._noting_problems():
                groups.read_group(self.reading, definition, members)

    def _read_rules(self) -> None:
        readers = {
            "define-substitution": rules.read_substitution,
            "define-alignment": rules.read_alignment,
        }
        for tag, read in readers.items():
            for definition in self.tables[tag].definitions.values():
                with self._noting_problems():
                    read(self.reading, definition)

    def _check_figures(self) -> None:
        tables = {
            "parameter": self.reading.parameters,
            "event": self.reading.nodes,
            GROUP: self.tables["define-CCF-group"],
        }
        owners = [
            (owner, values, tables[owner[0]].definitions[owner[1]].element)
            for owner, values in checks.values_by_owner(self.reading).items()
        ]
        for _, values, origin in owners:
            with self._noting_problems():
                checks.check_references(self.reading, values, origin)
        self._raise_problems()
        point_values = checks.PointValues(self.reading)
        for owner, values, origin in owners:
            with self._noting_problems():
                point_values.check(owner, values, origin)

    def _refuse_cycles(self) -> None:
        inputs_of = {name: gate.inputs for name, gate in self.library.gates.items()}
        try:
            inputs_first(inputs_of, inputs_of)
        except CycleError as cycle:
            closing_gate = str(cycle.path[-2])
            raise self.origins[closing_gate].error(f"the gates form a {cycle}") from None

    def _mention_event_trees(self) -> list[Problem]:
        if not self.event_tree_parts:
            return []
        first = self.event_tree_parts[0]
        listed = ", ".join(
            f"{part.tag.removeprefix('define-').replace('-', ' ')} "
            f"'{part.attributes.get('name', '')}' ({part.place_seen_from(first)})"
            for part in self.event_tree_parts
        )
        return [
            first.problem(f"event trees are not supported, so these are not imported: {listed}")
        ]
