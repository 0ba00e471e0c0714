"""`topevent serve`: run the whole product."""

from __future__ import annotations

import argparse
from pathlib import Path

from config.services.data_folder import DataFolder


def add_parser(subparsers: argparse._SubParsersAction[argparse.ArgumentParser]) -> None:
    parser = subparsers.add_parser(
        "serve",
        help="run the web server, the workers and the database",
        description="Run the web server, the workers and the database until Ctrl-C.",
        epilog="DATABASE_URL and REDIS_URL each replace an embedded server with your own.",
    )
    add_data_option(parser)
    parser.add_argument(
        "--host", default="127.0.0.1", help="the address to listen on (default: %(default)s)"
    )
    parser.add_argument(
        "--port",
        type=_port,
        default=8000,
        metavar="N",
        help="the port to listen on, or 0 for any free one (default: %(default)s)",
    )
    for queue, jobs in (("quick", "short"), ("heavy", "long")):
        parser.add_argument(
            f"--{queue}-workers",
            type=_worker_count,
            default=1,
            metavar="N",
            help=f"how many {jobs} jobs may run at once (default: %(default)s)",
        )
    parser.set_defaults(handler=_serve)


def add_data_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--data",
        type=_folder,
        metavar="DIR",
        help="the data folder (default: TOPEVENT_DATA, else ~/.local/share/topevent)",
    )


def _serve(arguments: argparse.Namespace) -> int:
    from config.services.waiting import catch_stop_signals

    catch_stop_signals()  # Before the slow imports, so that an early stop is orderly too.

    from config.services.supervisor import serve

    workers = {"quick": arguments.quick_workers, "heavy": arguments.heavy_workers}
    serve(DataFolder.select(arguments.data), arguments.host, arguments.port, workers)
    return 0


def _folder(text: str) -> Path:
    if not text:  # Most likely an unset shell variable, not a wish for the working directory.
        raise argparse.ArgumentTypeError("the folder's name is empty")
    return Path(text)


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise argparse.ArgumentTypeError(f"{text!r} is not a port from 0 to 65535")
    return int(text)


def _worker_count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number of at least 1")
    return int(text)
