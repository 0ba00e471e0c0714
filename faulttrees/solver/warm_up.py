"""Loads kernels by using them, compiling those that are not in the cache."""

from functools import cache

from analyses.kinds.control import Control
from faulttrees.model.settings import StaticTreeInputs
from faulttrees.solver import families
from faulttrees.solver.memory import Memory
from faulttrees.solver.preparation import prepare
from faulttrees.solver.static import solve

# Enough to need a race and a larger table.
_RING_SIZE = 24
_VOTES = 11


@cache
def warm_up() -> None:
    ring = [f"e{number}" for number in range(_RING_SIZE)]
    spares = [f"s{number}" for number in range(6 * _RING_SIZE)]
    gates = {
        "top": {"type": "or", "inputs": ["ring", "spares"]},
        "spares": {"type": "atleast", "at_least": len(spares) // 2, "inputs": spares},
        "ring": {"type": "atleast", "at_least": _VOTES, "inputs": [f"{e}-pair" for e in ring]},
    }
    for place, event in enumerate(ring):
        gates[f"{event}-pair"] = {"type": "and", "inputs": [ring[place - 1], event]}
    events = {name: {"model": {"type": "fixed", "probability": 0.1}} for name in ring + spares}
    for top in ("top", "e0-pair"):
        tree = {"top": top, "gates": gates, "events": events}
        inputs = {"tree": tree, "listed_cut_sets": 1, "fussell_vesely_steps": 1000}
        solve(StaticTreeInputs.model_validate({**inputs, "gate_probabilities": False}), Control())


@cache
def warm_up_families() -> None:
    warm_up()
    gates = {"top": {"type": "xor", "inputs": ["a", "b"]}}
    tree = {"top": "top", "gates": gates, "events": {"a": {}, "b": {}}}
    memory = Memory(Control())
    prepared = prepare(StaticTreeInputs.model_validate({"tree": tree}), memory)
    family = families.find_family(prepared, "prime_implicants", memory, flat=True)
    families.select(family, ["a"], [], range(3), memory)
