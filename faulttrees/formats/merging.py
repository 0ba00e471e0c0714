"""Libraries whose names are their own affair, joined for a file that has one set of names."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import replace

from faulttrees.formats.renaming import names_of, renamed
from faulttrees.model.library import Library
from faulttrees.model.wording import MAX_NAME_LENGTH


def merge(by_namespace: Mapping[str, Library]) -> tuple[Library, list[str]]:
    """Return the whole, and remarks on names that had to change as an earlier library has them."""
    whole, remarks = Library(), []
    taken: dict[str, set[str]] = defaultdict(set)
    for namespace, library in by_namespace.items():
        alignments = {each.alignment for each in library.configurations.values()} - {""}
        new_names = {
            part: _make_distinct(names, taken[part], namespace)
            for part, names in {**names_of(library), "alignments": sorted(alignments)}.items()
        }
        if changes := [change for names in new_names.values() for change in names.items()]:
            remarks.append(
                f"{len(changes)} names of the namespace '{namespace}' are also used outside it "
                f"and are changed, such as '{changes[0][0]}' to '{changes[0][1]}'"
            )
        part = renamed(_realigned(library, new_names["alignments"]), new_names)
        whole.trees += part.trees
        whole.gates |= part.gates
        whole.events |= part.events
        whole.parameters |= part.parameters
        whole.common_causes |= part.common_causes
        whole.substitutions |= part.substitutions
        whole.configurations |= part.configurations
    return whole, remarks


def _make_distinct(names: Collection[str], taken: set[str], namespace: str) -> dict[str, str]:
    clashes = [name for name in names if name in taken]
    taken.update(names)
    new_names = {}
    for name in clashes:
        candidate, number = f"{namespace}.{name}"[-MAX_NAME_LENGTH:], 1
        while candidate in taken:
            number += 1
            candidate = f"{namespace}.{name} ({number})"[-MAX_NAME_LENGTH:]
        taken.add(candidate)
        new_names[name] = candidate
    return new_names


def _realigned(library: Library, new_names: Mapping[str, str]) -> Library:
    configurations = {
        name: each.model_copy(update={"alignment": new_names.get(each.alignment, each.alignment)})
        for name, each in library.configurations.items()
    }
    return replace(library, configurations=configurations)
