"""Minimal cut sets: kept as a diagram, counted by order, and the likeliest listed."""

import math
from collections.abc import Iterator

import numpy as np

from faulttrees.solver.kernels import counting, listing
from faulttrees.solver.kernels import forest as layout
from faulttrees.solver.kernels.compilation import Floats
from faulttrees.solver.kernels.counting import LONGEST, SHORTEST
from faulttrees.solver.kernels.forest import TERMINAL_COUNT, Forest
from faulttrees.solver.kernels.zbdd import ONLY_EMPTY_SET, minimal_solutions
from faulttrees.solver.levels import place_events
from faulttrees.solver.memory import Memory
from faulttrees.solver.workspace import Workspace

# Stands for -ln 0. A set of this cost has probability 0 in floating point anyway.
_COST_OF_IMPOSSIBLE = 1000.0
# What an event of a listed set costs on its way into a result.
_BYTES_PER_LISTED_EVENT = 100


def find_cut_sets(diagrams: Forest, memory: Memory) -> Forest:
    """Return zero-suppressed diagrams with the same modules and levels."""
    workspace = Workspace(memory, len(diagrams.variables))
    solutions = memory.zeros(len(diagrams.nodes), np.int32)
    cursor = np.zeros(2, np.int64)
    workspace.work(lambda table: minimal_solutions(table, diagrams, solutions, cursor))
    nodes, roots, ends = workspace.extract(solutions[diagrams.modules[:, layout.ROOT]])
    modules = diagrams.modules.copy()
    modules[:, layout.FIRST_NODE] = np.append(TERMINAL_COUNT, ends[:-1])
    modules[:, layout.MAIN_END] = modules[:, layout.NODE_END] = ends
    modules[:, layout.ROOT] = roots
    return Forest(nodes, modules, diagrams.variables)


def count_by_order(cut_sets: Forest, memory: Memory) -> dict[int, int]:
    """Count exactly: modulo enough coprime numbers, joined by the Chinese remainder theorem."""
    orders = memory.zeros((len(cut_sets.nodes), 2), np.int32)
    log2_counts = memory.zeros(len(cut_sets.nodes))
    counting.measure(cut_sets, orders, log2_counts)
    starts = memory.zeros(len(orders) + 1, np.int64)
    np.cumsum(np.maximum(orders[:, LONGEST] - orders[:, SHORTEST] + 1, 0), out=starts[1:])
    residues = memory.zeros(int(starts[-1]), np.uint64)
    root = cut_sets.modules[-1, layout.ROOT]
    counts, product = [0] * int(starts[root + 1] - starts[root]), 1
    for modulus in _coprime_moduli():
        if math.log2(product) > log2_counts[root] + 1:
            break
        memory.control.raise_if_stopped()
        counting.count_sets(cut_sets, orders, starts, residues, np.uint64(modulus % 2**64))
        inverse = pow(product, -1, modulus)
        counts = [
            count + product * ((residue - count) * inverse % modulus)
            for count, residue in zip(counts, residues[starts[root] :].tolist(), strict=False)
        ]
        product *= modulus
    shortest = int(orders[root, SHORTEST])
    return {order: count for order, count in enumerate(counts, start=shortest) if count}


def _coprime_moduli() -> Iterator[int]:
    product = 2**64
    yield product
    for candidate in range(2**32 - 1, 1, -2):
        if math.gcd(candidate, product) == 1:
            product *= candidate
            yield candidate


def likeliest(
    cut_sets: Forest, probabilities: Floats | None, wanted: int, memory: Memory, skip: int = 0
) -> list[list[int]]:
    """Return the events of the likeliest sets or, without probabilities, of the shortest."""
    of_level = np.ones(len(cut_sets.variables) + 1)
    if probabilities is not None:
        with np.errstate(divide="ignore"):
            costs = -np.log(probabilities)
        place_events(cut_sets, np.minimum(costs, _COST_OF_IMPOSSIBLE), of_level)
    of_node = memory.zeros(len(cut_sets.nodes))
    listing.find_least_costs(cut_sets, of_level, of_node)
    room = min(wanted * (len(cut_sets.variables) + 1), memory.free // _BYTES_PER_LISTED_EVENT)
    events, ranks = memory.zeros(room, np.int32), (skip, skip + wanted)
    length = listing.cheapest_sets(
        cut_sets, of_level, of_node, ranks, events, memory.control.stop_flag
    )
    memory.control.raise_if_stopped()
    if length < 0:
        raise memory.control.out_of_memory("listing the sets")
    sets: list[list[int]] = [[]]
    for event in events[:length].tolist():
        if event == listing.END_OF_SET:
            sets.append([])
        else:
            sets[-1].append(event)
    return sets[:-1]


def single_events(cut_sets: Forest) -> list[int]:
    """Return the events that are a set by themselves."""
    events, pending = [], [int(cut_sets.modules[-1, layout.ROOT])]
    while pending:
        if (node := pending.pop()) < TERMINAL_COUNT:
            continue
        level, with_variable, without_variable = cut_sets.nodes[node].tolist()
        pending.append(without_variable)
        if with_variable == ONLY_EMPTY_SET:
            variable = int(cut_sets.variables[level])
            if variable >= 0:
                events.append(variable)
            else:
                pending.append(int(cut_sets.modules[-1 - variable, layout.ROOT]))
    return events
