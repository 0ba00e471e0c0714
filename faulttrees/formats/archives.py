"""Zip archives, unpacked in memory and within bounds."""

import io
import posixpath
import struct
import zipfile
import zlib
from collections.abc import Mapping

from analyses.kinds.control import MEGABYTE
from analyses.kinds.errors import InputError, Problem

MOST_MEMBERS = 1000
MOST_UNPACKED_MB = 64
_SIGNATURES = (b"PK\x03\x04", b"PK\x05\x06")
_SYSTEM_CLUTTER = {"__macosx", ".ds_store", "thumbs.db", "desktop.ini", ".git", ".svn"}
_SKIPPED_NAMED = 20
# Python unpacks the others in one piece, however large that turns out.
_BOUNDED_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, struct.error, EOFError),
    *(NotImplementedError, ValueError, OverflowError),
)


class Unpacker:
    """Its bounds hold for all archives together."""

    def __init__(self, suffixes: tuple[str, ...]) -> None:
        self.suffixes = suffixes
        self.files: dict[str, bytes] = {}
        self.warnings: list[Problem] = []
        self._bytes_left = MOST_UNPACKED_MB * MEGABYTE
        self._members_left = MOST_MEMBERS

    def add(self, files: Mapping[str, bytes]) -> None:
        """Take in files. An archive gives way to its members, named like `model.zip/a.xml`."""
        for name, content in files.items():
            if not content.startswith(_SIGNATURES):
                self._keep(name, content)
                continue
            try:
                with zipfile.ZipFile(io.BytesIO(content)) as archive:
                    self._unpack(name, archive)
            except _DAMAGE as error:
                raise InputError(Problem(f"the zip archive is damaged: {error}", name)) from None

    def _keep(self, name: str, content: bytes) -> None:
        if name in self.files:
            raise InputError(Problem("two files have this name", name))
        self.files[name] = content

    def _unpack(self, name: str, archive: zipfile.ZipFile) -> None:
        skipped, count_before = [], len(self.files)
        for member in archive.infolist():
            path = member.filename.replace("\\", "/")
            if path.endswith("/") or _is_clutter(path):
                continue
            if path.lower().endswith(self.suffixes):
                inside = f"{name}{posixpath.normpath('/' + path.lstrip('/'))}"
                self._keep(inside, self._read(inside, archive, member))
            else:
                skipped.append(path)
        wanted = " or ".join(self.suffixes)
        if len(self.files) == count_before:
            raise InputError(Problem(f"the zip archive holds no {wanted} file", name))
        if skipped:
            more = len(skipped) - _SKIPPED_NAMED
            listed = ", ".join(skipped[:_SKIPPED_NAMED]) + (f" and {more} more" if more > 0 else "")
            self.warnings.append(Problem(f"skipped, as they are not {wanted}: {listed}", name))

    def _read(self, name: str, archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
        self._members_left -= 1
        self._bytes_left -= member.file_size
        if self._members_left < 0:
            fault = f"archives may hold {MOST_MEMBERS} model files in all"
        elif self._bytes_left < 0:
            fault = f"archives may unpack to {MOST_UNPACKED_MB} MB in all"
        elif member.flag_bits & 1:
            fault = "the file is encrypted; pack it without a password"
        elif member.compress_type not in _BOUNDED_METHODS:
            fault = "its compression is not supported; pack it with the usual one, Deflate"
        else:
            with archive.open(member) as stream:
                return stream.read(member.file_size + 1)
        raise InputError(Problem(fault, name))


def _is_clutter(path: str) -> bool:
    return any(part in _SYSTEM_CLUTTER or part.startswith("._") for part in path.lower().split("/"))
