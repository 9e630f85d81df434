"""Reads the plain YAML that most documents are written in, several times as fast as a full parser does.

That is: mappings, lists and a few anchors, with each scalar on one line. It gives up at all else, and at each mistake.
"""

import re
from typing import Any

from ramsfile.base import limits
from ramsfile.base.yaml_values import NULLS, Map, Seq

_KEY = r"""(?:(\w[\w.-]{0,99}+)|"([\w .+/-]{1,99}+)"):"""
_QUOTED = r""""([^"\\\n]*+)"|'([^'\n]*+)'"""
_FIRST = r"""(?:[^-?:,\[\]{}#&*!|>'"%@`\s]|-\d)"""
_LINE = re.compile(rf"( *+)(- ++)?(?:{_KEY}(?: ++|$))?(.*)")
_BLOCK_SCALAR = re.compile(rf"(?:{_QUOTED}|({_FIRST}(?:[^:# ]++|:(?=[^ ])| ++(?=[^#]))*+)) *")
_FLOW_KEY = re.compile(rf"{_KEY} ++")
_FLOW_SCALAR = re.compile(rf"{_QUOTED}|({_FIRST}[^,\[\]{{}}:#?]*+)")
_AFTER_ENTRY = re.compile(r" *+(?:(,)(?: ++|$))?")
_ANCHOR = re.compile(r"([&*])(\w++)(?: ++|$)", re.ASCII)
_CLOSING = {"{": "}", "[": "]"}


class _NotPlainError(Exception):
    pass


def read_plain(text: str, first_line: int) -> Map | None:
    """None unless the text is one mapping in plain YAML."""
    # A value takes at least one character, so a text this short cannot have too many.
    if len(text) > limits.YAML_VALUES or not text.replace("\n", "").isprintable():
        return None
    try:
        return _Reader(text, first_line).document()
    except _NotPlainError:
        return None


class _Reader:
    def __init__(self, text: str, first_line: int) -> None:
        self._lines = text.split("\n")
        self._first_line = first_line
        self._index = -1
        self._indent = 0
        """Of the present line, or of what follows a dash that has been taken. After the last line it is -1."""
        self._dash = ""
        self._key: str | None = None
        self._rest = ""
        self._anchors: dict[str, Any] = {}
        self._most_values = len(text)

    def document(self) -> Map:
        self._next_line()
        result = self._mapping(depth=1)
        if self._indent >= 0:
            raise _NotPlainError
        return result

    def _next_line(self) -> None:
        """Go past empty lines and comments."""
        while self._index + 1 < len(self._lines):
            self._index += 1
            match = _LINE.match(self._lines[self._index])
            assert match
            spaces, self._dash, bare_key, quoted_key, self._rest = match.groups()
            self._key = bare_key or quoted_key
            if self._key or self._dash or self._rest[:1] not in ("", "#"):
                self._indent = len(spaces)
                return
        self._indent = -1

    def _mapping(self, depth: int) -> Map:
        result = Map()
        indent = self._indent
        if indent < 0 or depth > limits.NESTING:
            raise _NotPlainError
        while self._indent == indent:
            key = self._key
            if key is None or self._dash or key in result:
                raise _NotPlainError
            result.marks[key] = self._index + self._first_line, indent + 1
            result[key] = self._value(indent, depth)
        if self._indent > indent:
            raise _NotPlainError
        return result

    def _list(self, depth: int) -> Seq:
        result = Seq()
        indent = self._indent
        if depth > limits.NESTING:
            raise _NotPlainError
        while self._indent == indent and self._dash:
            self._indent += len(self._dash)
            self._dash = ""
            result.marks[len(result)] = self._index + self._first_line, self._indent + 1
            if self._key:
                result.append(self._mapping(depth + 1))
            else:
                result.append(self._value_on_the_line(indent, depth))
        if self._indent > indent:
            raise _NotPlainError
        return result

    def _value(self, indent: int, depth: int) -> Any:
        if not self._rest:
            return self._value_below(indent, depth)
        if self._rest[0] in "&*":
            return self._anchor_or_alias(indent, depth)
        return self._value_on_the_line(indent, depth)

    def _anchor_or_alias(self, indent: int, depth: int) -> Any:
        match = _ANCHOR.match(self._rest)
        if match is None:
            raise _NotPlainError
        sign, name = match.groups()
        self._rest = self._rest[match.end() :]
        if sign == "*":
            return self._alias(name)
        if name in self._anchors or self._rest.startswith(("&", "*")):
            raise _NotPlainError
        self._anchors[name] = None  # so that it cannot be used, or given again, inside its own value
        self._anchors[name] = self._value(indent, depth)
        return self._anchors[name]

    def _alias(self, name: str) -> Any:
        self._most_values *= 2  # an alias repeats at most all that came before it
        if self._rest or self._anchors.get(name) is None or self._most_values > limits.YAML_VALUES:
            raise _NotPlainError
        self._next_line()
        return self._anchors[name]

    def _value_below(self, indent: int, depth: int) -> Map | Seq | None:
        self._next_line()
        if self._dash and self._indent >= indent:
            return self._list(depth + 1)
        if self._indent > indent:
            return self._mapping(depth + 1)
        return None

    def _value_on_the_line(self, indent: int, depth: int) -> Any:
        value: Any
        if self._rest[:1] in _CLOSING:
            start = len(self._lines[self._index]) - len(self._rest)
            value, end = self._flow(start, indent, depth + 1)
            if self._lines[self._index][end:].strip(" "):
                raise _NotPlainError
        else:
            value = _scalar(_BLOCK_SCALAR.fullmatch(self._rest))
        self._next_line()
        return value

    def _flow(self, start: int, indent: int, depth: int) -> tuple[Map | Seq, int]:
        """What stands in braces or brackets, and the column after it. It may go on in the next line after a comma."""
        if depth > limits.NESTING:
            raise _NotPlainError
        opening = self._lines[self._index][start]
        result = Map() if opening == "{" else Seq()
        result.flow = True
        column = start + 1
        has_more = not self._lines[self._index].startswith(_CLOSING[opening], column)
        while has_more:
            column = self._flow_entry(result, column, indent, depth)
            line = self._lines[self._index]
            after = _AFTER_ENTRY.match(line, column)
            assert after
            has_more = after[1] is not None
            column = after.end()
            if has_more and column == len(line):
                column = self._continue_flow(indent)
        if not self._lines[self._index].startswith(_CLOSING[opening], column):
            raise _NotPlainError
        return result, column + 1

    def _flow_entry(self, parent: Map | Seq, column: int, indent: int, depth: int) -> int:
        line = self._lines[self._index]
        mark = self._index + self._first_line, column + 1
        key: str | int = len(parent)
        if isinstance(parent, Map):
            match = _FLOW_KEY.match(line, column)
            if match is None or (key := match[1] or match[2]) in parent:
                raise _NotPlainError
            column = match.end()
        value: Any
        if line[column : column + 1] in _CLOSING:
            value, column = self._flow(column, indent, depth + 1)
        else:
            match = _FLOW_SCALAR.match(line, column)
            value = _scalar(match)
            column = match.end() if match else column
        parent.marks[key] = mark
        if isinstance(parent, Map):
            parent[str(key)] = value
        else:
            parent.append(value)
        return column

    def _continue_flow(self, indent: int) -> int:
        self._index += 1
        line = "".join(self._lines[self._index : self._index + 1])
        column = len(line) - len(line.lstrip(" "))
        if column <= indent:
            raise _NotPlainError
        return column


def _scalar(match: re.Match[str] | None) -> str | None:
    if match is None:
        raise _NotPlainError
    double_quoted, single_quoted, bare = match.groups()
    if bare is None:
        return double_quoted or single_quoted or ""
    bare = bare.rstrip(" ")
    if bare in NULLS:
        return None
    return bare
