"""A project's fault trees as an Open-PSA file."""

import uuid
from collections.abc import Iterator, Sequence
from dataclasses import replace

from analyses.kinds.errors import InputError, Problem
from faulttrees.formats.merging import merge
from faulttrees.formats.openpsa import Export, write_open_psa
from faulttrees.model.gates import gate_fault
from faulttrees.model.library import Library, TreeHeading
from faulttrees.models import Configuration, Event, FaultTree, Gate, Parameter
from faulttrees.models.stored import StoredModel


def export_tree(tree: FaultTree) -> Export:
    """Write one tree and all that it depends on. Raises InputError if it is half built."""
    whole = _with_trees(tree.stored_model().library, [tree])
    return write_open_psa(replace(whole.part_for([tree.top.name]), trees=whole.trees))


def export_project(project_id: uuid.UUID) -> Export:
    """Write all trees, and also the events, parameters and rules that none of them uses."""
    trees = list(FaultTree.in_project(project_id))
    if not trees:
        raise InputError("The project has no fault tree to export.")
    libraries = {
        namespace: _with_trees(
            StoredModel.load(project_id, namespace).library,
            [tree for tree in trees if tree.top.namespace == namespace],
        )
        for namespace in sorted(set(_namespaces(project_id)))
    }
    return write_open_psa(*merge(libraries))


def _namespaces(project_id: uuid.UUID) -> Iterator[str]:
    # Groups and substitutions always share the namespace of some event.
    for model in (Gate, Event, Parameter, Configuration):
        rows = model.objects.filter(project_id=project_id).order_by()
        yield from rows.values_list("namespace", flat=True).distinct()


def _with_trees(library: Library, trees: Sequence[FaultTree]) -> Library:
    used = library.part_for([tree.top.name for tree in trees])
    faults = [
        Problem(f"Gate '{name}' {fault}, so it cannot be exported.")
        for name, gate in used.gates.items()
        if (fault := gate_fault(gate.type, gate.inputs, gate.at_least, gate.at_most))
    ]
    if faults:
        raise InputError(faults)
    headings = [
        TreeHeading(
            name=tree.name,
            top=tree.top.name,
            mission_time=tree.mission_time,
            description=tree.description,
            attributes=tree.attributes,
        )
        for tree in trees
    ]
    return replace(library, trees=headings)
