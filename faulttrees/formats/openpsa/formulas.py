"""Gate definitions. A formula nested in another becomes a gate of its own, such as `G[1]`."""

from collections import Counter

from faulttrees.formats.openpsa import elements
from faulttrees.formats.openpsa.names import Definition, NameTable
from faulttrees.formats.xml import Element
from faulttrees.model.events import house_event
from faulttrees.model.gates import Gate, GateType, gate_fault
from faulttrees.model.library import Library
from faulttrees.model.wording import MAX_NAME_LENGTH

_REFERENCES = frozenset({"event", "gate", "basic-event", "house-event"})
_CONNECTIVES = {gate_type.value: gate_type for gate_type in GateType if gate_type != "inhibit"}
_BOUNDS = {GateType.AT_LEAST: ("min",), GateType.CARDINALITY: ("min", "max")}
_ROOM_FOR_SUFFIX = 10


class GateReader:
    """Reads one <define-gate> into the library."""

    def __init__(self, definition: Definition, names: NameTable, library: Library) -> None:
        self.definition = definition
        self.names = names
        self.library = library
        self.pending: list[tuple[str, Element]] = []
        self.nested_count = 0

    def read(self) -> list[str]:
        """Return the names of the gates added, the defined one first."""
        element, name = self.definition.element, self.definition.name
        elements.expect(element, "name", "role")
        contents = elements.contents(element)
        if len(contents.body) != 1:
            raise element.error(f"gate '{name}' needs one formula, but has {len(contents.body)}")
        self.pending.append((name, contents.body[0]))
        for formula_name, formula in self.pending:
            self.library.gates[formula_name] = self._gate(formula)

        gate = self.library.gates[name]
        may_inhibit = gate.type is GateType.AND and len(gate.inputs) == 2
        flavor, attributes = contents.split_flavor({"inhibit"} if may_inhibit else set())
        self.library.gates[name] = gate.model_copy(
            update={
                "type": GateType(flavor or gate.type),
                "description": contents.description,
                "attributes": attributes,
            }
        )
        return [formula_name for formula_name, _ in self.pending]

    def _gate(self, formula: Element) -> Gate:
        if formula.tag in _REFERENCES or formula.tag == "constant":
            return Gate(type=GateType.NULL, inputs=(self._input(formula),))
        if formula.tag not in _CONNECTIVES:
            raise elements.unsupported(formula, f"an event or one of {', '.join(_CONNECTIVES)}")
        gate_type = _CONNECTIVES[formula.tag]
        bounds = _BOUNDS.get(gate_type, ())
        elements.expect(formula, *bounds)
        at_least, at_most = (
            elements.whole_number(formula, bound) if bound in bounds else None
            for bound in ("min", "max")
        )
        inputs = [self._input(child) for child in formula.children]
        subject = f"gate '{self.definition.name}'"
        if fault := gate_fault(gate_type, inputs, at_least, at_most):
            raise formula.error(f"<{formula.tag}> in {subject} {fault}")
        if len(set(inputs)) < len(inputs):
            repeated = ", ".join(f"'{name}'" for name, n in Counter(inputs).items() if n > 1)
            message = f"{subject} lists {repeated} more than once; the repeat has no effect"
            self.library.warnings.append(formula.problem(message))
        return Gate(
            type=gate_type, inputs=tuple(dict.fromkeys(inputs)), at_least=at_least, at_most=at_most
        )

    def _input(self, element: Element) -> str:
        if element.tag in _REFERENCES:
            return self._resolve(element)
        name = self._nested_name()
        if element.tag == "constant":
            self.library.events[name] = house_event(elements.boolean(element))
        else:
            self.pending.append((name, element))
        return name

    def _resolve(self, reference: Element) -> str:
        elements.expect(reference, "name", "type", children=False)
        user = f"gate '{self.definition.name}'"
        target = self.names.resolve(reference, self.definition.scope, user)
        for stated in (reference.tag, reference.attributes.get("type", "event").strip()):
            if stated not in ("event", target.kind):
                raise reference.error(
                    f"{user} uses '{target.name}' as a {stated}, but line "
                    f"{target.element.line} defines it as a {target.kind}"
                )
        return target.name

    def _nested_name(self) -> str:
        stem = self.definition.name[: MAX_NAME_LENGTH - _ROOM_FOR_SUFFIX]
        while True:
            self.nested_count += 1
            name = f"{stem}[{self.nested_count}]"
            taken = (self.names.definitions, self.library.gates, self.library.events)
            if not any(name in names for names in taken):
                return name
