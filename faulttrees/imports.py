"""Adds what model files hold to a project, as one change."""

import itertools
import uuid
from collections.abc import Container, Iterator, Mapping
from dataclasses import dataclass
from pathlib import PurePath

from analyses.changes import apply_change, locked_project
from analyses.edits import Create
from analyses.kinds.errors import Problem
from analyses.models import Change, Tracked, User
from faulttrees.formats.openpsa import read_open_psa
from faulttrees.model.library import Library
from faulttrees.model.wording import MAX_NAME_LENGTH
from faulttrees.models import (
    CommonCauseGroup,
    Configuration,
    Event,
    FaultTree,
    Gate,
    Parameter,
    Substitution,
)
from faulttrees.models.named import Named

_ROOM_FOR_NUMBER = 10


@dataclass(frozen=True)
class Import:
    change: Change | None
    fault_trees: list[FaultTree]
    gate_count: int
    event_count: int
    namespace: str
    warnings: list[Problem]


def import_files(project_id: uuid.UUID, files: Mapping[str, bytes], *, user: User) -> Import:
    """Raises InputError, and then nothing is imported."""
    library = read_open_psa(files)
    with locked_project(project_id):
        namespace, notes = _choose_namespace(project_id, library, next(iter(files)))
        ids = {name: uuid.uuid4() for name in (*library.gates, *library.events)}
        trees = _trees(project_id, library, ids)
        records = [*trees, *_nodes(library, namespace, ids), *_rules(library, namespace, ids)]
        change = apply_change(
            project_id,
            [Create(record) for record in records],
            user=user,
            summary=f"Imported {', '.join(files)}",
        )
    warnings = library.warnings + notes
    return Import(change, trees, len(library.gates), len(library.events), namespace, warnings)


def _choose_namespace(
    project_id: uuid.UUID, library: Library, file: str
) -> tuple[str, list[Problem]]:
    """Never merge by name: `e1` of one file is seldom the `e1` of another."""
    nodes = library.gates.keys() | library.events.keys()
    new_names: dict[type[Named], Container[str]] = {
        Gate: nodes,
        Event: nodes,
        Parameter: library.parameters,
        CommonCauseGroup: library.common_causes,
        Configuration: library.configurations,
        Substitution: library.substitutions,
    }
    taken = [
        (namespace, name, name in names)
        for model, names in new_names.items()
        for namespace, name in model._default_manager.filter(project_id=project_id).values_list(
            "namespace", "name"
        )
    ]
    clashes = sorted(name for namespace, name, again in taken if again and not namespace)
    if not clashes:
        return "", []
    namespace = _unused_name(PurePath(file).stem, {namespace for namespace, *_ in taken} | {""})
    note = (
        f"the project already uses {len(clashes)} of these names, such as '{clashes[0]}'. "
        f"What the file adds is separate from those, in the namespace '{namespace}'"
    )
    return namespace, [Problem(note, file)]


def _unused_name(wanted: str, taken: set[str]) -> str:
    stem = wanted[: MAX_NAME_LENGTH - _ROOM_FOR_NUMBER]
    numbered = (f"{stem} ({number})" for number in itertools.count(2))
    candidates = itertools.chain([wanted[:MAX_NAME_LENGTH]], numbered)
    return next(name for name in candidates if name not in taken)


def _trees(project_id: uuid.UUID, library: Library, ids: dict[str, uuid.UUID]) -> list[FaultTree]:
    taken = set(FaultTree.objects.filter(project_id=project_id).values_list("name", flat=True))
    trees = []
    for heading in library.trees:
        name = _unused_name(heading.name, taken)
        taken.add(name)
        values = heading.model_dump(mode="json", exclude={"name", "top"}, exclude_none=True)
        trees.append(FaultTree(name=name, top_id=ids[heading.top], **values))
    return trees


def _nodes(library: Library, namespace: str, ids: dict[str, uuid.UUID]) -> Iterator[Tracked]:
    for name, gate in library.gates.items():
        values = {**gate.model_dump(mode="json"), "inputs": [ids[used] for used in gate.inputs]}
        yield Gate(id=ids[name], namespace=namespace, name=name, **values)
    for name, event in library.events.items():
        yield Event(id=ids[name], namespace=namespace, name=name, **event.model_dump(mode="json"))
    for name, parameter in library.parameters.items():
        yield Parameter(namespace=namespace, name=name, **parameter.model_dump(mode="json"))


def _rules(library: Library, namespace: str, ids: dict[str, uuid.UUID]) -> Iterator[Tracked]:
    for name, group in library.common_causes.items():
        values = group.model_dump(mode="json")
        values["members"] = [str(ids[member]) for member in group.members]
        yield CommonCauseGroup(namespace=namespace, name=name, **values)
    for name, configuration in library.configurations.items():
        values = configuration.model_dump(mode="json")
        values["states"] = {str(ids[house]): on for house, on in configuration.states.items()}
        yield Configuration(namespace=namespace, name=name, **values)
    for name, rule in library.substitutions.items():
        values = rule.model_dump(mode="json")
        for field in ("hypothesis", "source"):
            values[field] = [str(ids[event]) for event in values[field]]
        if isinstance(rule.target, str):
            values["target"] = str(ids[rule.target])
        yield Substitution(namespace=namespace, name=name, **values)
