"""XML into elements that know their line. Entities and outside references are refused."""

import re
from dataclasses import dataclass, field
from xml.parsers import expat

from analyses.kinds.errors import InputError, Problem
from analyses.kinds.text import decode_text

_DECLARED_ENCODING = re.compile(rb"\s*<\?xml[^>]*?encoding\s*=\s*[\"']([\w.-]+)")
_DECLARATION = re.compile(r"\s*<\?xml\s[^>]*\?>")
_LINE_BREAK = re.compile(r"\r\n?|\n")


@dataclass(slots=True, eq=False)
class Element:
    tag: str
    attributes: dict[str, str]
    file: str
    line: int
    children: list["Element"] = field(default_factory=list)
    text: str = ""

    def problem(self, message: str) -> Problem:
        return Problem(message, self.file, self.line)

    def place_seen_from(self, other: "Element") -> str:
        return f"line {self.line}" + (f" of {self.file}" if self.file != other.file else "")

    def error(self, message: str) -> InputError:
        return InputError(self.problem(message))


def parse_xml(content: bytes, file: str) -> tuple[Element, list[Problem]]:
    """Return the root element and any warnings."""
    declared = _DECLARED_ENCODING.match(content)
    decoded = decode_text(content, file, declared[1].decode() if declared else None)
    text = decoded.text
    if not text.strip():
        raise InputError(Problem("the file is empty", file, 1))
    # The declaration has served, and expat would refuse blank lines above it.
    if declaration := _DECLARATION.match(text):
        text = "\n" * len(_LINE_BREAK.findall(declaration[0])) + text[declaration.end() :]
    return _TreeBuilder(file).parse(text), [decoded.warning] if decoded.warning else []


class _TreeBuilder:
    def __init__(self, file: str) -> None:
        self.file = file
        self.open = [Element("", {}, file, 0)]
        self.parser = expat.ParserCreate()
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.CharacterDataHandler = self._add_text
        self.parser.StartDoctypeDeclHandler = self._check_doctype

    def parse(self, text: str) -> Element:
        try:
            self.parser.Parse(text.encode(errors="surrogatepass"), True)
        except expat.ExpatError as error:
            cause = expat.ErrorString(error.code)
            if len(self.open) > 1 and cause in ("mismatched tag", "no element found"):
                cause = f"<{self.open[-1].tag}> from line {self.open[-1].line} is not closed"
            message = f"malformed XML at column {error.offset + 1}: {cause}"
            raise InputError(Problem(message, self.file, error.lineno)) from None
        return self.open[0].children[0]

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        element = Element(tag, attributes, self.file, self.parser.CurrentLineNumber)
        self.open[-1].children.append(element)
        self.open.append(element)

    def _end(self, _tag: str) -> None:
        self.open.pop()

    def _add_text(self, text: str) -> None:
        element = self.open[-1]
        if element.text or not text.isspace():
            element.text += text

    def _check_doctype(
        self, _name: str, system_id: str | None, _public_id: str | None, has_declarations: bool
    ) -> None:
        if has_declarations or system_id:
            cause = "declare entities or defaults" if has_declarations else "refer to another file"
            message = f"the DOCTYPE may not {cause}; remove it"
            raise InputError(Problem(message, self.file, self.parser.CurrentLineNumber))
