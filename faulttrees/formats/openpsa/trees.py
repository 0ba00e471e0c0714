"""The top gates of a file, and the names that its notes give back."""

from collections import Counter

from analyses.kinds.errors import Problem
from faulttrees.formats.openpsa import notes
from faulttrees.formats.openpsa.reading import Opened, Reading
from faulttrees.formats.renaming import names_of, renamed
from faulttrees.model.gates import GateType
from faulttrees.model.library import Library, TreeHeading
from faulttrees.model.wording import MAX_NAME_LENGTH


def add_trees(reading: Reading, name: str, opened: Opened, gates: list[str]) -> None:
    """Make a tree of each gate that no other gate of its <define-fault-tree> uses."""
    library = reading.library
    used = {used for gate in gates for used in library.gates[gate].inputs}
    tops = [gate for gate in gates if gate not in used]
    note = reading.note(opened, notes.TreeNote, notes.TREE, standard=name) or notes.TreeNote()
    if note.shares_top and len(gates) == 1 and _only_leads_on(library, gates[0]):
        tops = list(library.gates.pop(gates[0]).inputs)
    title, own_names = opened.own_name or name, reading.own_names["nodes"]
    library.trees += (
        TreeHeading(
            name=title
            if len(tops) == 1
            else f"{title}: {own_names.get(top, top)}"[-MAX_NAME_LENGTH:],
            top=top,
            mission_time=note.mission_time,
            **opened.wording,
        )
        for top in tops
    )


def _only_leads_on(library: Library, name: str) -> bool:
    gate = library.gates[name]
    is_used = any(name in other.inputs for other in library.gates.values())
    is_top = any(tree.top == name for tree in library.trees)
    return (
        gate.type is GateType.NULL and gate.inputs[0] in library.gates and not (is_used or is_top)
    )


def with_own_names(reading: Reading) -> Library:
    library = reading.library
    for part, names in names_of(library).items():
        own = reading.own_names[part]
        while own and (clashes := _clashing(names, own)):
            for name in clashes:
                message = f"'{name}' is not given back its name '{own.pop(name)}', which is taken"
                library.warnings.append(Problem(message))
    return renamed(library, reading.own_names)


def _clashing(names: list[str], own: dict[str, str]) -> list[str]:
    uses = Counter(own.get(name, name) for name in names)
    return [name for name in own if uses[own[name]] > 1]
