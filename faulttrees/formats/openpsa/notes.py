"""Notes: attributes that carry what Open-PSA cannot say.

Each holds JSON, and as its type a checksum of itself and of the standard elements that it
stands for. Once another program or a person changes either, the note no longer counts.
"""

import hashlib
import json
from contextlib import suppress
from typing import Annotated

from pydantic import Field, RootModel

from analyses.kinds.kind import Inputs
from analyses.kinds.quantities import Duration
from faulttrees.formats.xml import Element
from faulttrees.formats.xml_writing import COMMENT
from faulttrees.model.common_cause import CommonCauseGroup
from faulttrees.model.events import Event, FailureModel
from faulttrees.model.wording import MAX_NAME_LENGTH, Attribute, Described

NAME = "topevent-name"
WORDING = "topevent-wording"
EXACT = "topevent-exact"
MEMBERS = "topevent-members"
GROUP = "topevent-group"
TREE = "topevent-tree"
ALL = frozenset({NAME, WORDING, EXACT, MEMBERS, GROUP, TREE})

_NOT_MEANING = ("label", "attributes", COMMENT)
_Name = Annotated[str, Field(min_length=1, max_length=MAX_NAME_LENGTH)]


class NameNote(RootModel[_Name]):
    pass


class TreeNote(Inputs):
    mission_time: Duration | None = None
    # Its one gate only leads to a top that another tree has too.
    shares_top: bool = False


class Member(Inputs):
    name: _Name
    event: Event


class MembersNote(RootModel[dict[str, Member]]):
    """Names, symbols and wording, for which <members> has no room."""


class GroupNote(Inputs):
    group: CommonCauseGroup
    own_models: dict[str, FailureModel] = {}


class PhaseNote(Inputs):
    # None for a phase that is there only for other programs.
    name: _Name | None = None
    alignment: str = Field("", max_length=MAX_NAME_LENGTH)


def checksum(value: str, standard: object) -> str:
    return "check-" + hashlib.sha256(json.dumps([value, standard]).encode()).hexdigest()[:16]


def seal(name: str, payload: object, standard: object) -> Attribute:
    value = json.dumps(payload, separators=(",", ":"))
    return Attribute(name=name, value=value, type=checksum(value, standard))


def wording_of(described: Described) -> object:
    """Return what a WORDING note stands for."""
    attributes = sorted((each.name, each.value, each.type) for each in described.attributes)
    return described.description, attributes


def meaning_of(definition: Element) -> object:
    """Return what an EXACT note stands for: all but the name, wording, layout and spelling."""
    found = []
    pending = [definition]
    while pending:
        node = pending.pop()
        children = [child for child in node.children if child.tag not in _NOT_MEANING]
        attributes = sorted(
            (name, _spelled_alike(name, value))
            for name, value in node.attributes.items()
            if ":" not in name and name != "xmlns" and (node is not definition or name != "name")
        )
        found.append((node.tag, attributes, len(children)))
        pending += children
    return found


def _spelled_alike(attribute: str, value: str) -> str:
    if attribute in ("value", "time-fraction"):
        with suppress(ValueError):
            return repr(float(value))
    return value.strip()
