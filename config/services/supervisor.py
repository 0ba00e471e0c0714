"""What `topevent serve` does, in order."""

import tempfile
from collections.abc import Mapping, Sequence
from contextlib import ExitStack, closing
from pathlib import Path

from analyses import __version__
from config import environment
from config.services.application import Application
from config.services.console import say
from config.services.data_folder import DataFolder
from config.services.errors import ServiceError
from config.services.launcher import Launcher, launching
from config.services.listener import Listener
from config.services.ownership import Ownership, current_owner
from config.services.postgres import start_postgres
from config.services.processes import Child
from config.services.reachability import check_broker, check_database
from config.services.restarts import keep_alive
from config.services.valkey import start_valkey
from config.services.waiting import StopRequested, pause, wait_until

COMMAND = "topevent serve"

_COMMAND_SECONDS = 60
_READY_SECONDS = 180


def serve(folder: DataFolder, host: str, port: int, workers: Mapping[str, int]) -> None:
    """Run everything until a stop signal arrives."""
    say(f"Topevent {__version__}, with its data in {folder.path}")
    folder.create()
    with ExitStack() as stack:
        try:
            ownership = stack.enter_context(Ownership(folder, COMMAND))
            _take(ownership, folder)
            # Orphans are ended before the port is taken, as one of them may have it.
            launcher = stack.enter_context(launching(folder))
            listener = stack.enter_context(closing(Listener(host, port)))
            ownership.announce_address(listener.url)
            application = Application(folder, listener)

            children = _start_storage(launcher)
            say("Migrating the database")
            launcher.run(application.migration())
            ownership.admit_guests()
            say("Preparing the solver (the first time, this takes about half a minute)")
            launcher.run(application.warm_up())
            say("Starting the workers and the web server")
            children += launcher.start_together(application.servers(workers))
            first_account_path = _first_account_path(launcher, application)
            _wait_until_healthy(listener, children, folder)
            _print_address(listener, first_account_path)
            keep_alive(children)
        except StopRequested:
            say("Stopping")
    say("Stopped")


def _take(ownership: Ownership, folder: DataFolder) -> None:
    # The brief wait covers an owner that has the lock but has not yet written who it is.
    if wait_until(ownership.try_to_take, seconds=0.5):
        return
    owner = current_owner(folder)
    if owner and owner.command != COMMAND:
        say(f"Waiting for {owner} to finish with the data folder")
        if wait_until(ownership.try_to_take, _COMMAND_SECONDS):
            return
    raise ServiceError(
        f"The data folder {folder.path} is in use by {current_owner(folder) or 'another process'}. "
        "Stop that first, or choose another folder with --data."
    )


def _start_storage(launcher: Launcher) -> list[Child]:
    children = []
    if environment.outside_database_url():
        say("Using the database in DATABASE_URL")
        check_database()
    else:
        is_new = not launcher.folder.postgres.exists()
        say("Creating the database" if is_new else "Starting PostgreSQL")
        children.append(start_postgres(launcher))
    if environment.outside_redis_url():
        say("Using the broker in REDIS_URL")
        check_broker()
    else:
        say("Starting Valkey")
        children.append(start_valkey(launcher))
    return children


def _first_account_path(launcher: Launcher, application: Application) -> str:
    # The path is a secret, so it comes back in a private file and not through a log.
    with tempfile.NamedTemporaryFile("r", dir=launcher.folder.locks) as answer:
        launcher.run(application.first_account(Path(answer.name)))
        return answer.read()


def _wait_until_healthy(listener: Listener, children: Sequence[Child], folder: DataFolder) -> None:
    def is_healthy() -> bool:
        pause(0.1)
        for child in children:
            if child.has_ended():
                raise child.failure(child.ending())
        return listener.is_healthy()

    if not wait_until(is_healthy, _READY_SECONDS):
        raise ServiceError(
            f"{listener.url}/healthz did not report ready workers within {_READY_SECONDS} "
            f"seconds. The logs are in {folder.logs}."
        )


def _print_address(listener: Listener, first_account_path: str) -> None:
    lines = ["", f"Topevent is ready at {listener.url}/"]
    if first_account_path:
        lines += ["Make the first account with this one-time link:"]
        lines += [f"    {listener.url}{first_account_path}"]
    if not listener.is_loopback:
        lines += ["Other machines can connect, without encryption: put an HTTPS proxy in front."]
    print("\n".join([*lines, "Press Ctrl-C to stop."]), flush=True)
