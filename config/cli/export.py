"""`topevent export`: model files into one Open-PSA file that SCRAM accepts."""

import argparse
import sys
from pathlib import Path
from typing import Any

from config.cli import calculation


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser("export", help="write a model as one Open-PSA file")
    parser.add_argument("files", nargs="+", metavar="FILE", help="files that make one model")
    parser.add_argument("-o", "--output", metavar="OUT", help="where to (standard output)")
    parser.set_defaults(handler=calculation.handler(_export))


def _export(arguments: argparse.Namespace) -> None:
    from analyses.kinds.errors import InputError, Problem
    from faulttrees.formats.openpsa import read_open_psa_paths, write_open_psa

    library = read_open_psa_paths(arguments.files)
    export = write_open_psa(library)
    calculation.warn([*library.warnings, *export.warnings])
    if arguments.output is None:
        sys.stdout.buffer.write(export.content)
        return
    output = Path(arguments.output)
    try:
        # What the reader left out, such as event trees, would be lost for good.
        if output.exists() and any(map(output.samefile, arguments.files)):
            raise InputError(Problem("this is an input; choose another output", arguments.output))
        output.write_bytes(export.content)
    except OSError as error:
        raise InputError(
            Problem(f"cannot be written: {error.strerror}", arguments.output)
        ) from None
