"""The ways a calculation can end without a result. Any other exception is a bug."""

from collections.abc import Iterable
from dataclasses import dataclass

from pydantic import ValidationError


@dataclass(frozen=True)
class Problem:
    """One thing to tell the user about their input, and where it is."""

    message: str
    file: str | None = None
    line: int | None = None
    field: str | None = None

    def __str__(self) -> str:
        line = None if self.line is None else f"line {self.line}"
        place = ", ".join(part for part in (self.file, line, self.field) if part)
        return f"{place}: {self.message}" if place else self.message


class InputError(Exception):
    """The input is wrong, and its author can mend it."""

    def __init__(self, problems: str | Problem | Iterable[Problem]) -> None:
        if isinstance(problems, str):
            problems = Problem(problems)
        self.problems = [problems] if isinstance(problems, Problem) else list(problems)
        super().__init__("\n".join(map(str, self.problems)))


class BudgetExceededError(Exception):
    """The input is sound, but solving it takes more than the run may use."""


class StoppedError(Exception):
    """The calculation was asked to stop."""


_PLAINER = {"missing": "this needs a value", "extra_forbidden": "there is no such field"}


def problems_of(error: ValidationError, *, file: str | None = None) -> list[Problem]:
    """Translate pydantic's findings, keeping the path to each field."""
    return [
        Problem(
            _PLAINER.get(finding["type"]) or finding["msg"].removeprefix("Value error, "),
            file=file,
            field=".".join(map(str, finding["loc"])) or None,
        )
        for finding in error.errors()
    ]
