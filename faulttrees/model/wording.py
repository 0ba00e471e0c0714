"""What people write about a gate, an event or a tree. It never changes a number."""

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
