"""The Aralia trees beside SCRAM: python -m benchmarks.static_trees [TREE...]."""

import argparse
import json
import os
import statistics
import subprocess
from dataclasses import dataclass
from pathlib import Path

from benchmarks import common
from benchmarks.scram import require_scram, time_scram

# The trees that take SCRAM a noticeable time, and that it still finishes.
HEADLINE = "edf9204 edfpa14b edfpa14o edfpa14q edfpa14r edfpa15o edfpa15q jbd9601"
# The kernel brings the CPU time of another process up to date only every few milliseconds.
LEAST_TIMED = 0.01


@dataclass(frozen=True, order=True)
class Measurement:
    solve_seconds: float
    process_seconds: float
    peak_mb: float


def measure(file: Path) -> Measurement:
    """Probability, importance, cut sets by order and the likeliest 100, in a new process."""
    command = [*common.TOPEVENT, "solve", str(file), "--importance", "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        assert process.stdout is not None
        (result,) = json.load(process.stdout)["results"]
        usage = os.wait4(process.pid, 0)[2]
    seconds = usage.ru_utime + usage.ru_stime
    return Measurement(result["solve_seconds"], seconds, usage.ru_maxrss * 1024 / 1e6)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("trees", nargs="*", default=HEADLINE.split())
    parser.add_argument("--repeats", type=int, default=3, help="the median is shown, for both")
    parser.add_argument("--patience", type=float, default=40, help="seconds to wait for SCRAM")
    arguments = parser.parse_args()
    common.require_corpus()
    require_scram()
    print(common.describe_machine(), end="\n\n")
    common.print_header(
        ["Tree", "SCRAM s", "Topevent s", "Ratio", "SCRAM process s", "Our process s", "Our MB"]
    )
    ratios = {}
    for name in arguments.trees:
        file = common.CORPUS / "aralia" / f"{name}.xml"
        ours, theirs = [], []
        for _ in range(arguments.repeats):
            ours.append(measure(file))
            if None not in theirs:
                options = ["--bdd", "-l", 1000, file]
                log_lines = ("PDAG Construction", "algorithm finished")
                theirs.append(time_scram(options, *log_lines, arguments.patience))
        median = statistics.median_low(ours)  # type: ignore[type-var]  # it only sorts
        cells = [f"over {arguments.patience:g}", f"{median.solve_seconds:.3f}", "", ""]
        if None not in theirs:
            seconds = statistics.median(timing.analysis for timing in theirs if timing)
            process = statistics.median(timing.process for timing in theirs if timing)
            cells[0], cells[3] = f"under {LEAST_TIMED}", f"{process:.2f}"
            if seconds >= LEAST_TIMED:
                ratios[name] = seconds / median.solve_seconds
                cells[0], cells[2] = f"{seconds:.3f}", f"{ratios[name]:.1f}"
        common.print_row([name, *cells, f"{median.process_seconds:.2f}", f"{median.peak_mb:.0f}"])
    if ratios:
        mean, worst = statistics.geometric_mean(ratios.values()), min(ratios.values())
        print(f"\nGeometric mean {mean:.1f} times as fast; the worst {worst:.1f}.")


if __name__ == "__main__":
    main()
