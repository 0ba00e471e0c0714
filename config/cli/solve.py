"""`topevent solve`: fault trees from files, with no server and no database."""

import argparse
from typing import TYPE_CHECKING, Any, get_origin

from config.cli import calculation

if TYPE_CHECKING:
    from analyses.kinds.kind import AnyKind
    from faulttrees.model.library import Library
    from faulttrees.model.tree import Tree

# Here the extras cost time only if asked for; `--analysis importance` is the thorough one.
_LEAN = {"importance": False, "gate_probabilities": False, "fussell_vesely_steps": 2_000_000}


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser("solve", help="solve the fault trees in Open-PSA files")
    parser.add_argument("files", nargs="+", metavar="FILE", help="files that make one model")
    parser.add_argument(
        "--mission-time", metavar="T", help="hours, or with a unit such as '6 months' (8760)"
    )
    parser.add_argument("--top", metavar="ID", help="solve this gate alone, not every top gate")
    parser.add_argument("--importance", action="store_true", help="rate every event")
    parser.add_argument("--gates", action="store_true", help="give every gate's probability")
    parser.add_argument("--no-cut-sets", action="store_true", help="skip the minimal cut sets")
    parser.add_argument(
        "--listed-cut-sets", type=int, metavar="N", help="how many of the likeliest to list (100)"
    )
    parser.add_argument("--mttf", action="store_true", help="give the mean time to failure")
    parser.add_argument("--configuration", metavar="NAME", help="set the house events by name")
    parser.add_argument("--no-common-cause", action="store_true", help="leave the groups out")
    parser.add_argument("--no-bounds", action="store_true", help="fail past the memory budget")
    parser.add_argument(
        "--analysis", metavar="KIND", help="another kind of analysis; `calc --list` shows them"
    )
    parser.add_argument(
        "--set", action="append", default=[], metavar="NAME=VALUE", help="a setting of that kind"
    )
    parser.add_argument("--csv", metavar="TABLE", help="print this table of the result as CSV")
    calculation.add_options(parser)
    parser.set_defaults(handler=calculation.handler(_solve))


def _solve(arguments: argparse.Namespace) -> None:
    from faulttrees.formats.openpsa import read_open_psa_paths

    kind = _kind(arguments.analysis)
    library = read_open_psa_paths(arguments.files)
    calculation.warn(library.warnings)
    settings = _settings(kind, library, arguments)
    all_inputs = [
        kind.parse(case)
        for top in _tops(library, arguments)
        for case in _cases(library, top, settings, by_phase=kind.id != "configurations")
    ]
    results = [calculation.compute(kind, inputs, arguments) for inputs in all_inputs]
    if arguments.json:
        documents = [result.model_dump(mode="json") for result in results]
        calculation.print_json(
            {"results": documents, "event_trees": [], "warnings": list(map(str, library.warnings))}
        )
    elif arguments.csv:
        calculation.print_csv(list(map(kind.present, all_inputs, results)), arguments.csv)
    else:
        calculation.print_presentations(map(kind.present, all_inputs, results))


def _kind(kind_id: str | None) -> "AnyKind":
    from faulttrees.kinds.static_tree import KIND

    return KIND if kind_id is None else calculation.find_kind(kind_id)


def _settings(kind: "AnyKind", library: "Library", arguments: argparse.Namespace) -> dict[str, Any]:
    from analyses.kinds.errors import InputError

    flags = {
        "mission_time": arguments.mission_time,
        "configuration": arguments.configuration,
        "listed_cut_sets": arguments.listed_cut_sets,
        "mttf": arguments.mttf or None,
        "importance": arguments.importance or None,
        "gate_probabilities": arguments.gates or None,
        "cut_sets": False if arguments.no_cut_sets else None,
        "common_cause": False if arguments.no_common_cause else None,
        "bounds": False if arguments.no_bounds else None,
    }
    defaults = _LEAN if kind.id == "static-tree" else {}
    settings: dict[str, Any] = defaults | {k: v for k, v in flags.items() if v is not None}
    for assignment in arguments.set:
        name, is_assignment, value = assignment.partition("=")
        if not is_assignment or name == "tree" or name not in kind.inputs.model_fields:
            known = ", ".join(field for field in kind.inputs.model_fields if field != "tree")
            raise InputError(f"--set {assignment}: expected NAME=VALUE, with one of {known}")
        if flags.get(name) is not None:
            raise InputError(f"--set {assignment}: {name} is given by an option already")
        if name == "other":
            settings[name] = _tree(library, value)
        elif get_origin(kind.inputs.model_fields[name].annotation) is tuple:
            settings.setdefault(name, []).append(value)
        else:
            settings[name] = value
    return settings


def _tops(library: "Library", arguments: argparse.Namespace) -> list[str]:
    return [heading.top for heading in library.trees] if arguments.top is None else [arguments.top]


def _cases(
    library: "Library", top: str, settings: dict[str, Any], *, by_phase: bool
) -> list[dict[str, Any]]:
    """A model with alignments is solved once for each phase, unless one is named."""
    tree = _tree(library, top)
    case = {"tree": tree, **settings}
    if "mission_time" not in case and (hours := _mission_time(library, top)) is not None:
        case["mission_time"] = hours
    if "configuration" in case:
        # It may set no house event of this top, and then changes nothing.
        if case["configuration"] in library.configurations.keys() - tree.configurations.keys():
            del case["configuration"]
        return [case]
    phases = [name for name, each in tree.configurations.items() if by_phase and each.alignment]
    return [{**case, "configuration": phase} for phase in phases] or [case]


def _mission_time(library: "Library", gate: str) -> float | None:
    """Return the time that the file gives for the gate's own tree, else for those that hold it."""
    from analyses.kinds.errors import InputError

    holders = [heading for heading in library.trees if heading.top == gate] or [
        heading for heading in library.trees if gate in _tree(library, heading.top).gates
    ]
    times = {heading.mission_time for heading in holders}
    if len(times) > 1:
        raise InputError(f"'{gate}' is in trees of different mission times; give --mission-time")
    return next(iter(times), None)


def _tree(library: "Library", top: str) -> "Tree":
    from pydantic import ValidationError

    from analyses.kinds.errors import InputError, problems_of

    if top not in library.gates:
        tops = ", ".join(heading.top for heading in library.trees[:20])
        raise InputError(f"there is no gate '{top}'; the top gates are {tops}")
    try:
        return library.tree(top)
    except ValidationError as error:
        raise InputError(problems_of(error)) from None
