"""Strict access to Open-PSA elements: what is not understood is refused, never skipped."""

import re
from dataclasses import dataclass
from decimal import Decimal

from analyses.kinds.errors import InputError
from faulttrees.formats.xml import Element
from faulttrees.model.wording import Attribute

_DECIMAL = re.compile(r"[-+]?(\d+(\.\d*)?|\.\d+)([eE][-+]?\d{1,4})?", re.ASCII)
_BOOLEANS = {"true": True, "1": True, "false": False, "0": False}


def unsupported(element: Element, expected: str) -> InputError:
    return element.error(f"<{element.tag}> is not supported here; expected {expected}")


def expect(element: Element, *attributes: str, children: bool = True) -> None:
    """Refuse other attributes than those named, stray text and, if asked, child elements."""
    for name in element.attributes:
        if name not in attributes and not name.startswith(("xmlns", "xsi:", "xml:")):
            raise element.error(f"the attribute '{name}' of <{element.tag}> is not supported")
    if element.text:
        text = " ".join(element.text.split())[:40]
        raise element.error(f"<{element.tag}> holds the stray text '{text}'")
    if element.children and not children:
        raise unsupported(element.children[0], f"nothing inside <{element.tag}>")


def required(element: Element, attribute: str) -> str:
    value = element.attributes.get(attribute, "").strip()
    if not value:
        raise element.error(f"<{element.tag}> needs the attribute '{attribute}'")
    return value


def number(element: Element, attribute: str) -> float:
    text = required(element, attribute)
    if not _DECIMAL.fullmatch(text):
        hint = "; write it with a decimal point" if "," in text else ""
        raise element.error(f'{attribute}="{text}" in <{element.tag}> is not a number{hint}')
    value = float(text)
    if value in (float("inf"), float("-inf")) or (value == 0 and Decimal(text) != 0):
        raise element.error(f"{text} is outside the range of numbers, 1e-308 to 1e308")
    return value


def whole_number(element: Element, attribute: str) -> int:
    value = number(element, attribute)
    if not value.is_integer():
        raise element.error(f'{attribute}="{value}" in <{element.tag}> is not a whole number')
    return int(value)


def boolean(element: Element) -> bool:
    expect(element, "value", children=False)
    text = required(element, "value")
    if text.lower() not in _BOOLEANS:
        raise element.error(f'value="{text}" in <{element.tag}> is neither true nor false')
    return _BOOLEANS[text.lower()]


@dataclass(frozen=True)
class Contents:
    """The children of a definition, its wording set apart."""

    description: str
    attributes: tuple[Attribute, ...]
    body: list[Element]


def contents(element: Element) -> Contents:
    words: list[str] = []
    attributes: list[Attribute] = []
    body = []
    for child in element.children:
        if child.tag == "label":
            if child.children:
                raise unsupported(child.children[0], "plain text in a <label>")
            words += child.text.split()
        elif child.tag == "attributes":
            expect(child)
            attributes += map(_attribute, child.children)
        else:
            body.append(child)
    return Contents(" ".join(words), tuple(attributes), body)


def _attribute(element: Element) -> Attribute:
    if element.tag != "attribute":
        raise unsupported(element, "<attribute>")
    expect(element, "name", "value", "type", children=False)
    return Attribute(
        name=required(element, "name"),
        value=element.attributes.get("value", ""),
        type=element.attributes.get("type", ""),
    )
