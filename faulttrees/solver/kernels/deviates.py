"""Random numbers that depend on nothing but a key and the number of the trial.

So any trial can be drawn by itself, again, and in any order.
"""

import numpy as np

from faulttrees.solver.kernels.compilation import Floats, Longs, inlined, kernel

# SplitMix64 (Steele, Lea and Flood): a Weyl sequence, scrambled.
_STEP = np.uint64(0x9E3779B97F4A7C15)
_FIRST_FACTOR, _SECOND_FACTOR = np.uint64(0xBF58476D1CE4E5B9), np.uint64(0x94D049BB133111EB)
_MANTISSA_BITS = 52
_MANTISSA_UNIT = 2.0**-_MANTISSA_BITS
LEAST_TAIL = 2.0**-53
_SHUFFLE_ROUNDS = 4

# The normal quantile is a cubic on each of these equal parts of a power of 2 of the tail.
SEGMENT_BITS = 5
_FRACTION_BITS = _MANTISSA_BITS - SEGMENT_BITS
_FRACTION_UNIT = 2.0**-_FRACTION_BITS
_FIRST_SEGMENT = int(np.float64(LEAST_TAIL).view(np.int64)) >> _FRACTION_BITS


@inlined
def _scrambled(key: np.uint64, number: np.uint64) -> np.uint64:
    bits = key + number * _STEP
    bits = (bits ^ (bits >> np.uint64(30))) * _FIRST_FACTOR
    bits = (bits ^ (bits >> np.uint64(27))) * _SECOND_FACTOR
    return bits ^ (bits >> np.uint64(31))


@kernel
def fill_uniform(key: np.uint64, trials: Longs, shares: Floats) -> None:
    """Never 0 or 1."""
    for column in range(len(shares)):
        bits = _scrambled(key, np.uint64(trials[column])) >> np.uint64(64 - _MANTISSA_BITS)
        shares[column] = (np.int64(bits) + 0.5) * _MANTISSA_UNIT


@inlined
def _shifted(key: np.uint64, digit: int, by: int, round_number: int, side: int) -> int:
    noise = _scrambled(key, np.uint64(by * _SHUFFLE_ROUNDS + round_number)) >> np.uint64(32)
    moved = digit + (np.int64(noise) * side >> 32)
    return moved - side if moved >= side else moved  # type: ignore[return-value]


@inlined
def _shuffled(key: np.uint64, number: int, side: int) -> int:
    """A Feistel network, which permutes the numbers of two digits to the base `side`."""
    left = int((number + 0.5) / side)
    right = number - left * side
    # Written out, as a loop here would keep the caller's from being vectorised.
    left = _shifted(key, left, right, 0, side)
    right = _shifted(key, right, left, 1, side)
    left = _shifted(key, left, right, 2, side)
    right = _shifted(key, right, left, 3, side)
    return left * side + right


@kernel
def stratify(key: np.uint64, trials: Longs, count: int, strata: Longs, shares: Floats) -> None:
    """Move each share into its trial's own one of `count` equal strata."""
    side = int(np.ceil(np.sqrt(count)))
    for column in range(len(shares)):
        strata[column] = _shuffled(key, trials[column], side)
    for column in range(len(shares)):
        # Following the cycle back into the range leaves a permutation of the range.
        while strata[column] >= count:
            strata[column] = _shuffled(key, strata[column], side)
    for column in range(len(shares)):
        share = (strata[column] + shares[column]) / count
        shares[column] = min(max(share, LEAST_TAIL), 1 - LEAST_TAIL)


@inlined
def _cubic(cubics: Floats, row: np.uint64, x: float) -> float:
    value: float = cubics[row, 0] + x * (cubics[row, 1] + x * (cubics[row, 2] + x * cubics[row, 3]))
    return value


@kernel
def to_normal(cubics: Floats, values: Floats) -> None:
    """Replace shares by their normal quantiles. The tail's leading bits name its segment."""
    for column in range(len(values)):
        share = values[column]
        bits = np.float64(min(share, 1 - share)).view(np.int64)
        fraction = (bits & ((1 << _FRACTION_BITS) - 1)) * _FRACTION_UNIT
        score = _cubic(cubics, np.uint64((bits >> _FRACTION_BITS) - _FIRST_SEGMENT), fraction)
        values[column] = np.copysign(score, share - 0.5)


@kernel
def interpolate(cubics: Floats, lowest: float, step: float, given: Floats, found: Floats) -> None:
    """Look values up in cubics over equal steps, which must cover them all."""
    per_step = 1 / step
    for column in range(len(given)):
        position = (given[column] - lowest) * per_step
        row = np.int64(position)
        found[column] = _cubic(cubics, np.uint64(row), position - row)
