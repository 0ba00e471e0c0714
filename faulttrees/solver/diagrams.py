"""From a circuit to the binary decision diagrams of its modules."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from faulttrees.solver.circuit import Circuit
from faulttrees.solver.kernels import forest as layout
from faulttrees.solver.kernels.compilation import Ints
from faulttrees.solver.kernels.forest import TERMINAL_COUNT, Forest
from faulttrees.solver.kernels.table import LEVEL, TERMINAL_LEVEL
from faulttrees.solver.memory import Memory
from faulttrees.solver.modules import Batch, Module, Partition
from faulttrees.solver.orders import Orders
from faulttrees.solver.race import race
from faulttrees.solver.simplify import GONE, simplify

# With this few variables every order is good enough.
_MOST_VARIABLES_UNRACED = 16


@dataclass(frozen=True)
class Diagrams:
    forest: Forest
    # For each observed literal that the top depends on, a node and whether to negate it.
    observed: dict[int, tuple[int, int]]

    @property
    def coherent(self) -> bool:
        return bool(self.forest.modules[:, layout.COHERENT].all())

    def event_places(self) -> dict[int, int]:
        """Number the events in the order of one diagram that had no modules."""
        variables, modules = self.forest.variables.tolist(), self.forest.modules.tolist()
        places: dict[int, int] = {}
        pending = [-len(modules)]
        while pending:
            variable = pending.pop()
            if variable >= 0:
                places[variable] = len(places)
            else:
                module = modules[-1 - variable]
                pending += reversed(
                    variables[module[layout.FIRST_LEVEL] : module[layout.LEVEL_END]]
                )
        return places


@dataclass(frozen=True)
class _Built:
    """The diagrams of one batch, numbered within it."""

    batch: Batch
    nodes: Ints
    # The circuit's node at each level.
    variables: list[int]
    # For each module, the index and the end of its root, and then of each gate if asked for.
    indices: list[int]
    ends: list[int]


def build_diagrams(
    circuit: Circuit,
    top: int,
    memory: Memory,
    observed: frozenset[int] = frozenset(),
    event_places: Mapping[int, int] | None = None,
    *,
    modular: bool = True,
) -> Diagrams:
    """Build the top's diagrams, in a known order of the events or else by racing.

    Observing literals keeps every gate, which costs some simplification.
    """
    simple, is_module = simplify(circuit, top, keep_gates=bool(observed))
    if not modular:
        is_module = [not inputs for inputs in simple.circuit.inputs]
    partition = Partition(simple.circuit, simple.top, is_module)
    places = None if event_places is None else _node_places(simple.circuit, event_places)
    built = [
        _build(batch, orders, memory, with_gates=bool(observed))
        for batch, orders in _batches(partition, places)
    ]
    forest, node_of_gate = _assemble(partition, built, memory, with_gates=bool(observed))
    found = {}
    for literal in observed:
        now = simple.follow(literal)
        if now != GONE and now >> 1 in node_of_gate:
            found[literal] = (node_of_gate[now >> 1], now & 1)
    return Diagrams(forest, found)


def _node_places(circuit: Circuit, event_places: Mapping[int, int]) -> list[int]:
    places = [0, *(event_places.get(event, 0) for event in range(circuit.event_count))]
    for gate in circuit.gates:
        places.append(min([places[literal >> 1] for literal in circuit.inputs[gate]]))
    return places


def _batches(partition: Partition, places: list[int] | None) -> Iterator[tuple[Batch, list[Ints]]]:
    easy: list[Module] = []
    for module in partition.modules:
        if len(module.variables) <= _MOST_VARIABLES_UNRACED or len(module.gates) == 1:
            easy.append(module)
            continue
        batch = Batch(partition, [module])
        if places is None:
            yield batch, Orders(batch).rivals()
        else:
            orders = Orders(batch)
            known = orders.following([places[node] for node in batch.variables])
            # What suits modules can be quadratic without them, as in a long chain.
            yield batch, [known, orders.most_shared_first()]
    if easy:
        batch = Batch(partition, easy)
        yield batch, [Orders(batch).as_written()]


def _build(batch: Batch, orders: list[Ints], memory: Memory, *, with_gates: bool) -> _Built:
    winner = race(batch.program, orders, memory)
    literals = batch.roots
    if with_gates:
        wanted = (each for m in batch.modules for each in (m.root, *(2 * g for g in m.gates)))
        literals = np.array([batch.literal_of(literal) for literal in wanted], np.int32)
    edges = winner.build.edge_of_slot[literals >> 1] ^ (literals & 1)
    nodes, indices, ends = winner.workspace.extract(edges)
    slots = np.argsort(winner.build.level_of_slot[1:]).tolist()
    variables = [batch.variables[slot] for slot in slots]
    return _Built(batch, nodes, variables, indices.tolist(), ends.tolist())


def _assemble(
    partition: Partition, built: list[_Built], memory: Memory, *, with_gates: bool
) -> tuple[Forest, dict[int, int]]:
    """Join the batches. Also returns the forest's node for each gate of the circuit, if asked."""
    node_count = TERMINAL_COUNT + sum(len(part.nodes) - TERMINAL_COUNT for part in built)
    nodes = built[0].nodes if len(built) == 1 else memory.zeros((node_count, 3), np.int32)
    nodes[:TERMINAL_COUNT, LEVEL] = TERMINAL_LEVEL
    variables = [node for part in built for node in part.variables]
    level_of = {node: level for level, node in enumerate(variables)}
    rows: dict[int, tuple[int, ...]] = {}
    node_of_gate: dict[int, int] = {}
    node_shift = level = 0
    for part in built:
        if nodes is not part.nodes:
            layout.append_nodes(part.nodes, nodes, node_shift, level)
        indices = [index + node_shift * (index >= TERMINAL_COUNT) for index in part.indices]
        first_node, root = node_shift + TERMINAL_COUNT, 0
        for module in part.batch.modules:
            last = root + (len(module.gates) if with_gates else 0)
            node_of_gate.update(zip(module.gates, indices[root + 1 : last + 1], strict=False))
            node_end, level_end = part.ends[last] + node_shift, level + len(module.variables)
            is_top = module is partition.modules[-1]
            rows[module.root] = (
                *(first_node, part.ends[root] + node_shift, node_end, indices[root]),
                *(level, level_end, len(variables) if is_top else level_of[module.root >> 1]),
                module.coherent,
            )
            first_node, root, level = node_end, last + 1, level_end
        node_shift += len(part.nodes) - TERMINAL_COUNT
    inner = {module.root >> 1: -1 - index for index, module in enumerate(partition.modules[:-1])}
    forest = Forest(
        nodes=nodes,
        modules=np.array([rows[module.root] for module in partition.modules], np.int32),
        variables=np.array([inner.get(node, node - 1) for node in variables], np.int32),
    )
    return forest, node_of_gate
