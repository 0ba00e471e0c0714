"""What the commands that compute share: options, exit statuses and output."""

import argparse
import gc
import json
import signal
import sys
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

from config.kinds import KIND_PACKAGES

if TYPE_CHECKING:
    from analyses.kinds.kind import AnyKind
    from analyses.kinds.presentation import Presentation

BAD_INPUT = 2
OVER_BUDGET = 3


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--memory", type=_megabytes, metavar="MB", help="memory budget (1536)")
    parser.add_argument("--json", action="store_true", help="print one JSON document")


def _megabytes(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"'{text}' is not a whole number of megabytes")
    return int(text)


def handler(command: Callable[[argparse.Namespace], None]) -> Callable[[argparse.Namespace], int]:
    """Turn the command's expected errors into a message and an exit status."""

    def run(arguments: argparse.Namespace) -> int:
        from analyses.kinds.errors import BudgetExceededError, InputError

        # There is nothing to clean up, and Python's own handlers wait for a kernel to return.
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
        try:
            command(arguments)
        except (InputError, BudgetExceededError) as error:
            for line in str(error).splitlines():
                print(f"error: {line}", file=sys.stderr)
            return BAD_INPUT if isinstance(error, InputError) else OVER_BUDGET
        return 0

    return run


def warn(warnings: Iterable[object]) -> None:
    for warning in warnings:
        print(f"warning: {warning}", file=sys.stderr)


def find_kind(kind_id: str) -> "AnyKind":
    from analyses.kinds.errors import InputError
    from analyses.kinds.kind import discover_kinds

    kinds = discover_kinds(KIND_PACKAGES)
    if kind_id not in kinds:
        raise InputError(f"there is no kind '{kind_id}'; choose from {', '.join(kinds)}")
    return kinds[kind_id]


def compute(kind: "AnyKind", inputs: Any, arguments: argparse.Namespace) -> Any:
    from analyses.kinds.control import DEFAULT_MEMORY_MB, Control

    if kind.warm_up:
        kind.warm_up()
    # Numba leaves a large heap that lives on, and which a collection would walk in vain.
    gc.freeze()
    return kind.compute(inputs, Control(arguments.memory or DEFAULT_MEMORY_MB))


def print_json(document: object) -> None:
    print(json.dumps(document, indent=2, allow_nan=False))


def print_csv(presentations: list["Presentation"], table_id: str) -> None:
    from analyses.kinds.errors import InputError
    from analyses.kinds.spreadsheets import as_csv

    if len(presentations) > 1:
        raise InputError("--csv takes one result; choose it with --top or --configuration")
    tables = {table.id: table for table in presentations[0].tables}
    if table_id not in tables:
        raise InputError(f"the result has no table '{table_id}', only: {', '.join(tables)}")
    sys.stdout.buffer.write(as_csv(tables[table_id]))


def print_presentations(presentations: Iterable["Presentation"]) -> None:
    from analyses.kinds.plain_text import as_plain_text

    print("\n\n\n".join(map(as_plain_text, presentations)))
