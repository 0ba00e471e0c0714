"""Elements into XML text that is well formed whatever they hold."""

import re
from collections.abc import Iterator
from xml.sax.saxutils import escape

from faulttrees.formats.xml import Element

COMMENT = "!--"
_NOT_IN_XML = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


def element(tag: str, /, *children: Element, **attributes: str) -> Element:
    named = {name.replace("_", "-"): value for name, value in attributes.items()}
    return Element(tag, named, "", 0, list(children))


def text_element(tag: str, text: str) -> Element:
    return Element(tag, {}, "", 0, text=text)


def one_line(text: str) -> str:
    """Return the text as any XML reader will give it back."""
    return " ".join(_NOT_IN_XML.sub("\ufffd", text).split())


def write_xml(root: Element) -> bytes:
    return "\n".join(['<?xml version="1.0" encoding="UTF-8"?>', *_lines(root, ""), ""]).encode()


def _lines(node: Element, indent: str) -> Iterator[str]:
    if node.tag == COMMENT:
        yield f"{indent}<!-- {re.sub('-(?=-)', '- ', one_line(node.text))} -->"
        return
    attributes = "".join(f" {name}={_quoted(value)}" for name, value in node.attributes.items())
    if node.children:
        yield f"{indent}<{node.tag}{attributes}>"
        for child in node.children:
            yield from _lines(child, indent + "  ")
        yield f"{indent}</{node.tag}>"
    elif node.text:
        yield f"{indent}<{node.tag}{attributes}>{escape(one_line(node.text))}</{node.tag}>"
    else:
        yield f"{indent}<{node.tag}{attributes}/>"


def _quoted(value: str) -> str:
    text = escape(_NOT_IN_XML.sub("\ufffd", value))
    return "'" + text.replace("'", "&apos;") + "'" if '"' in text else f'"{text}"'
