"""Cut sets, path sets and prime implicants as families that can be filtered and listed."""

from collections.abc import Collection
from dataclasses import dataclass, replace

import numpy as np

from faulttrees.model.results import CutSet
from faulttrees.model.settings import FamilyName
from faulttrees.solver import cut_sets, set_sums
from faulttrees.solver.diagrams import build_diagrams
from faulttrees.solver.kernels import families as kernels
from faulttrees.solver.kernels import forest as layout
from faulttrees.solver.kernels.compilation import Floats, Ints
from faulttrees.solver.kernels.forest import TERMINAL_COUNT, Forest
from faulttrees.solver.kernels.probability import ABSENT, OCCURS
from faulttrees.solver.kernels.table import HIGH, LEVEL, LOW, TRUE
from faulttrees.solver.memory import Memory
from faulttrees.solver.preparation import Prepared
from faulttrees.solver.probability import quantify
from faulttrees.solver.set_lists import describe_sets
from faulttrees.solver.workspace import Workspace


@dataclass(frozen=True)
class Family:
    sets: Forest
    # Of the members of the sets: events or, in prime implicants, events and their negations.
    names: list[str]
    probabilities: Floats | None
    coherent: bool
    top_probability: float | None

    def count_by_order(self, memory: Memory) -> dict[int, int]:
        return cut_sets.count_by_order(self.sets, memory)

    def total_probability(self, memory: Memory) -> float | None:
        if self.probabilities is None:
            return None
        return set_sums.total_probability(self.sets, self.probabilities, memory)

    def likeliest(self, count: int, memory: Memory) -> list[CutSet]:
        return self._described(cut_sets.likeliest(self.sets, self.probabilities, count, memory))

    def page(self, offset: int, limit: int, memory: Memory) -> tuple[list[CutSet], list[CutSet]]:
        """Return the page, and the set that follows it if there is one."""
        found = cut_sets.likeliest(self.sets, self.probabilities, limit + 1, memory, skip=offset)
        # Cut before sorting by name, or equally likely sets could change pages.
        return self._described(found[:limit]), self._described(found[limit:])

    def _described(self, sets: list[list[int]]) -> list[CutSet]:
        return describe_sets(sets, self.names, self.probabilities)


def find_family(prepared: Prepared, name: FamilyName, memory: Memory, *, flat: bool) -> Family:
    """Only a flat family, one without modules, can be filtered."""
    memory.begin("building the decision diagram", 0.02, until=0.4)
    diagrams = build_diagrams(prepared.circuit, prepared.top, memory)
    coherent = diagrams.coherent
    of_event = None if prepared.missing_figures() else prepared.of_event()
    top = None if of_event is None else quantify(diagrams.forest, of_event, memory).top
    if name == "prime_implicants" and coherent:
        name = "cut_sets"
    if (flat or name != "cut_sets") and len(diagrams.forest.modules) > 1:
        memory.begin("joining the modules of the decision diagram", 0.4, until=0.6)
        places = diagrams.event_places()
        del diagrams
        diagrams = build_diagrams(
            prepared.circuit, prepared.top, memory, event_places=places, modular=False
        )
    memory.begin(f"finding the {name.replace('_', ' ')}", 0.6)
    function, names = diagrams.forest, prepared.event_names
    columns = [OCCURS]
    if name == "path_sets":
        function, columns = _dual(function, memory), [ABSENT]
    elif name == "prime_implicants":
        function, columns = _implicants(function, memory), [OCCURS, ABSENT]
        names = [literal for event in names for literal in (event, f"not {event}")]
    probabilities = None if of_event is None else of_event[:, columns].ravel()
    return Family(cut_sets.find_cut_sets(function, memory), names, probabilities, coherent, top)


def _dual(function: Forest, memory: Memory) -> Forest:
    """Return not f(not x), whose minimal cut sets are the minimal path sets of f."""
    nodes = memory.zeros(function.nodes.shape, np.int32)
    nodes[:] = function.nodes[:, [LEVEL, LOW, HIGH]]
    modules = function.modules.copy()
    for references in (nodes[:, HIGH], nodes[:, LOW], modules[:, layout.ROOT]):
        references[references < TERMINAL_COUNT] ^= 1
    return Forest(nodes, modules, function.variables)


def _implicants(function: Forest, memory: Memory) -> Forest:
    variables: Ints = np.add.outer(2 * function.variables, np.arange(2, dtype=np.int32)).ravel()
    workspace = Workspace(memory, len(variables))
    edges, cursor = memory.zeros(len(function.nodes), np.int32), np.array([TERMINAL_COUNT])
    edges[1] = TRUE
    workspace.work(lambda table: kernels.build_implicants(table, function.nodes, edges, cursor))
    return _single_module(workspace, edges[function.modules[0, layout.ROOT]], variables)


def _single_module(workspace: Workspace, root: int, variables: Ints) -> Forest:
    nodes, indices, _ = workspace.extract(np.array([root], np.int32))
    module = np.zeros((1, layout.MODULE_SIZE), np.int32)
    module[0, [layout.FIRST_NODE, layout.ROOT]] = TERMINAL_COUNT, indices[0]
    module[0, [layout.MAIN_END, layout.NODE_END]] = len(nodes)
    module[0, [layout.LEVEL_END, layout.OUTER_LEVEL]] = len(variables)
    return Forest(nodes, module, variables)


def select(
    family: Family,
    required: Collection[str],
    forbidden: Collection[str],
    orders: range,
    memory: Memory,
) -> Family:
    """Keep the sets of a flat family that have all the required and none of the forbidden."""
    sets = family.sets
    names = [family.names[variable] for variable in sets.variables.tolist()]
    rules = np.full(len(names), kernels.ALLOWED, np.int32)
    rules[[name in required for name in names]] = kernels.REQUIRED
    required_before = np.cumsum(np.append(0, rules == kernels.REQUIRED), dtype=np.int32)
    rules[[name in forbidden for name in names]] = kernels.FORBIDDEN
    root = int(sets.modules[0, layout.ROOT])
    # The paths from the root must pass every required level.
    ahead = required_before[-1] - required_before[min(sets.nodes[root, LEVEL], len(names))]
    if ahead < len(set(required)) or not set(required).isdisjoint(forbidden):
        root = 0

    longest = max(family.count_by_order(memory), default=0)
    last = min(orders.stop if orders.stop <= longest else orders.start, longest + 1)
    edges = memory.zeros((len(sets.nodes), last + 1), np.int32)
    edges[1] = [order in orders for order in range(last + 1)]
    workspace, cursor = Workspace(memory, len(names)), np.array([TERMINAL_COUNT])
    workspace.work(
        lambda table: kernels.select_sets(table, sets.nodes, rules, required_before, edges, cursor)
    )
    return replace(family, sets=_single_module(workspace, edges[root, 0], sets.variables))
