"""Bounds on a circuit, module by module: exact where a diagram fits, and swept where none does."""

import numpy as np

from analyses.kinds.control import MEGABYTE, Control
from analyses.kinds.errors import BudgetExceededError
from faulttrees.solver.bounds.intervals import IMPOSSIBLE, UNKNOWN, Chances, Interval
from faulttrees.solver.bounds.trials import Part, Trials
from faulttrees.solver.circuit import FALSE, TRUE, Circuit
from faulttrees.solver.diagrams import build_diagrams
from faulttrees.solver.kernels.compilation import Floats
from faulttrees.solver.kernels.states import LEAST, MOST
from faulttrees.solver.memory import Memory
from faulttrees.solver.modules import Module, Partition
from faulttrees.solver.probability import quantify

# Modules with no more variables, or with one gate, are expected to fit.
_MOST_VARIABLES_OF_EASY = 16
# The diagrams of the others get this part of the memory between them, which limits their time.
_SHARE_FOR_DIAGRAMS = 1 / 16


def bound_modules(partition: Partition, of_event: Floats, memory: Memory, steps: float) -> Chances:
    """A module shares no event with the rest, so it is one independent variable to its parent."""
    known = {0: IMPOSSIBLE}
    for event, pair in enumerate(of_event.tolist(), start=1):
        known[event] = Chances(*(Interval(value, value).widened(0) for value in pair))
    sizes = [_size_if_hard(module) for module in partition.modules]
    total = waiting = sum(sizes)
    steps_left = steps
    for module, size in zip(partition.modules, sizes, strict=True):
        memory.control.raise_if_stopped()
        if not module.gates:
            continue
        part = _cut_out(partition, module, known)
        share = _SHARE_FOR_DIAGRAMS * size / total if size else 1
        if (chances := _solve_exactly(part, memory, share)) is None:
            allowed = steps_left * (size / waiting if size else 1 / len(sizes))
            progress = (1 - steps_left / steps, 1 - (steps_left - allowed) / steps)
            trials = Trials(part, memory, allowed, progress)
            trials.run()
            chances, steps_left = trials.chances, max(steps_left - trials.spent, 0)
        waiting -= size
        known[module.root >> 1] = chances.negated() if module.root & 1 else chances
    top = partition.modules[-1].root
    return known[top >> 1].negated() if top & 1 else known[top >> 1]


def _size_if_hard(module: Module) -> int:
    easy = len(module.variables) <= _MOST_VARIABLES_OF_EASY or len(module.gates) == 1
    return 0 if easy else len(module.variables)


def _cut_out(partition: Partition, module: Module, known: dict[int, Chances]) -> Part:
    """Inner modules are negated where need be, so that each event of the part is a failure."""
    whole, flipped = partition.circuit, partition.true_at_rest
    circuit, variables = Circuit(len(module.variables)), sorted(module.variables)
    literals = {node: 2 * place + flipped[node] for place, node in enumerate(variables, start=1)}
    for gate in sorted(module.gates):
        inputs = [literals[literal >> 1] ^ (literal & 1) for literal in whole.inputs[gate]]
        literals[gate] = circuit.at_least(whole.thresholds[gate], inputs)
    top = literals[module.root >> 1] ^ (module.root & 1)
    chances = [known[node].negated() if flipped[node] else known[node] for node in variables]
    return Part(circuit, top, np.array(chances))


def _solve_exactly(part: Part, memory: Memory, share: float) -> Chances | None:
    """A diagram's value is a sum of products of its events' chances, so it rises with each."""
    if part.top in (FALSE, TRUE):
        return IMPOSSIBLE.negated() if part.top else IMPOSSIBLE
    megabytes = min(max(int(share * memory.free / MEGABYTE), 1), memory.free // MEGABYTE)
    control = Control(megabytes)
    control.stop_flag = memory.control.stop_flag
    allotted = Memory(control)
    try:
        forest = build_diagrams(part.circuit, part.top, allotted).forest
        least, most = (
            quantify(forest, part.chances[:, :, end].copy(), allotted).of_level[-1].tolist()
            for end in (LEAST, MOST)
        )
    except BudgetExceededError:
        return None
    roundings = 4 * len(forest.variables)
    occurs, absent = (Interval(*ends).widened(roundings) for ends in zip(least, most, strict=True))
    return Chances(occurs, absent).within(UNKNOWN)
