"""The checkout's virtual environment, `.venv`."""

import os
import subprocess
import sys
from pathlib import Path

from tools.steps import CHECKOUT, Stamp, run_step

ENVIRONMENT = CHECKOUT / ".venv"
PYTHON = ENVIRONMENT / "bin" / "python"

_PIP_INSTALL = (str(PYTHON), "-I", "-m", "pip", "install", "--disable-pip-version-check")
_RUNNING = (CHECKOUT / "requirements.txt", CHECKOUT / "requirements-build.txt")
_DEVELOPING = (*_RUNNING, CHECKOUT / "requirements-dev.txt")


def prepare_environment(*, development: bool) -> None:
    if not _is_usable():
        run_step(
            "Making a private Python environment in .venv",
            [sys.executable, "-m", "venv", "--clear", ENVIRONMENT],
            advice="On Debian and Ubuntu, install the package python3-venv.",
        )
        _location_record().write_bytes(os.fsencode(ENVIRONMENT))
    _install("packages", "Installing Python packages (about a minute the first time)", _RUNNING)
    if development:
        _install("tools", "Installing the test and lint tools", _DEVELOPING)
    _install_checkout()


def _is_usable() -> bool:
    """False after an interrupted creation, a move of the checkout, or the loss of its Python."""
    record = _location_record()
    if not PYTHON.exists() or (record.exists() and record.read_bytes() != os.fsencode(ENVIRONMENT)):
        return False
    probe = subprocess.run([PYTHON, "-I", "-c", "import pip"], capture_output=True, check=False)
    return probe.returncode == 0


def _location_record() -> Path:
    return ENVIRONMENT / "location"


def _install(name: str, title: str, requirements: tuple[Path, ...]) -> None:
    stamp = Stamp(ENVIRONMENT / f"{name}.stamp")
    if not stamp.matches(requirements):
        stamp.clear()
        run_step(title, [*_PIP_INSTALL, "--requirement", requirements[-1]])
        stamp.record(requirements)


def _install_checkout() -> None:
    stamp, files = Stamp(ENVIRONMENT / "checkout.stamp"), [CHECKOUT / "pyproject.toml"]
    if not stamp.matches(files):
        command = [*_PIP_INSTALL, "--no-deps", "--no-build-isolation", "--editable", "."]
        run_step("Installing the topevent command", command)
        stamp.record(files)
