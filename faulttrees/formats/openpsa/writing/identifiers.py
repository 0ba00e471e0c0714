"""Names as the format allows them: no spaces, no dots, and hyphens only between words."""

import re
from collections.abc import Iterable

from faulttrees.model.wording import MAX_NAME_LENGTH

# Of the letters in XML 1.0: Latin, Greek, Cyrillic and Chinese.
_LETTERS = (
    "A-Za-z_\xc0-\xd6\xd8-\xf6\xf8-\u0131\u0391-\u03a1\u03a3-\u03ce\u0410-\u044f\u4e00-\u9fa5"
)
_WORD = re.compile(f"[{_LETTERS}0-9]+")
_IDENTIFIER = re.compile(f"(?![0-9]){_WORD.pattern}(-{_WORD.pattern})*")
_LONGEST_STEM = MAX_NAME_LENGTH // 2 - 10


def is_identifier(name: str) -> bool:
    # A fault tree's name must leave room for the dot of a path.
    return len(name) < MAX_NAME_LENGTH and bool(_IDENTIFIER.fullmatch(name))


class Identifiers:
    """Hands out identifiers that differ. Those of the given names that are allowed are kept."""

    def __init__(self, names: Iterable[str] = ()) -> None:
        names = list(names)
        self._taken = set(filter(is_identifier, names))
        self._last_number: dict[str, int] = {}
        self.replacements = {name: self.new(name) for name in names if not is_identifier(name)}

    def new(self, name: str) -> str:
        stem = name if is_identifier(name) else "_".join(_WORD.findall(name))
        stem = stem[:_LONGEST_STEM].rstrip("-")
        found = stem = stem if is_identifier(stem) else f"_{stem}"
        while found in self._taken:
            self._last_number[stem] = self._last_number.get(stem, 1) + 1
            found = f"{stem}_{self._last_number[stem]}"
        self._taken.add(found)
        return found

    def reserve(self, names: Iterable[str]) -> None:
        self._taken.update(names)
