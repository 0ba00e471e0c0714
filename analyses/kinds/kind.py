"""An analysis kind: typed inputs, a pure function and a result that presents itself."""

import hashlib
import importlib
import json
import pkgutil
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, Generic, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError

from analyses.kinds.control import Control
from analyses.kinds.drawing import Diagram, Paper
from analyses.kinds.errors import InputError, problems_of
from analyses.kinds.presentation import Accuracy, Output, Presentation


class Inputs(BaseModel):
    """What users supply. An unknown field is refused, as it may be a misspelled known one."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    def content(self) -> Any:
        """Return, as JSON data, all that can change a result: no wording and no layout.

        Defaults are left out, so that a field added in a later release keeps the hash.
        """
        return self.model_dump(mode="json", exclude_defaults=True)


def choice_of(options: str) -> dict[str, Any]:
    """Mark a field whose form offers names from the subject, such as its "events"."""
    return {"choices": options}


class Result(Output):
    accuracy: Accuracy
    method: str
    warnings: list[str] = []


InputsT = TypeVar("InputsT", bound=Inputs)
ResultT = TypeVar("ResultT", bound=Result)


@dataclass(frozen=True)
class Kind(Generic[InputsT, ResultT]):
    id: str
    title: str
    inputs: type[InputsT]
    result: type[ResultT]
    example: Mapping[str, Any]
    compute: Callable[[InputsT, Control], ResultT]
    present: Callable[[InputsT, ResultT], Presentation]
    # Draws the model for the report. The result is None where there is none to show.
    draw: Callable[[InputsT, ResultT | None, Paper], Diagram] | None = None
    # What it answers, in a sentence.
    summary: str = ""
    # False for a kind that is for browsing, whose last run says nothing of its own.
    in_reports: bool = True
    # Loads compiled code ahead of the first run.
    warm_up: Callable[[], None] | None = None
    # The same for code that few runs need: workers load it, a single command does not.
    warm_up_fallbacks: Callable[[], None] | None = None

    def parse(self, data: object, *, file: str | None = None) -> InputsT:
        try:
            return self.inputs.model_validate(data)
        except ValidationError as error:
            raise InputError(problems_of(error, file=file)) from None

    def content_hash(self, inputs: InputsT) -> str:
        canonical = json.dumps([self.id, inputs.content()], sort_keys=True, separators=(",", ":"))
        return hashlib.sha256(canonical.encode()).hexdigest()


AnyKind = Kind[Any, Any]


@cache
def discover_kinds(packages: tuple[str, ...]) -> dict[str, AnyKind]:
    """Collect the `KIND` of every module in these packages that has one."""
    kinds = {}
    for package in packages:
        for module in pkgutil.iter_modules(importlib.import_module(package).__path__):
            if kind := getattr(importlib.import_module(f"{package}.{module.name}"), "KIND", None):
                kinds[kind.id] = kind
    return kinds
