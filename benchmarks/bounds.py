"""Bounds past the memory budget, and a check of them: python -m benchmarks.bounds [TREE...]."""

import argparse
import time
from decimal import ROUND_CEILING, ROUND_FLOOR, Context

from analyses.kinds.control import DEFAULT_MEMORY_MB, Control
from benchmarks import common
from faulttrees.checking.inclusion_exclusion import include_and_exclude
from faulttrees.checking.logic import Logic
from faulttrees.checking.sampling import Sampler
from faulttrees.checking.simulation import simulate
from faulttrees.formats.openpsa import read_open_psa_paths
from faulttrees.model.gates import Gate, GateType
from faulttrees.model.scenario import expand
from faulttrees.model.settings import TreeInputs
from faulttrees.model.sum_of_products import sum_of_products
from faulttrees.model.tree import Tree
from faulttrees.solver import bounds
from faulttrees.solver.memory import Memory
from faulttrees.solver.preparation import prepare
from faulttrees.solver.warm_up import warm_up

LISTED = 100
DIGITS = 6
# As many as inclusion-exclusion takes, however they overlap.
SETS_TAKEN_EXACTLY = 14


def outwards(lower: float, upper: float) -> tuple[str, str]:
    below, above = Context(DIGITS, ROUND_FLOOR), Context(DIGITS, ROUND_CEILING)
    return f"{below.create_decimal(lower):e}", f"{above.create_decimal(upper):e}"


def logic_of(tree: Tree) -> Logic:
    return Logic(expand(TreeInputs(tree=tree)))


def independent_interval(tree: Tree, cut_sets: list[list[str]], trials: int) -> tuple[float, float]:
    """For a coherent tree, P(top) = P(a leading set) + P(top and no leading set).

    Only the second term is simulated, which is far sharper where the first is most of the top.
    """
    leading = sum_of_products("[leading]", cut_sets[:SETS_TAKEN_EXACTLY], tree.events)
    exact = include_and_exclude(logic_of(leading), Control()).probability
    gates = tree.gates | leading.gates
    gates["[no leading]"] = Gate(type=GateType.NOT, inputs=("[leading]",))
    gates["[rest]"] = Gate(type=GateType.AND, inputs=(tree.top, "[no leading]"))
    rest = logic_of(Tree(top="[rest]", gates=gates, events=tree.events | leading.events))
    assert exact is not None
    assert rest.chances is not None
    hints = [list(map(rest.events.index, each)) for each in cut_sets[SETS_TAKEN_EXACTLY:]]
    estimate = simulate(Sampler(rest, rest.chances, 0, Control()), trials, hints)
    return exact + estimate.lower, exact + estimate.upper


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("trees", nargs="*", default=["nus9601"])
    parser.add_argument("--memory", type=int, nargs="+", default=[8, 128, DEFAULT_MEMORY_MB])
    parser.add_argument("--trials", type=int, default=4_000_000, help="0 to skip the check")
    arguments = parser.parse_args()
    common.require_corpus()
    warm_up()
    bounds.warm_up()
    print(common.describe_machine(), end="\n\n")
    common.print_header(
        ["Tree", "MB", "Lower", "Upper", "Width", "Sets", "Complete above", "CPU s"]
    )
    checks = []
    for name in arguments.trees:
        library = read_open_psa_paths([common.CORPUS / "aralia" / f"{name}.xml"])
        tree = library.tree(library.trees[0].top)
        prepared = prepare(TreeInputs(tree=tree), Memory(Control()))
        for megabytes in arguments.memory:
            started, memory = time.process_time(), Memory(Control(megabytes))
            found = bounds.bound(
                prepared.circuit, prepared.top, prepared.of_event(), LISTED, memory
            )
            seconds, width = time.process_time() - started, 1 - found.lower / found.upper
            interval = [*outwards(found.lower, found.upper), f"{100 * width:.2g} %"]
            sets = [len(found.cut_sets), f"{found.complete_above:.3g}"]
            common.print_row([name, megabytes, *interval, *sets, f"{seconds:.1f}"])
        if arguments.trials and found.coherent:
            named = [[prepared.event_names[event] for event in each] for each in found.cut_sets]
            lower, upper = outwards(*independent_interval(tree, named, arguments.trials))
            checks.append(f"\n{name} by simulation, at 99.999 %: {lower} to {upper}")
    print(*checks)


if __name__ == "__main__":
    main()
