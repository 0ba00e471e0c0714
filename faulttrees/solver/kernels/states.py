"""The states of a sweep: what is left of a network once its first variables have their values.

A gate is open while some of the variables below it have had their turn and some have not. It is
alive while it is undecided and feeds a gate that is alive, or is the top. The decided inputs of a
living AND are all true, so one bit for each open gate describes what is left in full.
States are worked on 64 at a time, with one word for each gate.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from faulttrees.solver.kernels.compilation import Floats, Ints, inlined, kernel
from faulttrees.solver.kernels.network import Network

Words = NDArray[np.uint64]

LANES = 64
NONE, ONE, ALL = np.uint64(0), np.uint64(1), np.uint64(2**64 - 1)
# The two ends of an interval. They are the first columns of a state, and its bits follow.
LEAST, MOST = range(2)
FIRST_WORD = 2
_HALF = np.uint64(32)
_LOW_HALF = np.uint64(2**32 - 1)
_SCRAMBLE = np.uint64(0x9E3779B97F4A7C15)


class Layer(NamedTuple):
    """States between two turns. `words` and `masses` are views of the same rows."""

    open_gates: Ints
    words: Words
    masses: Floats


class Scratch(NamedTuple):
    # A word for each node.
    alive: Words
    undecided: Words
    needed: Words
    # A word for each literal: where this turn makes it false.
    falsified: Words
    # Squares of 64 by 64 bits, one for each word of a state.
    squares: Words
    hashes: Words


@inlined
def _transpose(square: Words) -> None:
    width, mask = 32, _LOW_HALF
    while width:
        shift = np.uint64(width)
        for start in range(0, LANES, 2 * width):
            for row in range(start, start + width):
                upper, lower = np.uint32(row), np.uint32(row + width)
                swapped = ((square[upper] >> shift) ^ square[lower]) & mask
                square[upper] ^= swapped << shift
                square[lower] ^= swapped
        width >>= 1
        mask ^= mask << np.uint64(width)


@inlined
def _load(layer: Layer, start: int, lanes: int, scratch: Scratch) -> None:
    squares = scratch.squares
    for word in range(layer.words.shape[1] - FIRST_WORD):
        for lane in range(lanes):
            squares[word, lane] = layer.words[start + lane, FIRST_WORD + word]
        _transpose(squares[word])
    for place, gate in enumerate(layer.open_gates):
        scratch.alive[gate] = squares[place >> 6, place & 63]


@inlined
def _decide(network: Network, involved: Ints, scratch: Scratch) -> None:
    """Pass the variable's value up, and then pass down which gates still matter."""
    starts, literals = network.starts, network.literals
    undecided, falsified, needed = scratch.undecided, scratch.falsified, scratch.needed
    for gate in involved:
        any_false = any_undecided = NONE
        for position in range(starts[gate], starts[gate + 1]):
            literal = literals[np.uint32(position)]
            any_false |= falsified[np.uint32(literal)]
            any_undecided |= undecided[np.uint32(literal >> 1)]
        alive = scratch.alive[gate]
        falsified[2 * gate] = alive & any_false
        falsified[2 * gate + 1] = alive & ~any_false & ~any_undecided
        undecided[gate], needed[gate] = alive & ~any_false & any_undecided, NONE
    needed[len(needed) - 1] = ALL
    for place in range(len(involved) - 1, -1, -1):
        gate = involved[place]
        alive = undecided[gate] = undecided[gate] & needed[gate]
        for position in range(starts[gate], starts[gate + 1]):
            needed[np.uint32(literals[np.uint32(position)] >> 1)] |= alive


@inlined
def _pack(layer: Layer, scratch: Scratch) -> None:
    squares, hashes = scratch.squares, scratch.hashes
    word_count = layer.words.shape[1] - FIRST_WORD
    for place in range(len(layer.open_gates), LANES * word_count):
        squares[place >> 6, place & 63] = NONE
    for place, gate in enumerate(layer.open_gates):
        squares[place >> 6, place & 63] = scratch.undecided[gate]
    for lane in range(LANES):
        hashes[lane] = ONE
    for word in range(word_count):
        _transpose(squares[word])
        for lane in range(LANES):
            mixed = (hashes[lane] ^ squares[word, lane]) * _SCRAMBLE
            hashes[lane] = (mixed ^ (mixed >> _HALF)) * _SCRAMBLE


@inlined
def _slot_of(hashed: np.uint64, index: Words) -> int:
    return np.int64(((hashed >> _HALF) * np.uint64(len(index))) >> _HALF)  # type: ignore[return-value]


@inlined
def _find_or_add(layer: Layer, count: int, index: Words, scratch: Scratch, lane: int) -> int:
    """Return the row of the lane's state. An entry of the index is half a hash, and a row + 1."""
    words, squares = layer.words, scratch.squares
    tag, slot = scratch.hashes[lane] & ~_LOW_HALF, _slot_of(scratch.hashes[lane], index)
    while index[slot]:
        if index[slot] & ~_LOW_HALF == tag:
            row, differs = np.int64(index[slot] & _LOW_HALF) - 1, NONE
            for word in range(FIRST_WORD, words.shape[1]):
                differs |= words[row, word] ^ squares[word - FIRST_WORD, lane]
            if not differs:
                return row  # type: ignore[return-value]
        slot = slot + 1 if slot + 1 < len(index) else 0
    index[slot] = tag | np.uint64(count + 1)
    layer.masses[count, LEAST] = layer.masses[count, MOST] = 0
    for word in range(FIRST_WORD, words.shape[1]):
        words[count, word] = squares[word - FIRST_WORD, lane]
    return count


@inlined
def _fetch_ahead(index: Words, scratch: Scratch) -> None:
    """Read all slots at once, so that the waits for memory overlap."""
    seen = NONE
    for lane in range(LANES):
        seen |= index[_slot_of(scratch.hashes[lane], index)]
    scratch.needed[0] = seen


@kernel
def take_turn(
    network: Network,
    variable: int,
    weights: Floats,
    involved: Ints,
    before: Layer,
    after: Layer,
    count: int,
    index: Words,
    scratch: Scratch,
    decided: Floats,
) -> int:
    """Split each state by the variable, and add both halves to the `count` states of `after`.

    Mass for which the top becomes true or false goes to row 0 or 1 of `decided`.
    """
    top = len(scratch.alive) - 1
    for node in range(top + 1):
        scratch.alive[node] = ALL
        scratch.undecided[node] = ALL if network.first[node] > variable else NONE
        scratch.falsified[2 * node] = scratch.falsified[2 * node + 1] = NONE
    for start in range(0, len(before.words), LANES):
        lanes = min(LANES, len(before.words) - start)
        _load(before, start, lanes, scratch)
        for literal in range(2 * variable, 2 * variable + 2):
            scratch.falsified[literal], scratch.falsified[literal ^ 1] = NONE, ALL
            _decide(network, involved, scratch)
            _pack(after, scratch)
            _fetch_ahead(index, scratch)
            for lane in range(lanes):
                if (scratch.undecided[top] >> np.uint64(lane)) & ONE:
                    target, row = after.masses, _find_or_add(after, count, index, scratch, lane)
                    count = max(count, row + 1)
                else:
                    is_false = (scratch.falsified[2 * top] >> np.uint64(lane)) & ONE
                    target, row = decided, np.int64(is_false)  # type: ignore[assignment]
                for end in (LEAST, MOST):
                    target[row, end] += before.masses[start + lane, end] * weights[literal, end]
    return count


@kernel
def keep_weightiest(layer: Layer, stakes: Floats, cut: float, ties: int, lost: Floats) -> int:
    """Keep the states whose stake is above the cut, and so many at it. Return their number.

    The stakes of the others are added to `lost[0]`, and their masses to `lost[1]`.
    """
    count = 0
    for row, stake in enumerate(stakes):
        if stake > cut or (stake == cut and ties > 0):
            ties -= stake == cut
            for word in range(layer.words.shape[1]):
                layer.words[count, word] = layer.words[row, word]
            count += 1
        else:
            lost[0] += stake
            lost[1] += layer.masses[row, MOST]
    return count
