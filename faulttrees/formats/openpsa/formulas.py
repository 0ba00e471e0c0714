"""Gate definitions. A formula nested in another becomes a gate of its own, such as `G[1]`."""

from collections import Counter

from faulttrees.formats.openpsa import elements
from faulttrees.formats.openpsa.names import Definition
from faulttrees.formats.openpsa.reading import Reading
from faulttrees.formats.xml import Element
from faulttrees.model.events import Event, house_event
from faulttrees.model.gates import Gate, GateType, gate_fault
from faulttrees.model.wording import MAX_NAME_LENGTH

_REFERENCES = frozenset({"event", "gate", "basic-event", "house-event"})
_CONNECTIVES = {gate_type.value: gate_type for gate_type in GateType if gate_type != "inhibit"}
_BOUNDS = {GateType.AT_LEAST: ("min",), GateType.CARDINALITY: ("min", "max")}
_ROOM_FOR_SUFFIX = 10


def _may_inhibit(definition: Element) -> bool:
    return any(child.tag == "and" and len(child.children) == 2 for child in definition.children)


class GateReader:
    """Reads one <define-gate> into the library."""

    def __init__(self, reading: Reading, definition: Definition) -> None:
        self.reading = reading
        self.definition = definition
        self.pending: list[tuple[str, Element]] = []
        self.constants: dict[str, Event] = {}
        self.referenced: set[str] = set()
        self.nested_count = 0

    def read(self) -> list[str]:
        """Return the names of the gates added, the defined one first."""
        element, name = self.definition.element, self.definition.name
        elements.expect(element, "name", "role")
        opened = self.reading.open(element, ("inhibit",) if _may_inhibit(element) else ())
        if len(opened.body) != 1:
            raise element.error(f"gate '{name}' needs one formula, but has {len(opened.body)}")
        self.pending.append((name, opened.body[0]))
        gates = {formula_name: self._gate(formula) for formula_name, formula in self.pending}
        if exact := self.reading.note(opened, Gate, fits=self._has_same_inputs):
            gates, self.constants = {name: exact}, {}
        gate_type = GateType(opened.flavor or gates[name].type)
        if (
            fault := gate_fault(gate_type, gates[name].inputs, None, None)
            if opened.flavor
            else None
        ):
            raise element.error(f"gate '{name}' {fault}")
        gates[name] = gates[name].model_copy(update={"type": gate_type, **opened.wording})
        self.reading.library.gates.update(gates)
        self.reading.library.events.update(self.constants)
        self.reading.keep_name("nodes", name, opened)
        return list(gates)

    def _has_same_inputs(self, gate: Gate) -> bool:
        return set(gate.inputs) == self.referenced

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
            self.reading.warn(formula, message)
        return Gate(
            type=gate_type, inputs=tuple(dict.fromkeys(inputs)), at_least=at_least, at_most=at_most
        )

    def _input(self, element: Element) -> str:
        if element.tag in _REFERENCES:
            return self._resolve(element)
        name = self._nested_name()
        if element.tag == "constant":
            self.constants[name] = house_event(elements.boolean(element))
        else:
            self.pending.append((name, element))
        return name

    def _resolve(self, reference: Element) -> str:
        user = f"gate '{self.definition.name}'"
        name = self.reading.nodes.resolve_as(reference, self.definition.scope, user).name
        self.referenced.add(name)
        return name

    def _nested_name(self) -> str:
        stem = self.definition.name[: MAX_NAME_LENGTH - _ROOM_FOR_SUFFIX]
        library = self.reading.library
        while True:
            self.nested_count += 1
            name = f"{stem}[{self.nested_count}]"
            taken = (self.reading.nodes.definitions, library.gates, library.events)
            if not any(name in names for names in taken):
                return name
