"""The top probability by inclusion and exclusion, over cut sets that are multiplied out here.

A term is a whole number: bit 2i says that event i fails, and bit 2i + 1 that it works.
"""

import decimal
import math
from collections import Counter
from collections.abc import Iterable
from decimal import Decimal
from functools import reduce

from analyses.kinds.control import Control
from faulttrees.checking.logic import Floats, Logic
from faulttrees.checking.opinions import Calculation, TooLargeError
from faulttrees.model.gates import NEGATING_TYPES, Gate, GateType

Terms = list[int]
ALWAYS: Terms = [0]
NEVER: Terms = []

# Comparisons and unions of terms: a few seconds' work.
_MOST_STEPS = 20_000_000
_STEPS_PER_UNION = 8
_MOST_INTERSECTIONS = 200_000
_BYTES_PER_TERM = 250
# The signs alternate, so the sum needs this many digits beyond those of its coefficients.
_SPARE_DIGITS = 40


def include_and_exclude(logic: Logic, control: Control) -> Calculation:
    """P(C1 or ... or Cn) = sum over non-empty S of (-1)^(|S| + 1) P(all Ci in S)."""
    algebra = _Algebra(logic, control)
    terms = algebra.terms_of_top()
    # With all else working, the failures of a term are enough for the top.
    cut_sets = algebra.absorbed(term & algebra.failures for term in terms)
    by_order = dict(Counter(term.bit_count() for term in cut_sets))
    what = "implicants" if logic.negates else "minimal cut sets"
    found = f"{len(terms):,} {what}, multiplied out from the gates"
    if logic.chances is None:
        return Calculation(None, by_order, f"A count of the {found}")
    probability = _add_up(algebra.intersections(terms), logic.chances, control)
    return Calculation(probability, by_order, f"Inclusion-exclusion over {found}")


class _Algebra:
    def __init__(self, logic: Logic, control: Control) -> None:
        self.logic, self.control = logic, control
        self.failures = (4 ** len(logic.events) - 1) // 3
        self.steps = 0
        fitting = control.memory_bytes // (_BYTES_PER_TERM + len(logic.events) // 2)
        self.most_terms = min(_MOST_INTERSECTIONS, fitting)

    def terms_of_top(self) -> Terms:
        logic = self.logic
        self._spend(len(logic.events) ** 2 // 8)
        known = {(name, True): [1 << 2 * place] for place, name in enumerate(logic.events)}
        known |= {(name, False): [2 << 2 * place] for place, name in enumerate(logic.events)}
        for name, state in logic.houses.items():
            known[name, state], known[name, not state] = ALWAYS, NEVER
        wanted = {(logic.top, True)}
        for name, gate in reversed(logic.gates.items()):
            states = [state for state in (True, False) if (name, state) in wanted]
            if gate.type in NEGATING_TYPES:
                states = [True, False]
            wanted.update((used, state) for used in gate.inputs for state in states)
        for name, gate in logic.gates.items():
            yes, no = (
                [known.get((used, on), NEVER) for used in gate.inputs] for on in (True, False)
            )
            for state in (True, False):
                if (name, state) in wanted:
                    known[name, state] = self._of_gate(gate, yes, no, occurs=state)
        return known[logic.top, True]

    def _of_gate(self, gate: Gate, yes: list[Terms], no: list[Terms], *, occurs: bool) -> Terms:
        """Every gate says that the number of its inputs that occur is in a range, or is not."""
        if gate.type is GateType.IMPLY:
            yes, no = [no[0], yes[1]], [yes[0], no[1]]
        count = len(yes)
        fewest, most = _range_of(gate)
        if occurs != (gate.type is GateType.IFF):
            return self._both(self._at_least(fewest, yes), self._at_least(count - most, no))
        too_few, too_many = self._at_least(count - fewest + 1, no), self._at_least(most + 1, yes)
        return self.absorbed(too_few + too_many)

    def _at_least(self, needed: int, inputs: list[Terms]) -> Terms:
        if needed == 1:
            return self.absorbed(term for terms in inputs for term in terms)
        if needed == len(inputs):
            return reduce(self._both, inputs)
        if needed > len(inputs):
            return NEVER
        reached = [ALWAYS] + [NEVER] * needed
        for seen, terms in enumerate(inputs, start=1):
            for votes in range(needed, max(needed - len(inputs) + seen - 1, 0), -1):
                more = self._both(reached[votes - 1], terms)
                reached[votes] = self.absorbed(reached[votes] + more)
        return reached[needed]

    def _both(self, first: Terms, second: Terms) -> Terms:
        if ALWAYS in (first, second):
            return second if first == ALWAYS else first
        self._spend(_STEPS_PER_UNION * len(first) * len(second), len(first) * len(second))
        unions = (one | other for one in first for other in second)
        return self.absorbed(filter(self._is_possible, unions))

    def _is_possible(self, term: int) -> bool:
        return not term & term >> 1 & self.failures

    def absorbed(self, terms: Iterable[int]) -> Terms:
        """Leave out each term that contains another."""
        kept: Terms = []
        for term in sorted(set(terms), key=int.bit_count):
            self._spend(len(kept) + _STEPS_PER_UNION)
            if not any(shorter & term == shorter for shorter in kept):
                kept.append(term)
        return kept

    def intersections(self, terms: Terms) -> dict[int, int]:
        """Return the signed count of each distinct intersection: [A or C] = [A] + [C] - [A][C]."""
        signed: dict[int, int] = {}
        for term in sorted(terms):
            self._spend(_STEPS_PER_UNION * len(signed), len(signed))
            for earlier, count in [(0, -1), *signed.items()]:
                if self._is_possible(both := earlier | term):
                    signed[both] = signed.get(both, 0) - count
                    if not signed[both]:
                        del signed[both]
        return signed

    def _spend(self, steps: int, terms: int = 0) -> None:
        self.steps += steps
        if self.steps > _MOST_STEPS or terms > self.most_terms:
            raise TooLargeError("the tree has too many cut sets for inclusion-exclusion")
        self.control.report("Multiplying out the cut sets", self.steps / _MOST_STEPS)


def _range_of(gate: Gate) -> tuple[int, int]:
    count = len(gate.inputs)
    match gate.type:
        case GateType.AND | GateType.INHIBIT | GateType.NULL:
            return count, count
        case GateType.OR | GateType.IMPLY:
            return 1, count
        case GateType.NAND:
            return 0, count - 1
        case GateType.NOR | GateType.NOT:
            return 0, 0
        case GateType.XOR | GateType.IFF:
            return 1, 1
        case GateType.AT_LEAST | GateType.CARDINALITY:
            return gate.at_least or 0, count if gate.at_most is None else gate.at_most


def _add_up(signed: dict[int, int], chances: Floats, control: Control) -> float:
    """No intersection is likelier than the top, which limits how many digits can cancel."""
    digits = _SPARE_DIGITS + math.ceil(math.log10(1 + sum(map(abs, signed.values()))))
    with decimal.localcontext(decimal.Context(prec=digits)):
        of_bit = []
        for occurs, absent in chances.tolist():
            smaller = Decimal(min(occurs, absent))
            of_bit += [smaller, 1 - smaller] if occurs <= absent else [1 - smaller, smaller]
        total = Decimal(0)
        for term, count in signed.items():
            control.raise_if_stopped()
            product, rest = Decimal(count), term
            while rest:
                bit = rest.bit_length() - 1
                product, rest = product * of_bit[bit], rest ^ 1 << bit
            total += product
    return float(total)
