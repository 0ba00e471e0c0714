"""What the benchmarks share."""

import os
import platform
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

CORPUS = Path(os.environ.get("TOPEVENT_CORPUS") or Path(__file__).parents[2] / "shared" / "corpus")
TOPEVENT = (sys.executable, "-m", "config")


def require_corpus() -> None:
    if not CORPUS.is_dir():
        sys.exit("The reference corpus is absent; set TOPEVENT_CORPUS to its folder.")


def describe_machine() -> str:
    cpu_info = Path("/proc/cpuinfo")
    lines = cpu_info.read_text().splitlines() if cpu_info.exists() else []
    models = (line.partition(": ")[2] for line in lines if line.startswith("model name"))
    model = next(models, platform.machine())
    return f"{model}, {os.cpu_count()} cores, Python {platform.python_version()}"


def print_header(titles: Sequence[str]) -> None:
    print_row(titles)
    print_row(["---"] + ["---:"] * (len(titles) - 1))


def print_row(cells: Iterable[object]) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)
