"""What people write about a gate, an event or a tree. It never changes a number."""

from collections.abc import Iterable

from analyses.kinds.kind import Inputs

MAX_NAME_LENGTH = 200


class Attribute(Inputs):
    """A note that another tool attached; kept so that a file loses nothing here."""

    name: str
    value: str
    type: str = ""


class Described(Inputs):
    description: str = ""
    attributes: tuple[Attribute, ...] = ()


def name_some(names: Iterable[str], shown: int = 3) -> str:
    ordered = sorted(names)
    more = f" and {len(ordered) - shown} more" if ordered[shown:] else ""
    return ", ".join(ordered[:shown]) + more
