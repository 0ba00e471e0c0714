"""`topevent token`: print a new API token."""

from __future__ import annotations

import argparse
import os

from config.cli.serve import add_data_option
from config.services.console import say
from config.services.data_folder import DataFolder
from config.services.errors import ServiceError

_BAD_INPUT = 2


def add_parser(subparsers: argparse._SubParsersAction[argparse.ArgumentParser]) -> None:
    parser = subparsers.add_parser(
        "token",
        help="print a new API token",
        description="Print a new API token. The server may be running or not.",
    )
    parser.add_argument("user", metavar="USER", help="the account's user name")
    parser.add_argument(
        "--create", action="store_true", help="make the account, with no password, if it is missing"
    )
    add_data_option(parser)
    parser.set_defaults(handler=_print_token)


def _print_token(arguments: argparse.Namespace) -> int:
    import django
    from django.core.exceptions import ValidationError
    from django.core.management import call_command

    from config import environment
    from config.services.embedded import servers_available
    from config.services.reachability import check_database

    folder = DataFolder.select(arguments.data)
    if not (arguments.create or environment.outside_database_url() or folder.locks.exists()):
        say(
            f"There is no user {arguments.user}, as {folder.path} is not a Topevent data folder. "
            "Name the right one with --data, or add --create to make both."
        )
        return _BAD_INPUT

    def connect() -> None:
        # Only now does the folder exist, from which the settings take the secret key.
        os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
        check_database()
        django.setup()

    def migrate() -> None:
        connect()
        call_command("migrate", interactive=False, verbosity=0)

    with servers_available(folder, "topevent token", prepare=migrate):
        connect()
        _require_current_schema()
        try:
            print(_issue(arguments.user, create=arguments.create), flush=True)
        except ValidationError as error:
            say(" ".join(error.messages))
            return _BAD_INPUT
    return 0


def _require_current_schema() -> None:
    """A database that something else runs is not this command's to migrate."""
    from django.db import connection
    from django.db.migrations.executor import MigrationExecutor

    executor = MigrationExecutor(connection)
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        raise ServiceError(
            "The database has not been migrated to this version of Topevent. "
            "Start or restart `topevent serve`, which does that, and try again."
        )


def _issue(username: str, *, create: bool) -> str:
    from django.core.exceptions import ValidationError

    from analyses.accounts import issue_token
    from analyses.models import User

    username = User.normalize_username(username)
    user = User.objects.filter(username=username).first()
    if user is None:
        if not create:
            raise ValidationError(f"There is no user {username}. Add --create to make the account.")
        user = User(username=username)
        user.set_unusable_password()
        user.full_clean()
        user.save()
    if not user.is_active:
        raise ValidationError(f"The account {username} is disabled, so its tokens do not work.")
    _, secret = issue_token(user, "Command line")
    return secret
