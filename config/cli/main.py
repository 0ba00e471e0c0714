"""The `topevent` command."""

import argparse
from collections.abc import Sequence

from analyses import __version__
from config.cli import calc, export, serve, solve, token
from config.services.console import say
from config.services.errors import ServiceError

_INTERRUPTED = 130


def main(argv: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="topevent", description="Build a safety analysis and prove its numbers."
    )
    parser.add_argument("--version", action="version", version=f"topevent {__version__}")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for command in (serve, token, solve, export, calc):
        command.add_parser(subparsers)
    arguments = parser.parse_args(argv)
    try:
        status: int = arguments.handler(arguments)
    except ServiceError as error:
        say(str(error))
        return 1
    except KeyboardInterrupt:
        return _INTERRUPTED
    return status
