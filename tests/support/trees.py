"""Small ways to write fault trees in tests."""

import ast
import random
from xml.sax.saxutils import escape

from analyses.kinds.control import Control
from analyses.kinds.kind import discover_kinds
from config.kinds import KIND_PACKAGES
from faulttrees.kinds.static_tree import KIND

COHERENT_TYPES = ("and", "or", "or", "atleast")
ALL_TYPES = (
    *COHERENT_TYPES * 3,
    *("not", "nand", "nor", "xor", "iff", "imply", "inhibit", "null", "cardinality"),
)
_INPUT_COUNTS = {"not": 1, "null": 1, "xor": 2, "iff": 2, "imply": 2, "inhibit": 2}


def event(value):
    """A house event for a bool, no figure for None, else a probability or a whole model."""
    if isinstance(value, bool):
        return {"type": "house", "model": {"type": "house", "state": value}}
    if value is None or isinstance(value, dict):
        return {"model": value}
    return {"model": {"type": "fixed", "probability": value}}


def tree_of(top, gates, values):
    return {"top": top, "gates": gates, "events": {n: event(v) for n, v in values.items()}}


def formula_tree(formula, **values):
    """Read & | ^ ~ and atleast(k, ...). Each gate is named by its own formula."""
    operators = {ast.BitAnd: "and", ast.BitOr: "or", ast.BitXor: "xor"}
    gates = {}

    def add(node):
        name = ast.unparse(node)
        if isinstance(node, ast.BinOp):
            gates[name] = {
                "type": operators[type(node.op)],
                "inputs": [add(node.left), add(node.right)],
            }
        elif isinstance(node, ast.UnaryOp):
            gates[name] = {"type": "not", "inputs": [add(node.operand)]}
        elif isinstance(node, ast.Call):
            inputs = [add(argument) for argument in node.args[1:]]
            gates[name] = {"type": "atleast", "at_least": node.args[0].value, "inputs": inputs}
        return name

    return tree_of(add(ast.parse(formula, mode="eval").body), gates, values)


def random_tree(seed, types=ALL_TYPES, event_count=8, gate_count=10, house_share=0.1):
    """Later gates draw on earlier ones and on all events, so much is shared."""
    rng = random.Random(seed)
    values = {
        f"e{number}": rng.random() < 0.5
        if rng.random() < house_share
        else rng.choice([rng.random(), rng.random(), 10 ** -rng.uniform(0, 14)])
        for number in range(event_count)
    }
    gates, unused = {}, list(values)
    for number in range(gate_count):
        gate = {"type": rng.choice(types)}
        count = _INPUT_COUNTS.get(gate["type"], rng.randint(2, 4))
        rng.shuffle(unused)
        inputs = dict.fromkeys(
            [*unused[: rng.randint(1, count)], *rng.sample([*values, *gates], count)]
        )
        gate["inputs"] = list(inputs)[:count]
        if gate["type"] in ("atleast", "cardinality"):
            gate["at_least"] = rng.randint(1, count)
        if gate["type"] == "cardinality":
            gate["at_most"] = rng.randint(gate["at_least"], count)
        gates[f"g{number}"] = gate
        unused = [name for name in unused if name not in gate["inputs"]] + [f"g{number}"]
    gates["top"] = {"type": rng.choice(["or", "or", "and"]), "inputs": unused}
    return tree_of("top", gates, values)


def chain(depth, types=("or",), probability=1e-5, shared=()):
    gates = {
        f"g{level}": {
            "type": types[level % len(types)],
            "inputs": [f"e{level}", f"g{level + 1}" if level + 1 < depth else "last", *shared],
        }
        for level in range(depth)
    }
    names = [*(f"e{level}" for level in range(depth)), "last", *shared]
    return tree_of("g0", gates, dict.fromkeys(names, probability))


def hard_tree(size=400):
    """Random triples: under any variable order the diagram outgrows every budget."""
    rng = random.Random(0)
    names = [f"e{number}" for number in range(size)]
    gates = {f"g{n}": {"type": "and", "inputs": rng.sample(names, 3)} for n in range(3 * size)}
    gates["top"] = {"type": "or", "inputs": list(gates)}
    return tree_of("top", gates, dict.fromkeys(names, 0.05))


def analyse(kind_id, tree, memory_mb=1024, **settings):
    """Also checks that the result survives JSON and can present itself."""
    kind = discover_kinds(KIND_PACKAGES)[kind_id]
    inputs = kind.parse({"tree": tree, **settings})
    result = kind.compute(inputs, Control(memory_mb))
    kind.present(inputs, kind.result.model_validate_json(result.model_dump_json()))
    return result


def solve(tree, memory_mb=1024, **settings):
    return KIND.compute(KIND.parse({"tree": tree, **settings}), Control(memory_mb))


def open_psa(tree, name="Tree"):
    """Write a tree of fixed probabilities as a model file, one definition a line."""
    lines = ["<opsa-mef>", f'<define-fault-tree name="{name}">']
    for gate_name, gate in tree["gates"].items():
        minimum = f' min="{gate["at_least"]}"' if "at_least" in gate else ""
        inputs = "".join(f'<event name="{escape(used)}"/>' for used in gate["inputs"])
        formula = f"<{gate['type']}{minimum}>{inputs}</{gate['type']}>"
        lines.append(f'<define-gate name="{escape(gate_name)}">{formula}</define-gate>')
    for event_name, definition in tree["events"].items():
        value = f'<float value="{definition["model"]["probability"]}"/>'
        lines.append(f'<define-basic-event name="{event_name}">{value}</define-basic-event>')
    return "\n".join([*lines, "</define-fault-tree>", "</opsa-mef>"]).encode()


def shared_event_tree():
    """(A or C) and (B or C), all 0.1: the top is 0.109 and both ORs are 0.19."""
    gates = {
        "Top": {"type": "and", "inputs": ["Left", "Right"]},
        "Left": {"type": "or", "inputs": ["A", "C"]},
        "Right": {"type": "or", "inputs": ["B", "C"]},
    }
    return tree_of("Top", gates, dict.fromkeys("ABC", 0.1))
