"""What reading YAML gives: collections that know where their entries stand, or an error."""

from typing import Any, NamedTuple

Mark = tuple[int, int]
"""A line and a column, both counted from 1."""

NULLS = frozenset(("", "~", "null", "Null", "NULL"))


class Positioned:
    """Where the entries of a collection stand."""

    marks: dict[Any, Mark]
    cuts: dict[Any, str] | None = None
    """Entries that end at a "#" or a "," which may have been meant as part of them."""
    flow = False
    """Whether the collection is written in braces or brackets."""


class Map(dict[str, Any], Positioned):
    def __init__(self) -> None:
        self.marks = {}


class Seq(list[Any], Positioned):
    def __init__(self) -> None:
        self.marks = {}


class YamlError(Exception):
    """YAML that is refused. `key` and `values` are those of the problem that says why."""

    def __init__(self, key: str, mark: Mark, **values: object) -> None:
        super().__init__(key)
        self.key = key
        self.mark = mark
        self.values = values


class YamlSyntaxError(YamlError):
    """The parser gave up at `mark`, in a construct that began on `start_line`."""

    def __init__(self, mark: Mark, start_line: int, detail: str) -> None:
        super().__init__("invalid-yaml.syntax", mark, detail=detail, start=str(start_line))
        self.start_line = start_line


class Duplicate(NamedTuple):
    key: str
    first: Mark
    second: Mark
