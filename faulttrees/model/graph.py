"""Walks over gates and their inputs. None recurses, as trees can be thousands of gates deep."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, TypeVar

Node = TypeVar("Node", bound=Hashable)

_CYCLE_STEPS_SHOWN = 60


class CycleError(ValueError):
    def __init__(self, path: Sequence[Any]) -> None:
        # Each gate has the next as an input; the last is the first again.
        self.path = list(path)
        super().__init__(describe_cycle([str(node) for node in path]))


def describe_cycle(names: Sequence[str]) -> str:
    shown = list(names)
    if (hidden := len(shown) - _CYCLE_STEPS_SHOWN) > 0:
        half = _CYCLE_STEPS_SHOWN // 2
        shown[half:-half] = [f"({hidden} more)"]
    return "cycle: " + " -> ".join(shown)


def inputs_first(inputs_of: Mapping[Node, Sequence[Node]], tops: Iterable[Node]) -> list[Node]:
    """List the tops and all below them, each after its inputs. Raises CycleError."""
    finished: dict[Node, None] = {}
    path: dict[Node, None] = {}
    unvisited = [iter(tops)]
    while unvisited:
        for node in unvisited[-1]:
            if node in finished:
                continue
            if node in path:
                steps = list(path)
                raise CycleError([*steps[steps.index(node) :], node])
            if node in inputs_of:
                path[node] = None
                unvisited.append(iter(inputs_of[node]))
                break
            finished[node] = None
        else:
            unvisited.pop()
            if path:
                finished[path.popitem()[0]] = None
    return list(finished)
