"""The tree that is an OR of ANDs."""

from collections.abc import Iterable, Mapping, Sequence

from faulttrees.model.events import Event, house_event
from faulttrees.model.gates import Gate, GateType
from faulttrees.model.tree import Tree


def sum_of_products(
    top: str, products: Iterable[Sequence[str]], events: Mapping[str, Event]
) -> Tree:
    """Its events keep their models, but no parameters come along: it is for logic and drawing."""
    gates: dict[str, Gate] = {}
    used: dict[str, Event] = {}
    inputs = []
    for number, product in enumerate(products, start=1):
        used.update({name: events[name] for name in product})
        inputs.append(product[0] if len(product) == 1 else f"[cut set {number}]")
        if len(product) > 1:
            gates[inputs[-1]] = Gate(type=GateType.AND, inputs=tuple(product))
        elif not product:
            used[inputs[-1]] = house_event(True)
    if not inputs:
        inputs, used = ["[no cut set]"], {"[no cut set]": house_event(False)}
    gates[top] = Gate(type=GateType.OR, inputs=tuple(dict.fromkeys(inputs)))
    return Tree.model_construct(top=top, gates=gates, events=used)
