"""Our names as names that Open-PSA allows."""

import re
import unicodedata
from collections.abc import Sequence


class Names:
    """Gives each of our names an XML name with no dot and no run of hyphens, which no other name has."""

    def __init__(self, used: Sequence[str]) -> None:
        self._given: dict[str, str] = {}
        self._taken: set[str] = set()
        # Names with no dot come first, so that they stay as the user wrote them.
        for name in sorted(used, key=lambda name: "." in name):
            self.of(name)

    def of(self, ours: str) -> str:
        if ours not in self._given:
            name = self._first_free(_xml_name(ours))
            self._taken.add(name.casefold())
            self._given[ours] = name
        return self._given[ours]

    def _first_free(self, wanted: str) -> str:
        if wanted.casefold() not in self._taken:
            return wanted
        name = f"{wanted}-{len(self._taken)}"
        while name.casefold() in self._taken:
            name += "_"
        return name


def _xml_name(text: str) -> str:
    in_ascii = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
    name = re.sub(r"[^A-Za-z0-9_]+", "-", in_ascii).strip("-")
    if re.match(r"[A-Za-z_]", name):
        return name
    return f"_{name}"
