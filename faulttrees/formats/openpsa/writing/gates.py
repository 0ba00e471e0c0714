"""Gates, in the connectives that SCRAM knows and with the input counts that it accepts."""

from collections.abc import Sequence

from faulttrees.formats.openpsa.writing.definitions import Writing, describe, exact_note
from faulttrees.formats.xml import Element
from faulttrees.formats.xml_writing import element
from faulttrees.model.events import EventType
from faulttrees.model.gates import Gate, GateType


def write_gate(writing: Writing, name: str) -> Element:
    gate = writing.library.gates[name]
    formula = _formula(gate, [element("event", name=used) for used in gate.inputs])
    definition = element("define-gate", formula, name=name)
    inhibits = gate.type is GateType.INHIBIT and _has_one_condition(writing, gate)
    is_plain = formula.tag == gate.type or gate.type is GateType.NULL or inhibits
    return describe(
        definition,
        gate,
        writing.own_name("nodes", name),
        flavor="inhibit" if inhibits else None,
        more_notes=[] if is_plain else [exact_note(definition, gate)],
    )


def _has_one_condition(writing: Writing, gate: Gate) -> bool:
    """SCRAM takes the flavor `inhibit` only then, and sees no flavor on the members of groups."""
    events = (writing.library.events.get(name) for name in set(gate.inputs) - writing.members)
    return [event.type for event in events if event].count(EventType.CONDITIONING) == 1


def at_least(count: int, inputs: Sequence[Element]) -> Element:
    if len(inputs) == 1:
        return inputs[0]
    if count in (1, len(inputs)):
        return element("or" if count == 1 else "and", *inputs)
    return element("atleast", *inputs, min=str(count))


def _formula(gate: Gate, inputs: list[Element]) -> Element:
    match gate.type:
        case GateType.AND | GateType.INHIBIT | GateType.NULL:
            return at_least(len(inputs), inputs)
        case GateType.OR | GateType.AT_LEAST:
            return at_least(gate.at_least or 1, inputs)
        case GateType.NOT | GateType.NAND | GateType.NOR | GateType.XOR:
            return element(gate.type.value if len(inputs) > 1 else "not", *inputs)
        case GateType.IFF:
            return element("not", element("xor", *inputs))
        case GateType.IMPLY:
            return element("or", element("not", inputs[0]), inputs[1])
        case GateType.CARDINALITY:
            return _between(gate.at_least or 0, gate.at_most or 0, inputs)


def _between(least: int, most: int, inputs: list[Element]) -> Element:
    limits = [at_least(least, inputs)] if least else []
    if most < len(inputs):
        limits.append(element("not", at_least(most + 1, inputs)))
    if not limits:
        # Always true, but the inputs must stay below the gate, or they would become tops.
        return element("or", at_least(1, inputs), element("not", at_least(1, inputs)))
    return at_least(len(limits), limits)
