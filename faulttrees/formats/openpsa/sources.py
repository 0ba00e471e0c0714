"""The files of a model, and which of them an XInclude may reach."""

import os
import posixpath
from collections.abc import Iterable, Mapping
from pathlib import Path
from urllib.parse import unquote

from analyses.kinds.text import read_file
from faulttrees.formats.archives import Unpacker
from faulttrees.formats.xml import Element

_MODEL_SUFFIXES = (".xml", ".opsa")


class Sources:
    """Files by name. An include reaches only these."""

    def __init__(self, files: Mapping[str, bytes]) -> None:
        unpacker = Unpacker(_MODEL_SUFFIXES)
        unpacker.add(files)
        self.files, self.warnings = unpacker.files, unpacker.warnings
        self._by_path = {posixpath.normpath(name): name for name in self.files}

    def locate(self, include: Element, href: str) -> str:
        """Return the name under which `files` has what the include refers to."""
        path = unquote(href).replace("\\", "/")
        if ":" in path or path.startswith("/") or "\0" in path:
            raise include.error(f"'{href}' cannot be included: only a relative path can")
        return self._find(include, path)

    def _find(self, include: Element, path: str) -> str:
        wanted = posixpath.normpath(posixpath.join(posixpath.dirname(include.file), path))
        if wanted not in self._by_path:
            hint = "; a zip archive keeps their folders" if "/" in path else ""
            raise include.error(f"the included '{path}' is not among the files given{hint}")
        return self._by_path[wanted]


class DiskSources(Sources):
    """An include also reaches what lies in or below the folder of the file that was named."""

    def __init__(self, paths: Iterable[str | Path]) -> None:
        self._by_real_path: dict[str, str] = {}
        for path in paths:
            self._by_real_path.setdefault(os.path.realpath(path), str(path))
        names = self._by_real_path.values()
        self._folder_of = {name: os.path.realpath(Path(name).parent) for name in names}
        super().__init__({name: read_file(name) for name in names})

    def _find(self, include: Element, path: str) -> str:
        folder = self._folder_of.get(include.file)
        if folder is None:
            return super()._find(include, path)
        name = str(Path(include.file).parent / path)
        real = os.path.realpath(name)
        if self._by_real_path.get(real) in self.files:
            return self._by_real_path[real]
        if not Path(real).is_relative_to(folder):
            raise include.error(f"the included '{path}' lies outside the folder of the model")
        if not os.path.isfile(real):  # noqa: PTH113  # unlike Path, it takes a name that is too long
            raise include.error(f"the included '{path}' is not a file")
        self.files[name] = read_file(name)
        self._by_real_path[real], self._folder_of[name] = name, folder
        return name
