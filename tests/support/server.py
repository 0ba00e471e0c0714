"""A real `topevent serve`, on a free port and a data folder of its own."""

import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pytest

TOPEVENT = (sys.executable, "-P", "-m", "config")

# Generous, as the first start compiles the solver. It only bounds a test that has gone wrong.
PATIENCE_SECONDS = 300


def eventually(condition, explain=lambda: "", seconds=PATIENCE_SECONDS):
    """Wait for `condition` to return something true, and return that."""
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, f"Waited in vain. {explain()}"
        time.sleep(0.02)
    return result


class Server:
    """As a context manager it starts, waits until it is ready, and stops and tidies up.

    `url` has no trailing slash. `setup_link` is None once an account with a password exists.
    `process_options` go to `subprocess.Popen`.
    """

    def __init__(
        self, data=None, *, environment=None, options=(), command=TOPEVENT, **process_options
    ):
        self._scratch = Path(tempfile.mkdtemp(prefix="topevent-server-"))
        self.data = self._scratch / "data" if data is None else Path(data)
        self.environment = {**os.environ, **(environment or {})}
        self.options = list(options)
        self.process = self.url = self.setup_link = None
        self._command = command
        self._process_options = process_options

    def __enter__(self):
        try:
            return self.start()
        except BaseException:
            self.close()
            raise

    def __exit__(self, *exception):
        self.close()

    @property
    def output(self):
        """All that the latest start has printed."""
        return (self._scratch / "output").read_text()

    def launch(self):
        """Start without waiting. The server leads a process group, as it does in a shell."""
        with (self._scratch / "output").open("w") as output:
            self.process = subprocess.Popen(
                [*self._command, "serve", "--data", self.data, "--port", "0", *self.options],
                env=self.environment,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
                start_new_session=True,
                **self._process_options,
            )
        return self

    def start(self):
        self.launch().wait_for_output("Press Ctrl-C to stop")
        self.url = re.search(r"ready at (http://\S+)/", self.output)[1]
        link = re.search(r"one-time link:\s+(\S+)", self.output)
        self.setup_link = link[1] if link else None
        return self

    def wait_for_output(self, text):
        eventually(
            lambda: text in self.output or self.process.poll() is not None, lambda: self.output
        )
        assert text in self.output, f"The server ended before printing {text!r}:\n{self.output}"

    def wait(self):
        """Wait for the server to end, and return its exit status."""
        return self.process.wait(PATIENCE_SECONDS)

    def stop(self):
        self.process.send_signal(signal.SIGTERM)
        return self.wait()

    def close(self):
        try:
            if self.process is not None:
                self.stop()
        finally:
            if self.process is not None:
                self.process.kill()
            shutil.rmtree(self._scratch, ignore_errors=True)

    def run(self, *arguments):
        """Run another `topevent` command on the same data folder."""
        return subprocess.run(
            [*self._command, *arguments, "--data", self.data],
            env=self.environment,
            capture_output=True,
            text=True,
            timeout=PATIENCE_SECONDS,
            check=False,
            **self._process_options,
        )

    def token(self, username):
        """A new API token. The account is made, with no password, if it is missing."""
        result = self.run("token", username, "--create")
        assert result.returncode == 0, result.stderr
        return result.stdout.strip()


@pytest.fixture(scope="session")
def server():
    """One server for all tests that can share it."""
    with Server() as running:
        yield running
