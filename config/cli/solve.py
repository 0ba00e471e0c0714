"""`topevent solve`: fault trees from files, with no server and no database."""

import argparse
from typing import TYPE_CHECKING, Any

from config.cli import calculation

if TYPE_CHECKING:
    from faulttrees.model.library import Library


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
    calculation.add_options(parser)
    parser.set_defaults(handler=calculation.handler(_solve))


def _solve(arguments: argparse.Namespace) -> None:
    from faulttrees.formats.openpsa import read_open_psa
    from faulttrees.kinds.static_tree import KIND

    library = read_open_psa({file: calculation.read_file(file) for file in arguments.files})
    calculation.warn(library.warnings)
    given = {
        "mission_time": arguments.mission_time,
        "listed_cut_sets": arguments.listed_cut_sets,
        "cut_sets": not arguments.no_cut_sets,
        "importance": arguments.importance,
        "gate_probabilities": arguments.gates,
    }
    settings = {name: value for name, value in given.items() if value is not None}
    all_inputs = [
        KIND.parse({"tree": library.tree(top), **settings}) for top in _tops(library, arguments)
    ]
    results = [calculation.compute(KIND, inputs, arguments) for inputs in all_inputs]
    if arguments.json:
        documents = [result.model_dump(mode="json") for result in results]
        calculation.print_json({"results": documents, "event_trees": []})
    else:
        calculation.print_presentations(map(KIND.present, all_inputs, results))


def _tops(library: "Library", arguments: argparse.Namespace) -> list[str]:
    from analyses.kinds.errors import InputError, Problem

    tops = [heading.top for heading in library.trees]
    if arguments.top is None:
        return tops
    if arguments.top not in library.gates:
        message = f"there is no gate '{arguments.top}'; the top gates are {', '.join(tops[:20])}"
        raise InputError(Problem(message, ", ".join(arguments.files)))
    return [arguments.top]
