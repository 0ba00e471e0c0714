"""A tree as plain logic: with a configuration set, and its groups and conditions as gates."""

from dataclasses import dataclass, field

from analyses.kinds.errors import InputError
from faulttrees.model.common_cause import combination_name
from faulttrees.model.events import Event, house_event
from faulttrees.model.gates import Gate, GateType
from faulttrees.model.settings import TreeInputs
from faulttrees.model.tree import Tree


@dataclass(frozen=True)
class Combination:
    """The event that just these members of a group fail from one cause."""

    group: str
    members: tuple[str, ...]


@dataclass
class Scenario:
    source: Tree
    # Gates and events alone. A member of a group is here an OR of its combinations.
    logic: Tree
    mission_time: float
    combinations: dict[str, Combination] = field(default_factory=dict)
    # What a reader of the result should know about how the model was taken.
    notes: list[str] = field(default_factory=list)


def expand(inputs: TreeInputs) -> Scenario:
    """Substitutions that rewrite cut sets are left to the solver."""
    tree = inputs.tree
    # The parts are sound already, and checking them again would cost as much as a small solve.
    logic = Tree.model_construct(top=tree.top, gates=dict(tree.gates), events=dict(tree.events))
    scenario = Scenario(tree, logic, inputs.mission_time)
    if inputs.configuration is not None:
        _configure(scenario, inputs.configuration)
    elif phases := sorted(name for name, each in tree.configurations.items() if each.alignment):
        scenario.notes.append(
            f"This is for the house events as they stand, and for none of the model's phases "
            f"({', '.join(phases)}). The analysis of configurations has each phase."
        )
    if inputs.common_cause:
        for name in sorted(tree.common_causes):
            _split_group(scenario, name)
    elif tree.common_causes:
        scenario.notes.append("The common-cause groups are left out, as asked.")
    _add_conditions(scenario)
    return scenario


def _configure(scenario: Scenario, name: str) -> None:
    configuration = scenario.source.configurations[name]
    scenario.logic.events.update(
        {house: house_event(on) for house, on in configuration.states.items()}
    )
    scenario.mission_time *= configuration.time_fraction


def _add(scenario: Scenario, name: str, node: Gate | Event) -> str:
    logic = scenario.logic
    if name in logic.gates or name in logic.events:
        raise InputError(f"the name '{name}' is needed for the analysis; rename what has it")
    if isinstance(node, Gate):
        logic.gates[name] = node
    else:
        logic.events[name] = node
    return name


def _split_group(scenario: Scenario, name: str) -> None:
    group, events = scenario.source.common_causes[name], scenario.logic.events
    causes: dict[str, list[str]] = {member: [] for member in group.members}
    for members in group.combinations():
        event = _add(scenario, combination_name(members), Event())
        scenario.combinations[event] = Combination(name, members)
        for member in members:
            causes[member].append(event)
    models = {events.pop(member).model for member in group.members}
    for member, inputs in causes.items():
        _add(scenario, member, Gate(type=GateType.OR, inputs=tuple(inputs)))
    if group.total is None and len(models) > 1:
        scenario.notes.append(
            f"The members of the common-cause group '{name}' differ; "
            f"their shared failures are a share of the {group.unequal}."
        )


def _add_conditions(scenario: Scenario) -> None:
    conditions = []
    for name, rule in sorted(scenario.source.substitutions.items()):
        if rule.source:
            continue
        met = Gate(type=GateType.AT_LEAST, at_least=rule.threshold, inputs=rule.hypothesis)
        hypothesis = _add(scenario, f"[hypothesis of {name}]", met)
        if isinstance(rule.target, str):
            condition = Gate(type=GateType.IMPLY, inputs=(hypothesis, rule.target))
        else:
            condition = Gate(type=GateType.NOT, inputs=(hypothesis,))
        conditions.append(_add(scenario, f"[substitution {name}]", condition))
    if conditions:
        whole = Gate(type=GateType.AND, inputs=(scenario.logic.top, *conditions))
        top = _add(scenario, "[top with substitutions]", whole)
        scenario.logic = scenario.logic.model_copy(update={"top": top})
        scenario.notes.append("Substitutions apply to the top event, and not to the gates below.")
