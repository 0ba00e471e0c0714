"""Checks the listed cut sets against the gates, one by one."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations, islice

from analyses.kinds.control import Control
from faulttrees.checking.logic import Logic
from faulttrees.checking.verdicts import Check, is_close
from faulttrees.model.results import CutSet

# With negation every subset has to be tried, and their number doubles with each event.
_MOST_SUBSETS = 2_000_000
_SUBJECT = "Listed cut sets"


def check_listed(logic: Logic, listed: Sequence[CutSet], control: Control) -> Check:
    """A minimal cut set causes the top while all else works, and no part of it does."""
    claim = f"{len(listed):,} listed"
    places = {name: place for place, name in enumerate(logic.events)}
    if fault := next(_faults_of_entries(logic, listed, places), None):
        return Check(subject=_SUBJECT, verdict="disagree", solver=claim, finding=fault)
    sets = [tuple(places[name] for name in each.events) for each in listed]
    longest, doubtful = int(math.log2(_MOST_SUBSETS / len(sets))), 0
    if logic.negates:
        doubtful = sum(len(events) > longest for events in sets)
    states = _states_to_try(sets, all_subsets_up_to=longest if logic.negates else 0)
    while batch := list(islice(states, logic.batch_size(control))):
        control.raise_if_stopped()
        occurring = logic.top_occurs_with([state for _, state in batch]).tolist()
        for (whole, state), occurs in zip(batch, occurring, strict=True):
            if occurs != (state == whole):
                named, part = (_braced([logic.events[e] for e in each]) for each in (whole, state))
                fault = f"is not minimal: {part} is enough" if occurs else "does not cause the top"
                finding = f"{named} {fault}."
                return Check(subject=_SUBJECT, verdict="disagree", solver=claim, finding=finding)
    if doubtful:
        finding = (
            f"Each causes the top, and needs each of its events. {doubtful:,} have too many "
            "subsets to try them all, which minimality needs in a tree with negation."
        )
        return Check(subject=_SUBJECT, verdict="inconclusive", solver=claim, finding=finding)
    finding = "Each causes the top, and is minimal."
    return Check(subject=_SUBJECT, verdict="agree", solver=claim, finding=finding)


def _faults_of_entries(
    logic: Logic, listed: Sequence[CutSet], places: dict[str, int]
) -> Iterator[str]:
    seen = set()
    for each in listed:
        events = frozenset(each.events)
        if not events <= places.keys() or len(events) < len(each.events):
            yield f"{_braced(each.events)} is not a set of the tree's events."
        elif events in seen:
            yield f"{_braced(each.events)} is listed twice."
        elif logic.chances is not None:
            own = math.prod([float(logic.chances[places[name], 0]) for name in each.events])
            if each.probability is None or not is_close(own, each.probability):
                yield f"{_braced(each.events)} has the probability {own:.12g}."
        seen.add(events)


def _states_to_try(
    sets: Sequence[tuple[int, ...]], all_subsets_up_to: int
) -> Iterator[tuple[tuple[int, ...], tuple[int, ...]]]:
    for events in sets:
        smallest = 0 if len(events) <= all_subsets_up_to else len(events) - 1
        for size in range(len(events), smallest - 1, -1):
            yield from ((events, state) for state in combinations(events, size))


def _braced(names: Sequence[str]) -> str:
    return f"{{{', '.join(names)}}}"
