"""A tree's logic as text."""

from collections import Counter
from collections.abc import Sequence

from analyses.kinds.numbers import format_count
from faulttrees.model.events import HouseModel
from faulttrees.model.gates import Gate, GateType
from faulttrees.model.tree import Tree

# A longer formula gets a line of its own, under its gate's name.
_LONGEST_INLINED = 80
_CONNECTIVES = {
    GateType.AND: "∧",
    GateType.INHIBIT: "∧",
    GateType.NULL: "∧",
    GateType.NOT: "∧",
    GateType.NAND: "∧",
    GateType.OR: "∨",
    GateType.NOR: "∨",
    GateType.XOR: "⊕",
    GateType.IFF: "↔",
    GateType.IMPLY: "→",
}
_NEGATED = (GateType.NOT, GateType.NAND, GateType.NOR)


def structure_function(tree: Tree) -> str:
    """One equation for the top, and one for each gate that is long or used more than once."""
    names = tree.names_inputs_first()
    uses = Counter(used for name in names if name in tree.gates for used in tree.gates[name].inputs)
    operands, equations = {}, []
    for name in names:
        if name in tree.events:
            model = tree.events[name].model
            operands[name] = str(model.state).lower() if isinstance(model, HouseModel) else name
            continue
        text, needs_brackets = _formula(tree.gates[name], operands)
        if uses[name] == 1 and len(text) <= _LONGEST_INLINED:
            operands[name] = f"({text})" if needs_brackets else text
        else:
            operands[name] = name
            equations.append(f"{name} = {text}")
    return "\n".join(reversed(equations))


def _formula(gate: Gate, operands: dict[str, str]) -> tuple[str, bool]:
    inputs = [operands[name] for name in gate.inputs]
    if gate.type not in _CONNECTIVES:
        bounds = f"at least {gate.at_least}"
        if gate.at_most is not None:
            bounds = f"{gate.at_least} to {gate.at_most}"
        return f"{bounds} of {{{', '.join(inputs)}}}", True
    text, several = f" {_CONNECTIVES[gate.type]} ".join(inputs), len(inputs) > 1
    if gate.type in _NEGATED:
        return f"¬({text})" if several else f"¬{text}", False
    return text, several


def disjunction(top: str, products: Sequence[Sequence[str]], unwritten: int) -> str:
    terms = [" ∧ ".join(product) or "true" for product in products]
    if unwritten:
        terms.append(f"… ({format_count(unwritten)} more)")
    return f"{top} = " + ("\n  ∨ ".join(terms) or "false")
