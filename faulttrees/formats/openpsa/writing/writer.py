"""The whole file."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from analyses.kinds.errors import Problem
from analyses.kinds.quantities import HOURS_PER_YEAR
from faulttrees.formats.openpsa import notes
from faulttrees.formats.openpsa.writing.definitions import Writing, compact, describe
from faulttrees.formats.openpsa.writing.figures import write_event, write_parameter
from faulttrees.formats.openpsa.writing.gates import write_gate
from faulttrees.formats.openpsa.writing.groups import GroupWriter
from faulttrees.formats.openpsa.writing.identifiers import Identifiers
from faulttrees.formats.openpsa.writing.rules import write_alignments, write_substitution
from faulttrees.formats.renaming import names_of, renamed
from faulttrees.formats.xml import Element
from faulttrees.formats.xml_writing import COMMENT, element, text_element, write_xml
from faulttrees.model.formulas import parameters_using_time
from faulttrees.model.library import Library, TreeHeading

_LEFT_OUT_NAMED = 20


@dataclass(frozen=True)
class Export:
    content: bytes
    # The file has each of them as a comment too.
    warnings: list[Problem]


def write_open_psa(library: Library, remarks: Sequence[str] = ()) -> Export:
    """Write a sound library. Remarks become warnings at the head of the file."""
    writing = _prepare(library)
    library = writing.library
    root = element("opsa-mef")
    for remark in remarks:
        writing.caveat(root, remark)
    root.children += [
        *_fault_trees(writing, root),
        *(GroupWriter(writing, name).write() for name in library.common_causes),
        *(write_substitution(writing, name) for name in library.substitutions),
        *write_alignments(writing),
        element(
            "model-data",
            *(write_parameter(writing, name) for name in library.parameters),
            *(write_event(writing, name) for name in library.events if name not in writing.members),
        ),
    ]
    if library.common_causes:
        hint = "SCRAM applies <define-CCF-group> only with its option ccf set to true."
        root.children.insert(0, text_element(COMMENT, hint))
    return Export(write_xml(root), writing.warnings)


def _prepare(library: Library) -> Writing:
    names = names_of(library)
    # Nothing refers to a configuration, and its phase is named where it is written.
    del names["configurations"]
    identifiers = {part: Identifiers(own) for part, own in names.items()}
    replacements = {part: each.replacements for part, each in identifiers.items()}
    own_names = {
        part: {new: old for old, new in each.items()} for part, each in replacements.items()
    }
    library = renamed(library, replacements)
    return Writing(
        library, own_names, identifiers["nodes"], parameters_using_time(library.parameters)
    )


def _fault_trees(writing: Writing, root: Element) -> Iterator[Element]:
    """A gate goes to the first tree that reaches it, so that each tree has just one top."""
    library = writing.library
    # A group that is spelled out is a fault tree of the file too.
    identifiers = Identifiers(library.common_causes)
    placed = {tree.top for tree in library.trees}
    written_tops: set[str] = set()
    for tree in library.trees:
        shares_top = tree.top in written_tops
        written_tops.add(tree.top)
        if shares_top:
            name = writing.node_identifiers.new(tree.top)
            gates = [element("define-gate", element("event", name=tree.top), name=name)]
        else:
            gates = [write_gate(writing, name) for name in _claim(library, tree.top, placed)]
        definition = element("define-fault-tree", *gates, name=identifiers.new(tree.name))
        yield _headed(writing, definition, tree, shares_top)
    if loose := [writing.own_name("nodes", name) for name in library.gates if name not in placed]:
        listed = ", ".join(loose[:_LEFT_OUT_NAMED]) + " and others" * (len(loose) > _LEFT_OUT_NAMED)
        writing.caveat(root, f"these gates are in no fault tree, and are left out: {listed}")


def _claim(library: Library, top: str, placed: set[str]) -> list[str]:
    claimed = [top]
    for name in claimed:
        new = [n for n in library.gates[name].inputs if n in library.gates and n not in placed]
        placed.update(new)
        claimed += new
    return claimed


def _headed(writing: Writing, definition: Element, tree: TreeHeading, shares_top: bool) -> Element:
    if tree.mission_time not in (None, HOURS_PER_YEAR):
        writing.caveat(
            definition,
            f"fault tree '{tree.name}' has a mission time of {tree.mission_time!r} h, which the "
            "format has no element for; give it to other programs as an option",
        )
    note = compact(notes.TreeNote(mission_time=tree.mission_time, shares_top=shares_top))
    more = [notes.seal(notes.TREE, note, definition.attributes["name"])] if note else []
    return describe(definition, tree, tree.name, more_notes=more)
