"""Checks on the figures of a file, made here so that each fault has its line."""

from collections import defaultdict
from collections.abc import Iterator

from analyses.kinds.errors import InputError
from analyses.kinds.quantities import HOURS_PER_YEAR
from faulttrees.formats.openpsa.reading import Reading
from faulttrees.formats.xml import Element
from faulttrees.model.figures import Figures
from faulttrees.model.formulas import GROUP, PlacedValue, check_formulas, placed_values, uses_time
from faulttrees.model.parameters import Parameter
from faulttrees.model.scenario import Combination, Scenario
from faulttrees.model.tree import Tree
from reliability.expressions.evaluation import Place, names_in
from reliability.expressions.syntax import TIME_WORD

_PLAIN_MODELS = ("fixed", "rate")


def values_by_owner(reading: Reading) -> dict[Place, list[PlacedValue]]:
    """Leave out the events that reading them has checked in full: most, in a large model."""
    library = reading.library
    found = defaultdict(list)
    for name, each in library.parameters.items():
        found["parameter", name].append(
            PlacedValue(("parameter", name), each.value, each.measure, True)
        )
    for value in placed_values(library.events, library.common_causes):
        kind, name = value.place[:2]
        model = library.events[name].model if kind == "event" else None
        if isinstance(value.value, str) or model is None or model.type not in _PLAIN_MODELS:
            found[kind, name].append(value)
    return dict(found.items())


def check_references(reading: Reading, values: list[PlacedValue], origin: Element) -> None:
    # Stand-ins for the parameters used, so that the work does not grow with all the others.
    used = {
        name: Parameter.model_construct(
            measure=parameter.measure, value=TIME_WORD if name in reading.timed_parameters else 0.0
        )
        for name in _names_used(values)
        if (parameter := reading.library.parameters.get(name))
    }
    try:
        check_formulas(values, used)
    except ValueError as error:
        raise origin.error(str(error)) from None


def _names_used(values: list[PlacedValue]) -> Iterator[str]:
    return (name for each in values for name in names_in(each.value))


class PointValues:
    """Evaluates figures as the solver will, at the default mission time."""

    def __init__(self, reading: Reading) -> None:
        self.reading = reading
        library = reading.library
        whole = Tree.model_construct(
            top="",
            gates={},
            events=library.events,
            # Without their measures, so that each is checked by itself and has its own line.
            parameters={
                n: Parameter.model_construct(value=p.value) for n, p in library.parameters.items()
            },
            common_causes=library.common_causes,
        )
        self.scenario = Scenario(whole, whole, HOURS_PER_YEAR)
        self.figures = Figures(self.scenario, float(HOURS_PER_YEAR))

    def check(self, owner: Place, values: list[PlacedValue], origin: Element) -> None:
        try:
            self._evaluate(owner, values)
        except InputError as error:
            if not any(uses_time(each.value, self.reading.timed_parameters) for each in values):
                raise origin.error(str(error)) from None
            # The analysis may ask for another time, and checks it then.
            self.reading.warn(origin, f"at {HOURS_PER_YEAR} h, {error}")

    def _evaluate(self, owner: Place, values: list[PlacedValue]) -> None:
        kind, name = owner
        library = self.reading.library
        if kind == GROUP:
            member = library.common_causes[name].members[0]
            # No name in a file is empty.
            self.scenario.combinations[""] = Combination(name, (member,))
            self.figures.of("")
        elif kind == "parameter":
            self.figures.evaluator.value(values[0].value, owner, values[0].measure)
        elif model := library.events[name].model:
            self.figures.values_of(owner, model)
