"""Progress messages."""

import sys
from contextlib import suppress


def say(message: str) -> None:
    """Write to standard error, which keeps standard output for a command's result."""
    with suppress(OSError):  # A closed terminal must not get in the way of stopping.
        print(message, file=sys.stderr, flush=True)
