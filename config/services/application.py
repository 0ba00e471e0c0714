"""The product's own processes, as `topevent serve` runs them."""

import os
import sys
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from config import environment
from config.services.data_folder import DataFolder
from config.services.listener import Listener
from config.services.processes import Program


class Application:
    def __init__(self, folder: DataFolder, listener: Listener) -> None:
        self._folder = folder
        self._listener = listener
        hosts = [*environment.allowed_hosts(), *listener.host_names()]
        self._environment = {
            **os.environ,
            "DJANGO_SETTINGS_MODULE": "config.settings",
            "PYTHONUNBUFFERED": "1",
            environment.ALLOWED_HOSTS_VARIABLE: ",".join(hosts),
        }
        if cache := os.environ.get("TOPEVENT_CACHE"):  # The children work in another directory.
            self._environment["TOPEVENT_CACHE"] = str(Path(cache).expanduser().resolve())

    def migration(self) -> Program:
        return self._python("the database migration", "migrate", "django", "migrate", "--no-input")

    def warm_up(self) -> Program:
        return self._python("the solver's compilation", "warm-up", "django", "warm_up")

    def first_account(self, answer: Path) -> Program:
        module = "config.services.first_account"
        return self._python("the check for a first account", "first-account", module, str(answer))

    def servers(self, workers: Mapping[str, int]) -> list[Program]:
        """What runs until the end. `workers` gives each queue's number of processes."""
        return [
            self._web_server(),
            *(self._worker(queue, concurrency) for queue, concurrency in workers.items()),
            self._python("the sweeper", "sweeper", "django", "sweep"),
        ]

    def _web_server(self) -> Program:
        descriptor = self._listener.socket.fileno()
        module = "config.services.web_server"
        program = self._python("the web server", "web", module, str(descriptor))
        return replace(program, descriptors=[descriptor])

    def _worker(self, queue: str, concurrency: int) -> Program:
        return self._python(
            f"the {queue} worker",
            f"worker-{queue}",
            "celery",
            "--app=config.celery",
            "worker",
            "--pool=prefork",
            f"--queues={queue}",
            f"--hostname={queue}@%h",
            f"--concurrency={concurrency}",
            "--loglevel=INFO",
            "--without-gossip",
            "--without-mingle",
        )

    def _python(self, title: str, log_name: str, module: str, *arguments: str) -> Program:
        return Program(
            title=title,
            log_name=log_name,
            # The package names are generic, so nothing may be imported from a user's folder.
            # -P sees to that for Python, but Celery adds its working directory regardless.
            command=[sys.executable, "-P", "-m", module, *arguments],
            directory=self._folder.logs,
            environment=self._environment,
        )
