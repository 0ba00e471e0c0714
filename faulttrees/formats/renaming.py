"""The same library under other names."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, TypeVar

from faulttrees.model.events import EventModel
from faulttrees.model.library import Library
from reliability.expressions.syntax import PLAIN_NAME, TIME_WORD, write_name
from reliability.expressions.values import Value

PartT = TypeVar("PartT")
# For each of "nodes", "parameters", "common_causes", "substitutions" and "configurations":
# the new names by the old. Gates and events are both nodes, as they share their names.
NewNames = Mapping[str, Mapping[str, str]]

# A number with its unit and a function are matched only to be passed over.
_WORD = PLAIN_NAME.pattern
_NAME_IN_FORMULA = re.compile(
    rf'[0-9.]+(?:[eE][-+]?[0-9]+)?(?:\s*{_WORD})?|{_WORD}\s*\(|({_WORD})|"((?:[^"]|"")+)"'
)


def names_of(library: Library) -> dict[str, list[str]]:
    parts = ("parameters", "common_causes", "substitutions", "configurations")
    nodes = [*library.gates, *library.events]
    return {"nodes": nodes, **{part: list(getattr(library, part)) for part in parts}}


def renamed(library: Library, new_names: NewNames) -> Library:
    """Formulas stay as they were typed, but for the names in them."""
    if not any(new_names.values()):
        return library
    nodes, parameters = new_names.get("nodes", {}), new_names.get("parameters", {})

    def node(name: str) -> str:
        return nodes.get(name, name)

    def value(old: Value) -> Value:
        return _rename_in(old, parameters) if isinstance(old, str) else old

    def model(old: EventModel | None) -> Any:
        return old and _with(old, **{field: value(each) for field, each, _ in old.values()})

    def keyed(part: str, values: Mapping[str, PartT]) -> dict[str, PartT]:
        names = new_names.get(part, {})
        return {names.get(name, name): each for name, each in values.items()}

    gates = {n: _with(g, inputs=tuple(map(node, g.inputs))) for n, g in library.gates.items()}
    events = {n: _with(e, model=model(e.model)) for n, e in library.events.items()}
    values = {n: _with(p, value=value(p.value)) for n, p in library.parameters.items()}
    groups = {
        name: _with(
            group,
            members=tuple(map(node, group.members)),
            factors=tuple(map(value, group.factors)),
            total=model(group.total),
        )
        for name, group in library.common_causes.items()
    }
    substitutions = {
        name: _with(
            rule,
            hypothesis=tuple(map(node, rule.hypothesis)),
            source=tuple(map(node, rule.source)),
            target=node(rule.target) if isinstance(rule.target, str) else rule.target,
        )
        for name, rule in library.substitutions.items()
    }
    configurations = {
        name: _with(each, states=keyed("nodes", each.states))
        for name, each in library.configurations.items()
    }
    return replace(
        library,
        trees=[_with(tree, top=node(tree.top)) for tree in library.trees],
        gates=keyed("nodes", gates),
        events=keyed("nodes", events),
        parameters=keyed("parameters", values),
        common_causes=keyed("common_causes", groups),
        substitutions=keyed("substitutions", substitutions),
        configurations=keyed("configurations", configurations),
    )


def _with(part: Any, **fields: Any) -> Any:
    return part.model_copy(update=fields)


def _rename_in(formula: str, new_names: Mapping[str, str]) -> str:
    def replacement(match: re.Match[str]) -> str:
        name = match[2].replace('""', '"') if match[2] else match[1]
        is_renamed = name in new_names and match[1] != TIME_WORD
        return write_name(new_names[name]) if is_renamed else match[0]

    return _NAME_IN_FORMULA.sub(replacement, formula)
