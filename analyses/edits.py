"""The edits that make up a change, and the ways one can be refused."""

import uuid
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from analyses.models import Tracked


@dataclass(frozen=True)
class Create:
    record: Tracked

    @property
    def model(self) -> type[Tracked]:
        return type(self.record)


@dataclass(frozen=True)
class Update:
    model: type[Tracked]
    id: uuid.UUID
    values: Mapping[str, Any]
    # The version that the author saw; None writes over whatever is there.
    version: int | None = None


@dataclass(frozen=True)
class Delete:
    model: type[Tracked]
    id: uuid.UUID
    version: int | None = None


Edit = Create | Update | Delete


class StaleVersionError(Exception):
    """Someone else changed the object after the author read it."""


class InUseError(Exception):
    """Other objects still refer to the one to be deleted."""
