"""What a tree of ten times the size costs to import, store and solve, on a real PostgreSQL.

python -m benchmarks.scaling [--subsystems N] [--repeats N]
"""

import argparse
import itertools
import os
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager

from benchmarks.common import describe_machine, print_header, print_row

GROWTH = 10
MOST_COST_RATIO = 15
STAGES = ("read the file", "import: read and store", "solve: load, compute and save")
_TIME = "<system-mission-time/>"


def plant(subsystems: int) -> bytes:
    """Each subsystem adds 4 gates, 8 events, a parameter and a common-cause group."""
    logic = [_gate("Top", "or", *(f"S{n}" for n in range(subsystems)))]
    for n in range(subsystems):
        law = f'<exponential><parameter name="rate{n}"/>{_TIME}</exponential>'
        logic += [
            _gate(f"S{n}", "or", f"Trains{n}", f"Supply{n}"),
            _gate(f"Trains{n}", "and", f"A{n}", f"B{n}"),
            *(
                _gate(f"{t}{n}", "or", f"Pump{t}{n}", f"Valve{t}{n}", f"Pipe{t}{n}", f"Tank{n}")
                for t in "AB"
            ),
            f'<define-parameter name="rate{n}"><float value="1e-8"/></define-parameter>',
            *(_event(f"Valve{t}{n}", law) for t in "AB"),
            *(
                _event(f"{name}{n}", '<float value="1e-6"/>')
                for name in ("PipeA", "PipeB", "Tank", "Supply")
            ),
            _group(f"Pumps{n}", law, f"PumpA{n}", f"PumpB{n}"),
        ]
    lines = [
        '<opsa-mef><define-fault-tree name="Plant">',
        *logic,
        "</define-fault-tree></opsa-mef>",
    ]
    return "\n".join(lines).encode()


def _gate(name: str, connective: str, *inputs: str) -> str:
    events = "".join(f'<event name="{used}"/>' for used in inputs)
    return f'<define-gate name="{name}"><{connective}>{events}</{connective}></define-gate>'


def _event(name: str, value: str) -> str:
    return f'<define-basic-event name="{name}">{value}</define-basic-event>'


def _group(name: str, total: str, *members: str) -> str:
    events = "".join(f'<basic-event name="{member}"/>' for member in members)
    return (
        f'<define-CCF-group name="{name}" model="beta-factor"><members>{events}</members>'
        f'<distribution>{total}</distribution><factor><float value="0.1"/></factor>'
        "</define-CCF-group>"
    )


@contextmanager
def scratch_database() -> Iterator[None]:
    with tempfile.TemporaryDirectory(prefix="topevent-scaling-") as data:
        for variable in ("DATABASE_URL", "REDIS_URL"):
            os.environ.pop(variable, None)
        os.environ |= {"TOPEVENT_DATA": data, "DJANGO_SETTINGS_MODULE": "config.settings"}
        import django
        from django.core.management import call_command
        from django.db import connections

        from config.services.data_folder import DataFolder
        from config.services.embedded import servers_available

        django.setup()
        with servers_available(DataFolder.current(), "benchmark"):
            call_command("migrate", verbosity=0)
            yield
            connections.close_all()


def measure(subsystems: int) -> list[float]:
    """Return the seconds of each stage by the clock, as the database is another process."""
    from analyses.changes import create_project
    from analyses.jobs.worker import perform
    from analyses.models import JobStatus, Run, User
    from analyses.runs import start_run
    from faulttrees.formats.openpsa import read_open_psa
    from faulttrees.imports import import_files

    files = {"plant.xml": plant(subsystems)}
    user, _ = User.objects.get_or_create(username="benchmark")
    project = create_project("Scaling", user=user)
    marks = [time.perf_counter()]
    read_open_psa(files)
    marks.append(time.perf_counter())
    (tree,) = import_files(project.id, files, user=user).fault_trees
    marks.append(time.perf_counter())
    start_run(project.id, tree.id, user=user)
    run_id = Run.objects.values_list("id", flat=True).get(project=project)
    perform(run_id)
    marks.append(time.perf_counter())
    if not Run.objects.filter(id=run_id, status=JobStatus.SUCCEEDED).exists():
        sys.exit(f"The run did not succeed: {Run.objects.get(id=run_id).error}")
    return [end - start for start, end in itertools.pairwise(marks)]


def mean_of(count: int, subsystems: int) -> list[float]:
    """One short trial could slip between disturbances that a long one must meet."""
    trials = [measure(subsystems) for _ in range(count)]
    return [sum(stage) / count for stage in zip(*trials, strict=True)]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--subsystems", type=int, default=100, help="of the smaller tree")
    parser.add_argument("--repeats", type=int, default=3, help="the fastest counts")
    arguments = parser.parse_args()
    sizes = arguments.subsystems, GROWTH * arguments.subsystems
    with scratch_database():
        from django.conf import settings

        # No worker is running, so a run must not move on to the heavy queue.
        settings.QUICK_RUN_SECONDS = float("inf")
        measure(2)  # loads the kernels
        rounds = [(mean_of(GROWTH, sizes[0]), measure(sizes[1])) for _ in range(arguments.repeats)]
    small, large = (
        [min(stage) for stage in zip(*trials, strict=True)] for trials in zip(*rounds, strict=True)
    )
    rows = [*zip(STAGES, small, large, strict=True)]
    rows.append(("import and solve", sum(small[1:]), sum(large[1:])))
    print(describe_machine(), end="\n\n")
    print_header(["Stage", *(f"{12 * size + 1:,} gates and events" for size in sizes), "Ratio"])
    for stage, few, many in rows:
        print_row([stage, f"{few:.2f} s", f"{many:.2f} s", f"{many / few:.1f}"])
    return int(any(many / few > MOST_COST_RATIO for _, few, many in rows))


if __name__ == "__main__":
    sys.exit(main())
