"""What a row's hidden cell records, so that an import can tell who changed what since the export."""

import hashlib
import re
from collections.abc import Iterable
from functools import lru_cache

import msgspec

from ramsfile.outputs.spreadsheet import CELL_CHARACTERS

_STAMP = re.compile(r"(x[0-9a-f]{8})(\{.*\})?")


@lru_cache(maxsize=1024)
def mark_of(entry: str) -> str:
    """Stands for a cell's text, apart from its spaces and line ends."""
    words = " ".join(entry.split())
    return "x" + hashlib.sha256(words.encode("utf-8", "replace")).hexdigest()[:8]


def mark_of_all(entries: Iterable[str]) -> str:
    return mark_of("|".join(entries))


BLANK = mark_of("")


class Stamp(msgspec.Struct, frozen=True, omit_defaults=True):
    """The workbooks of version 0.1 have only the mark."""

    mark: str = ""
    row: tuple[str, ...] = ()
    """What the row was about. A row that was copied or renamed still tells where it came from."""
    plain: bool = False
    """Whether the cell shows Markdown as the plain text that it stands for."""
    marks: dict[str, str] | None = None
    """For an evidence item, of each filled cell. For a TUB's title, of each filled `code` row: those may be deleted."""

    def written(self) -> str:
        text = self.mark + msgspec.json.encode(msgspec.structs.replace(self, mark="")).decode()
        if len(text) > CELL_CHARACTERS and self.marks:
            return msgspec.structs.replace(self, marks=None).written()
        return text


def read_stamp(text: str) -> Stamp | None:
    """None for a row that the user has added."""
    match = _STAMP.fullmatch(text)
    if match is None:
        return None
    try:
        details = msgspec.json.decode(match[2] or "{}", type=Stamp)
    except msgspec.DecodeError:
        return Stamp(match[1])
    return msgspec.structs.replace(details, mark=match[1])
