"""The one place where the bytes of a user's file become text."""

import codecs
from dataclasses import dataclass
from pathlib import Path

from analyses.kinds.errors import InputError, Problem

# UTF-32 comes first, as its little-endian mark begins like that of UTF-16.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


@dataclass(frozen=True)
class DecodedText:
    text: str
    # Set where the encoding had to be guessed.
    warning: Problem | None = None


def read_file(file: str) -> bytes:
    try:
        return Path(file).read_bytes()
    except OSError as error:
        raise InputError(Problem(f"cannot be read: {error.strerror}", file)) from None


def decode_text(content: bytes, file: str, declared: str | None = None) -> DecodedText:
    """Decode by what the bytes show, then by what the file declares, then as Windows-1252.

    The bytes rank first because editors save in a new encoding and leave the declaration.
    """
    marked = _marked_encoding(content)
    try:
        text = content.decode(marked or "utf-8")
    except UnicodeDecodeError as error:
        if marked:
            raise _undecodable(content, file, error) from None
        return _decode_legacy(content, file, declared, _line_at(content, error.start))
    return DecodedText(text.lstrip("\ufeff"))


def _marked_encoding(content: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return encoding
    if content[1:4:2] == b"\0\0":
        return "utf-16-le"
    if content[0:3:2] == b"\0\0":
        return "utf-16-be"
    return None


def _decode_legacy(content: bytes, file: str, declared: str | None, line: int) -> DecodedText:
    warning = None
    if declared is None or declared.lower().startswith("utf"):
        declared = "windows-1252"
        warning = Problem(
            "the file is not UTF-8, so it was read as Windows-1252; check accented letters",
            file,
            line,
        )
    try:
        return DecodedText(content.decode(declared), warning)
    except UnicodeDecodeError as error:
        raise _undecodable(content, file, error) from None
    except (LookupError, UnicodeError):
        raise InputError(Problem(f"unknown encoding '{declared}'", file, 1)) from None


def _undecodable(content: bytes, file: str, error: UnicodeDecodeError) -> InputError:
    message = f"this is not valid {error.encoding} text; save the file as UTF-8"
    return InputError(Problem(message, file, _line_at(content, error.start)))


def _line_at(content: bytes, offset: int) -> int:
    return content.count(b"\n", 0, offset) + 1
