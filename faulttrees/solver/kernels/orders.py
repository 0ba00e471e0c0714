"""Variable orders for a program."""

import numpy as np

from faulttrees.solver.kernels.bdd import Program
from faulttrees.solver.kernels.compilation import Floats, Ints, allocating_kernel, kernel


@kernel
def weigh(program: Program, weights: Floats) -> None:
    """Count the variables below each slot, as often as they occur."""
    for slot in range(len(weights)):
        weights[slot] = 1 if slot <= program.variable_count else 0
        for position in range(program.starts[slot], program.starts[slot + 1]):
            weights[slot] += weights[program.literals[position] >> 1]


@allocating_kernel
def depth_first(starts: Ints, inputs: Ints, roots: Ints) -> Ints:
    """Number all slots as a walk from the roots finishes them, taking inputs as they are given."""
    finished = np.full(len(starts) - 1, -1, np.int32)
    next_input = starts.copy()
    path = np.empty(len(starts), np.int32)
    count = 0
    for root in roots:
        path[0], depth = root, 1
        while depth:
            slot = path[depth - 1]
            if next_input[slot] < starts[slot + 1]:
                below = inputs[next_input[slot]]
                next_input[slot] += 1
                if finished[below] < 0:
                    path[depth] = below
                    depth += 1
            else:
                finished[slot] = count
                count += 1
                depth -= 1
    return finished


@kernel
def pull_together(program: Program, places: Floats, pulled: Floats, pulls: Floats) -> float:
    """One round of FORCE (Aloul, Markov and Sakallah). Returns the total span before it.

    Each slot moves to the mean of the centres of the gates that it is part of.
    """
    for slot in range(len(places)):
        pulled[slot] = pulls[slot] = 0
    span = 0.0
    for gate in range(program.variable_count + 1, len(places)):
        start, end = program.starts[gate], program.starts[gate + 1]
        total = lowest = highest = places[gate]
        for position in range(start, end):
            place = places[program.literals[position] >> 1]
            total, lowest, highest = total + place, min(lowest, place), max(highest, place)
        span += highest - lowest
        centre = total / (end - start + 1)
        pulled[gate] += centre
        pulls[gate] += 1
        for position in range(start, end):
            pulled[program.literals[position] >> 1] += centre
            pulls[program.literals[position] >> 1] += 1
    for slot in range(len(places)):
        pulled[slot] = pulled[slot] / pulls[slot] if pulls[slot] else -1
    return span
