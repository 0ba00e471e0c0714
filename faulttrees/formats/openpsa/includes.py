"""XInclude: each included file takes the place of the first element that includes it."""

import re
from collections.abc import Iterator

from analyses.kinds.errors import Problem
from faulttrees.formats.openpsa import elements
from faulttrees.formats.openpsa.sources import Sources
from faulttrees.formats.xml import Element, parse_xml
from faulttrees.model.graph import CycleError, inputs_first

ROOT_TAGS = ("opsa-mef", "open-psa")
_GLOBAL_PLACES = (*ROOT_TAGS, "model-data")
_ALL_CHILDREN = re.compile(r"xpointer\(/([\w*-]+)/\*\)")


def parse_documents(sources: Sources, warnings: list[Problem]) -> list[Element]:
    """Return the root of each file that no other includes."""
    roots: dict[str, Element] = {}
    targets: dict[Element, str] = {}
    pending = list(sources.files)
    for name in pending:
        if name not in roots:
            roots[name], found = parse_xml(sources.files[name], name)
            warnings += found
            for include in _includes_in(roots[name]):
                targets[include] = sources.locate(include, elements.required(include, "href"))
                pending.append(targets[include])
    included = set(targets.values())
    outermost = [root for name, root in roots.items() if name not in included]
    if targets:
        _refuse_cycles(targets)
        _splice(outermost, {include: roots[name] for include, name in targets.items()}, warnings)
    return outermost


def _includes_in(root: Element) -> Iterator[Element]:
    pending = root.children[::-1]
    while pending:
        node = pending.pop()
        if node.tag.endswith(":include") or node.tag == "include":
            elements.expect(node, "href", "xpointer", "parse", children=False)
            if node.attributes.get("parse", "xml") != "xml":
                raise node.error("only XML can be included")
            yield node
        pending += node.children[::-1]


def _refuse_cycles(targets: dict[Element, str]) -> None:
    included_by: dict[str, list[str]] = {}
    for include, name in targets.items():
        included_by.setdefault(include.file, []).append(name)
    try:
        inputs_first(included_by, included_by)
    except CycleError as cycle:
        closing = next(each for each in targets if [each.file, targets[each]] == cycle.path[-2:])
        raise closing.error(f"the includes form a {cycle}") from None


def _splice(roots: list[Element], targets: dict[Element, Element], warnings: list[Problem]) -> None:
    # For each file included, whether it went where its definitions are public and global.
    spliced: dict[Element, bool] = {}
    parents = list(roots)
    for parent in parents:
        pending, parent.children = parent.children[::-1], []
        while pending:
            child = pending.pop()
            if child not in targets:
                parent.children.append(child)
            elif targets[child] in spliced:
                if not (spliced[targets[child]] and parent.tag in _GLOBAL_PLACES):
                    raise child.error(
                        f"{targets[child].file} is included a second time. That is supported "
                        "only directly in <opsa-mef> or <model-data>; write its contents out here"
                    )
                message = f"{targets[child].file} is included already, and counts only once"
                warnings.append(child.problem(message))
            else:
                spliced[targets[child]] = parent.tag in _GLOBAL_PLACES
                pending += _selected(child, targets[child])[::-1]
        parents += parent.children


def _selected(include: Element, root: Element) -> list[Element]:
    pointer = "".join(include.attributes.get("xpointer", "").split())
    if not pointer and root.tag not in ROOT_TAGS:
        return [root]
    path = _ALL_CHILDREN.fullmatch(pointer)
    if pointer and not (path and path[1] in (root.tag, "*")):
        raise include.error(
            f'xpointer="{pointer}" is not supported; for this file write xpointer(/{root.tag}/*)'
        )
    elements.expect(root, "name")
    return root.children
