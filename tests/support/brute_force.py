"""An oracle that walks every state in exact fractions, and shares no code with the solver."""

import math
from fractions import Fraction
from itertools import combinations

_LOGIC = {
    "and": lambda v, g: all(v),
    "inhibit": lambda v, g: all(v),
    "null": lambda v, g: v[0],
    "or": lambda v, g: any(v),
    "not": lambda v, g: not v[0],
    "nand": lambda v, g: not all(v),
    "nor": lambda v, g: not any(v),
    "xor": lambda v, g: v[0] != v[1],
    "iff": lambda v, g: v[0] == v[1],
    "imply": lambda v, g: not v[0] or v[1],
    "atleast": lambda v, g: sum(v) >= g["at_least"],
    "cardinality": lambda v, g: g["at_least"] <= sum(v) <= g["at_most"],
}


class BruteForce:
    """Takes a tree whose gates are listed inputs first."""

    def __init__(self, tree):
        self.tree = tree
        models = {name: event["model"] for name, event in tree["events"].items()}
        self.houses = {name: m["state"] for name, m in models.items() if m["type"] == "house"}
        self.q = {n: Fraction(m["probability"]) for n, m in models.items() if n not in self.houses}
        states = [
            frozenset(failed)
            for order in range(len(self.q) + 1)
            for failed in combinations(self.q, order)
        ]
        self.values = {failed: self._evaluate(failed) for failed in states}
        self.weights = {
            failed: math.prod(q if name in failed else 1 - q for name, q in self.q.items())
            for failed in states
        }
        self.cut_sets = []
        for failed in states:
            if self.occurs(failed) and not any(found <= failed for found in self.cut_sets):
                self.cut_sets.append(failed)

    def _evaluate(self, failed):
        values = self.houses | {name: name in failed for name in self.q}
        for name, gate in self.tree["gates"].items():
            values[name] = _LOGIC[gate["type"]]([values[used] for used in gate["inputs"]], gate)
        return values

    def occurs(self, failed, gate=None):
        return self.values[failed][gate or self.tree["top"]]

    def chance(self, holds):
        return sum(weight for failed, weight in self.weights.items() if holds(failed))

    def probability(self, gate=None):
        return self.chance(lambda failed: self.occurs(failed, gate))

    def importance(self, name):
        top, q = self.probability(), self.q[name]
        certain = self.chance(lambda failed: self.occurs(failed | {name}))
        impossible = self.chance(lambda failed: self.occurs(failed - {name}))
        if not top:
            return {"birnbaum": certain - impossible}
        with_event = [found for found in self.cut_sets if name in found]
        return {
            "birnbaum": certain - impossible,
            "criticality": (certain - impossible) * q / top,
            "fussell_vesely": self.chance(lambda failed: any(c <= failed for c in with_event))
            / top,
            "diagnostic": q * certain / top,
            "raw": certain / top,
            "rrw": top / impossible if impossible else math.inf,
        }
