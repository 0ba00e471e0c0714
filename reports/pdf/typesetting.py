"""Running Typst in a process of its own, which can be stopped and gives its memory back."""

import json
import subprocess
import sys
import tempfile
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import Any

import psutil

from analyses.kinds.control import Control
from analyses.kinds.errors import BudgetExceededError
from reports.pdf import lettering

_COMPILER = Path(__file__).with_name("compiler.py")
_POLL_SECONDS = 0.05


def typeset(document: dict[str, Any], made_at: datetime, control: Control) -> bytes:
    # -P keeps this folder off the child's import path.
    command = [sys.executable, "-P", _COMPILER, lettering.FOLDER, str(int(made_at.timestamp()))]
    # Files without a name, so that a worker that is killed leaves nothing behind.
    with (
        tempfile.TemporaryFile() as data,
        tempfile.TemporaryFile() as pdf,
        tempfile.TemporaryFile() as errors,
    ):
        data.write(json.dumps(document, ensure_ascii=False).encode())
        data.seek(0)
        with subprocess.Popen(
            list(map(str, command)), stdin=data, stdout=pdf, stderr=errors
        ) as child:
            try:
                _watch(child, control)
            finally:
                child.kill()
        if child.returncode:
            errors.seek(0)
            cause = errors.read().decode(errors="replace")
            raise RuntimeError(f"Typst ended with status {child.returncode}: {cause}")
        pdf.seek(0)
        return pdf.read()


def _watch(child: subprocess.Popen[bytes], control: Control) -> None:
    process = psutil.Process(child.pid)
    while child.poll() is None:
        control.raise_if_stopped()
        with suppress(psutil.NoSuchProcess):
            if process.memory_info().rss > control.memory_bytes:
                raise BudgetExceededError(
                    f"Stopped at the memory budget of {control.memory_mb} MB while typesetting. "
                    "Raise the budget, or report on fewer subjects at a time."
                )
        with suppress(subprocess.TimeoutExpired):
            child.wait(_POLL_SECONDS)
