"""Django's management commands, with the data folder's servers behind them."""

import os
from pathlib import Path

from django.core.management import execute_from_command_line

from config.services import postgres
from config.services.console import say
from config.services.data_folder import DataFolder
from config.services.embedded import servers_available
from config.services.errors import ServiceError

_NEED_NO_SERVERS = frozenset(
    {
        "--version",
        "check",
        "collectstatic",
        "compilemessages",
        "diffsettings",
        "findstatic",
        "help",
        "makemessages",
        "spectacular",
        "startapp",
        "version",
        "warm_up",
    }
)


def run_management_command(argv: list[str]) -> int:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    command = argv[1] if len(argv) > 1 else "help"
    if command == "test":
        say("The tests are written for pytest. Run them with `./run test [pytest arguments]`.")
        return 2
    try:
        if _needs_servers(command, argv[2:]):
            _put_on_path(postgres.installation() / "bin")  # For `dbshell`, which runs psql.
            with servers_available(DataFolder.select(None), f"manage.py {command}"):
                execute_from_command_line(argv)
        else:
            execute_from_command_line(argv)
    except ServiceError as error:
        say(str(error))
        return 1
    return 0


def _needs_servers(command: str, options: list[str]) -> bool:
    if {"-h", "--help"} & {command, *options}:
        return False
    names_database = any(option.startswith("--database") for option in options)
    return command not in _NEED_NO_SERVERS or names_database


def _put_on_path(directory: Path) -> None:
    os.environ["PATH"] = f"{directory}{os.pathsep}{os.environ.get('PATH', os.defpath)}"
