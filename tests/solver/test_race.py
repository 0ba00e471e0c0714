import numpy as np
import pytest

from analyses.kinds.control import Control
from analyses.kinds.errors import BudgetExceededError
from faulttrees.solver import race
from faulttrees.solver.circuit import Circuit
from faulttrees.solver.memory import Memory
from faulttrees.solver.modules import Batch, Partition

PAIRS = 40
# For the OR of x1 y1, x2 y2 and so on, the first gives 2 nodes a pair and the second 2^PAIRS.
INTERLEAVED = np.array([0, *range(2 * PAIRS)], np.int32)
SEPARATED = np.array([0, *(n // 2 + n % 2 * PAIRS for n in range(2 * PAIRS))], np.int32)


@pytest.fixture
def program():
    circuit = Circuit(2 * PAIRS)
    top = circuit.any_of([circuit.all_of([4 * n + 2, 4 * n + 4]) for n in range(PAIRS)])
    partition = Partition(circuit, top, [not inputs for inputs in circuit.inputs])
    return Batch(partition, partition.modules).program


def test_the_good_order_wins_wherever_it_starts(program):
    assert race.race(program, [SEPARATED, INTERLEAVED], Memory(Control(1))).levels is INTERLEAVED


def test_the_runner_up_gets_its_turn_when_the_leader_does_not_fit(program, monkeypatch):
    monkeypatch.setattr(race, "FIRST_ALLOWANCE", 1)
    monkeypatch.setattr(race, "SHARES", (1, 0))
    monkeypatch.setattr(race.Contender, "lead_over", lambda own, other: 0)
    assert race.race(program, [SEPARATED, INTERLEAVED], Memory(Control(1))).levels is INTERLEAVED


def test_the_race_ends_when_no_order_fits(program):
    with pytest.raises(BudgetExceededError):
        race.race(program, [SEPARATED] * 4, Memory(Control(1)))
