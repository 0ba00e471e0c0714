"""Gates, and how many inputs each type takes."""

from collections import Counter
from collections.abc import Sequence
from enum import StrEnum
from typing import Self

from pydantic import Field, model_validator

from faulttrees.model.wording import Described


class GateType(StrEnum):
    AND = "and"
    OR = "or"
    AT_LEAST = "atleast"
    CARDINALITY = "cardinality"
    NOT = "not"
    NAND = "nand"
    NOR = "nor"
    XOR = "xor"
    IFF = "iff"
    IMPLY = "imply"
    INHIBIT = "inhibit"
    NULL = "null"


# Tools disagree on an XOR or IFF of more than two inputs (parity, or exactly one).
_FIXED_INPUT_COUNT = {
    GateType.NOT: 1,
    GateType.NULL: 1,
    GateType.XOR: 2,
    GateType.IFF: 2,
    GateType.IMPLY: 2,
    GateType.INHIBIT: 2,
}
# To these, an input listed twice means the same as listed once.
IDEMPOTENT_TYPES = frozenset({GateType.AND, GateType.OR, GateType.NAND, GateType.NOR})
COUNTING_TYPES = frozenset({GateType.AT_LEAST, GateType.CARDINALITY})
NEGATING_TYPES = frozenset(GateType) - {
    GateType.AND,
    GateType.OR,
    GateType.AT_LEAST,
    GateType.INHIBIT,
    GateType.NULL,
}


def gate_fault(
    gate_type: GateType, inputs: Sequence[str], at_least: int | None, at_most: int | None
) -> str | None:
    """Say why such a gate cannot be solved, as the end of a sentence about it."""
    count = len(inputs)
    if count == 0:
        return "has no inputs"
    required = _FIXED_INPUT_COUNT.get(gate_type, count)
    if count != required:
        return f"has {count} input{'s' * (count > 1)}, but {gate_type.upper()} takes {required}"
    if gate_type not in IDEMPOTENT_TYPES and len(set(inputs)) < count:
        return f"lists '{Counter(inputs).most_common(1)[0][0]}' more than once"
    if (at_least is not None) != (gate_type in COUNTING_TYPES):
        return "needs a minimum number of inputs" if at_least is None else "takes no minimum"
    if (at_most is not None) != (gate_type is GateType.CARDINALITY):
        return "needs a maximum number of inputs" if at_most is None else "takes no maximum"
    lowest = 1 if gate_type is GateType.AT_LEAST else 0
    if at_least is not None and not lowest <= at_least <= count:
        return f"asks for at least {at_least} of {count} inputs; use {lowest} to {count}"
    if at_least is not None and at_most is not None and not at_least <= at_most <= count:
        return f"asks for at most {at_most} of {count} inputs; use {at_least} to {count}"
    return None


class Gate(Described):
    type: GateType
    inputs: tuple[str, ...] = Field(description="Names of gates and events.")
    at_least: int | None = Field(None, description="Voting: how many inputs must occur.")
    at_most: int | None = Field(None, description="Cardinality: how many inputs may occur.")

    @model_validator(mode="after")
    def _is_solvable(self) -> Self:
        if fault := gate_fault(self.type, self.inputs, self.at_least, self.at_most):
            raise ValueError(f"the gate {fault}")
        return self
