"""Times SCRAM without holding against it what we do not do ourselves."""

import os
import shutil
import subprocess
import sys
import threading
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Timing:
    """CPU seconds."""

    analysis: float
    process: float


def require_scram() -> None:
    if not shutil.which("scram") or sys.platform != "linux":
        sys.exit("This benchmark needs Linux and SCRAM (Debian: apt-get install scram).")


def time_scram(
    arguments: Sequence[object], begins: str, ends: str, patience: float
) -> Timing | None:
    """Time it between two lines of its log, and end it there. None if it takes too long."""
    command = ["scram", *map(str, arguments), "--verbosity", "4", "-o", os.devnull]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        assert process.stderr is not None
        deadline = threading.Timer(patience, process.kill)
        deadline.start()
        started = None
        try:
            for line in process.stderr:
                if started is None and begins in line:
                    started = _cpu_seconds(process.pid)
                elif started is not None and ends in line:
                    total = _cpu_seconds(process.pid)
                    return Timing(total - started, total)
        finally:
            deadline.cancel()
            process.kill()
    return None


def _cpu_seconds(pid: int) -> float:
    # In nanoseconds, where the usual counter has hundredths of a second.
    return int(Path(f"/proc/{pid}/schedstat").read_text().split()[0]) / 1e9
