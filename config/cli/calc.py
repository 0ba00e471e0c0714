"""`topevent calc`: any analysis kind from a JSON file, with no server and no database."""

import argparse
import json
from typing import Any

from config.cli import calculation
from config.kinds import KIND_PACKAGES


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser("calc", help="compute any kind of analysis from a JSON file")
    parser.add_argument("kind", nargs="?", metavar="KIND")
    parser.add_argument("file", nargs="?", metavar="INPUT.json")
    parser.add_argument("--list", action="store_true", help="list the kinds, with examples")
    calculation.add_options(parser)
    parser.set_defaults(handler=calculation.handler(_calc))


def _calc(arguments: argparse.Namespace) -> None:
    from analyses.kinds.errors import InputError
    from analyses.kinds.kind import discover_kinds

    kinds = discover_kinds(KIND_PACKAGES)
    if arguments.list and arguments.json:
        listing = [{"kind": k.id, "title": k.title, "example": k.example} for k in kinds.values()]
        calculation.print_json(listing)
    elif arguments.list:
        print("\n".join(f"{kind.id:24}{kind.title}" for kind in kinds.values()))
    elif arguments.file is None:
        raise InputError("name a kind and an input file, or use --list")
    else:
        kind = calculation.find_kind(arguments.kind)
        inputs = kind.parse(_read_json(arguments.file), file=arguments.file)
        result = calculation.compute(kind, inputs, arguments)
        if arguments.json:
            calculation.print_json(result.model_dump(mode="json"))
        else:
            calculation.print_presentations([kind.present(inputs, result)])


def _read_json(file: str) -> object:
    from analyses.kinds.errors import InputError, Problem
    from analyses.kinds.text import decode_text, read_file

    def refuse_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        values: dict[str, Any] = {}
        for key, value in pairs:
            if key in values:
                raise InputError(Problem(f"'{key}' is given twice in one object", file))
            values[key] = value
        return values

    decoded = decode_text(read_file(file), file)
    calculation.warn([decoded.warning] if decoded.warning else [])
    try:
        data = json.loads(decoded.text, object_pairs_hook=refuse_repeats)
        json.dumps(data, ensure_ascii=False).encode()
    except UnicodeEncodeError:
        raise InputError(Problem("the JSON holds half of a surrogate pair", file)) from None
    except json.JSONDecodeError as error:
        raise InputError(Problem(f"malformed JSON: {error.msg}", file, error.lineno)) from None
    except (RecursionError, ValueError):
        raise InputError(Problem("nested too deeply, or a number is too long", file)) from None
    return data
