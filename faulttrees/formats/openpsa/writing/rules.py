"""Substitutions, and configurations as the phases of alignments."""

import math
from collections.abc import Iterator

from faulttrees.formats.openpsa import notes
from faulttrees.formats.openpsa.rules import FRACTION_TOLERANCE
from faulttrees.formats.openpsa.writing.definitions import Writing, compact, describe, exact_note
from faulttrees.formats.openpsa.writing.figures import constant
from faulttrees.formats.openpsa.writing.gates import at_least
from faulttrees.formats.openpsa.writing.identifiers import Identifiers
from faulttrees.formats.xml import Element
from faulttrees.formats.xml_writing import element
from faulttrees.model.rules import Configuration

# Each with its name, or with None if it is there only for other programs.
_Phases = list[tuple[str | None, Configuration]]


def write_substitution(writing: Writing, name: str) -> Element:
    rule, own_name = writing.library.substitutions[name], writing.own_name("substitutions", name)
    hypothesis = at_least(rule.threshold, [_event(event) for event in rule.hypothesis])
    target = _event(rule.target) if isinstance(rule.target, str) else constant(rule.target)
    definition = element(
        "define-substitution",
        element("hypothesis", hypothesis),
        *([element("source", *map(_event, rule.source))] if rule.source else []),
        element("target", target),
        name=name,
    )
    if rule.source and hypothesis.tag == "atleast":
        message = (
            f"substitution '{own_name}' has a source and a voting hypothesis, which SCRAM refuses"
        )
        writing.caveat(definition, message)
    exact = [exact_note(definition, rule)] if rule.at_least == len(rule.hypothesis) else []
    return describe(definition, rule, own_name, more_notes=exact)


def _event(name: str) -> Element:
    return element("basic-event", name=name)


def write_alignments(writing: Writing) -> Iterator[Element]:
    identifiers = Identifiers()
    for title, phases in _alignments(writing.library.configurations):
        name, phase_names = identifiers.new(title), Identifiers()
        definition = element("define-alignment", name=name)
        for own_name, configuration in phases:
            phase = phase_names.new((own_name or "unchanged").removeprefix(f"{title}."))
            definition.children.append(_phase(name, phase, own_name, configuration))
        yield definition


def _alignments(configurations: dict[str, Configuration]) -> Iterator[tuple[str, _Phases]]:
    """A configuration that is not a phase of a whole alignment gets one of its own."""
    by_alignment: dict[str, dict[str, Configuration]] = {}
    for name, configuration in configurations.items():
        by_alignment.setdefault(configuration.alignment, {})[name] = configuration
    single: dict[str, Configuration] = {}
    for alignment, phases in by_alignment.items():
        total = math.fsum(phase.time_fraction for phase in phases.values())
        if alignment and abs(total - 1) <= FRACTION_TOLERANCE:
            yield alignment, [*phases.items()]
        else:
            single |= phases
    for name, configuration in single.items():
        rest = 1 - configuration.time_fraction
        filler: _Phases = [(None, Configuration(time_fraction=rest))] if rest else []
        yield name, [(name, configuration), *filler]
    if single:
        # Where there are alignments, SCRAM solves nothing but their phases.
        yield "As-modelled", [(None, Configuration())]


def _phase(
    alignment: str, name: str, own_name: str | None, configuration: Configuration
) -> Element:
    settings = (
        element("set-house-event", constant(state), name=house)
        for house, state in configuration.states.items()
    )
    fraction = repr(configuration.time_fraction)
    phase = element("define-phase", *settings, name=name, time_fraction=fraction)
    path, exact = f"{alignment}.{name}", []
    if (own_name, configuration.alignment) != (path, alignment):
        note = notes.PhaseNote(name=own_name, alignment=configuration.alignment)
        standard = [alignment, path, notes.meaning_of(phase)]
        exact.append(notes.seal(notes.EXACT, compact(note), standard))
    return describe(phase, configuration, more_notes=exact)
