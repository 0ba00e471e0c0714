"""The cost of a Monte Carlo trial beside SCRAM's: python -m benchmarks.monte_carlo [MODEL...].

A trial costs the CPU time of a long run, less that of a run of ten trials, over the trials
between them. So drawing and statistics count on both sides, and building the diagram on neither.
"""

import argparse
import os
import re
import resource
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from analyses.kinds.control import Control
from benchmarks import common
from benchmarks.scram import require_scram
from faulttrees.formats.openpsa import read_open_psa_paths
from faulttrees.kinds.uncertainty import KIND
from faulttrees.model.tree import Tree

WITH_DEVIATES = {
    "small_tree": ["SmallTree/SmallTree.xml"],
    "bscu": ["BSCU/BSCU.xml"],
    "chinese_deviates": ["Chinese/chinese.xml", "Chinese/mixed_mcs_prob.xml"],
}
ARALIA = "chinese baobab2 das9205 isp9605 das9201 baobab1 isp9602 edf9202 jbd9601 edfpa14b"
FEWEST_TRIALS = 10
MOST_TRIALS = 20_000_000
_LOGNORMAL = r'<lognormal-deviate>\g<0><float value="3"/><float value="0.95"/></lognormal-deviate>'


def files_of(name: str, folder: Path) -> list[Path]:
    """Each probability of an Aralia tree becomes the mean of a lognormal with error factor 3."""
    if name in WITH_DEVIATES:
        return [common.CORPUS / "openpsa" / file for file in WITH_DEVIATES[name]]
    text = (common.CORPUS / "aralia" / f"{name}.xml").read_text()
    file = folder / f"{name}.xml"
    file.write_text(re.sub(r'<float value="[^"]*"\s*/>', _LOGNORMAL, text))
    return [file]


def scram_seconds(files: list[Path], trials: int) -> float:
    options = f"--bdd -l 1 --probability true --uncertainty true --num-trials {trials}"
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(["scram", *options.split(), *files, "-o", os.devnull], check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def our_seconds(tree: Tree, sampling: str, trials: int) -> float:
    inputs = KIND.parse({"tree": tree, "trials": trials, "sampling": sampling})
    started = time.process_time()
    KIND.compute(inputs, Control())
    return time.process_time() - started


def seconds_a_trial(run: Callable[[int], float], least_seconds: float, repeats: int) -> float:
    fixed = statistics.median(run(FEWEST_TRIALS) for _ in range(3))
    trials = 100
    while run(trials) - fixed < max(least_seconds, fixed) and 4 * trials <= MOST_TRIALS:
        trials *= 4
    longer = statistics.median(run(trials) for _ in range(repeats))
    return (longer - fixed) / (trials - FEWEST_TRIALS)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", nargs="*", default=[*WITH_DEVIATES, *ARALIA.split()])
    parser.add_argument("--repeats", type=int, default=3, help="the median is shown, for both")
    parser.add_argument("--seconds", type=float, default=0.3, help="the least for a long run")
    parser.add_argument("--sampling", default="monte_carlo", help="ours; or latin_hypercube")
    arguments = parser.parse_args()
    common.require_corpus()
    require_scram()
    print(common.describe_machine(), end="\n\n")
    common.print_header(["Model", "Events", "SCRAM µs a trial", "Topevent µs a trial", "Ratio"])
    ratios = []
    for name in arguments.models:
        with tempfile.TemporaryDirectory() as folder:
            files = files_of(name, Path(folder))
            library = read_open_psa_paths(files)
            (heading,) = library.trees
            tree = library.tree(heading.top)
            theirs, ours = (
                1e6 * seconds_a_trial(run, arguments.seconds, arguments.repeats)
                for run in (
                    partial(scram_seconds, files),
                    partial(our_seconds, tree, arguments.sampling),
                )
            )
        ratios.append(theirs / ours)
        common.print_row(
            [name, len(tree.events), f"{theirs:.2f}", f"{ours:.3f}", f"{ratios[-1]:.1f}"]
        )
    mean = statistics.geometric_mean(ratios)
    print(f"\nGeometric mean {mean:.1f} times as fast; the worst {min(ratios):.1f}.")


if __name__ == "__main__":
    main()
