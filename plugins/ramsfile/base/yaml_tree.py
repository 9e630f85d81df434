"""YAML as a tree of text with positions.

Scalars stay text, because only the schema knows whether `1.10` is a version or a number.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from _ruamel_yaml import CParser
from ruamel.yaml import YAML, events
from ruamel.yaml.error import YAMLError

from ramsfile.base import limits

Mark = tuple[int, int]
"""A line and a column, both counted from 1."""

_NULLS = frozenset(("", "~", "null", "Null", "NULL"))
# Programs that write YAML add these. They change nothing, since the schema gives each value its type.
_HARMLESS_TAGS = frozenset(("!", "str", "int", "float", "bool", "timestamp", "map", "seq"))
_WHOLE = re.compile(r"[+-]?\d+(?:\.\d{3})*")
_COMMA_DIGIT = re.compile(r",\d")
_CUT_AT_HASH = re.compile(r" +#[^\s#]| # \d")


class Positioned:
    """Where the entries of a collection stand."""

    marks: dict[Any, Mark]
    cuts: dict[Any, str] | None = None
    """Entries that end at a "#" or a "," which may have been meant as part of them."""
    flow = False


class Map(dict[str, Any], Positioned):
    def __init__(self) -> None:
        self.marks = {}


class Seq(list[Any], Positioned):
    def __init__(self) -> None:
        self.marks = {}


class YamlError(Exception):
    """`cause` is a message key of the rule `invalid-yaml`, or of `limit-exceeded`."""

    def __init__(self, cause: str, mark: Mark, detail: str = "", start: Mark | None = None) -> None:
        super().__init__(cause)
        self.cause, self.mark, self.detail, self.start = cause, mark, detail, start or mark


@dataclass(frozen=True)
class Duplicate:
    key: str
    first: Mark
    second: Mark


def parse_yaml(text: str, first_line: int = 1, duplicates: list[Duplicate] | None = None) -> Any:
    """The value in `text`, as `Map`, `Seq`, `str` and `None`. Repeated keys are added to `duplicates`."""
    try:
        builder = _Builder(text, first_line)
        root = builder.document(quick_events(text))
    except YAMLError:
        # The C parser rejects some valid YAML, such as a bare address in a flow list.
        builder = _Builder(text, first_line)
        try:
            root = builder.document(plain_events(text))
        except (YAMLError, ValueError, OverflowError, AssertionError) as error:
            raise _syntax_error(error, first_line) from None
    if duplicates is not None:
        duplicates += builder.duplicates
    return root


def quick_events(text: str) -> Iterator[Any]:
    return iter(CParser(text).get_event, None)


def plain_events(text: str) -> Iterable[Any]:
    parsed: Iterable[Any] = YAML(typ="safe", pure=True).parse(text)
    return parsed


def _syntax_error(error: Exception, first_line: int) -> YamlError:
    problem, context = (getattr(error, name, None) for name in ("problem_mark", "context_mark"))
    marks = [(mark.line + first_line, mark.column + 1) for mark in (problem, context) if mark] or [(first_line, 1)]
    return YamlError("syntax", marks[0], getattr(error, "problem", None) or str(error), marks[-1])


class _Builder:
    def __init__(self, text: str, first_line: int) -> None:
        self.lines = text.split("\n")
        self.has_hash = "#" in text
        self.first_line = first_line
        self.anchors: dict[str, tuple[Any, int]] = {}
        self.values = 0
        self.duplicates: list[Duplicate] = []

    def document(self, stream: Iterable[Any]) -> Any:
        self.events = iter(stream)
        roots: list[Any] = []
        for event in self.events:
            if isinstance(event, events.NodeEvent):
                if roots:
                    raise YamlError("second-document", self.mark(event))
                roots.append(self.node(event, 0))
        return roots[0] if roots else None

    def mark(self, event: Any) -> Mark:
        start = event.start_mark
        return start.line + self.first_line, start.column + 1

    def node(self, event: Any, depth: int) -> Any:
        kind = type(event)
        before = self.values
        self.values += 1
        value: Any
        if kind is events.ScalarEvent:
            value = None if not event.style and event.value in _NULLS else event.value
            # A long text counts for more, so that aliases cannot multiply it without bound.
            self.values += len(event.value) >> 6
        elif kind is events.AliasEvent:
            if event.anchor not in self.anchors:
                raise YamlError("alias", self.mark(event), event.anchor)
            value, size = self.anchors[event.anchor]
            self.values += size
        elif depth >= limits.NESTING:
            raise YamlError("nesting", self.mark(event))
        elif kind is events.MappingStartEvent:
            value = self.mapping(bool(event.flow_style), depth + 1)
        else:
            value = self.sequence(bool(event.flow_style), depth + 1)
        if self.values > limits.YAML_VALUES:
            raise YamlError("values", self.mark(event))
        if kind is not events.AliasEvent:
            if event.anchor:
                self.anchors[event.anchor] = value, self.values - before
            if event.ctag is not None and str(event.tag).removeprefix("tag:yaml.org,2002:") not in _HARMLESS_TAGS:
                raise YamlError("tag", self.mark(event), str(event.tag))
        return value

    def mapping(self, flow: bool, depth: int) -> Map:
        result = Map()
        result.flow = flow
        merged = []
        for key_event in self.events:
            if type(key_event) is events.MappingEndEvent:
                break
            start = key_event.start_mark
            mark = start.line + self.first_line, start.column + 1
            if type(key_event) is not events.ScalarEvent:
                raise YamlError("key", mark)
            key, value_event = key_event.value, next(self.events)
            value = self.node(value_event, depth)
            if key == "<<":
                merged += [(part, mark) for part in (value if isinstance(value, Seq) else [value])]
            elif key in result:
                self.duplicates.append(Duplicate(key, result.marks[key], mark))
            else:
                result[key], result.marks[key] = value, mark
                if flow or self.has_hash:
                    self.note_cuts(result, key, value_event)
        for part, mark in merged:
            if not isinstance(part, Map):
                raise YamlError("key", mark)
            for key in part:
                if key not in result:
                    result[key], result.marks[key] = part[key], part.marks[key]
        return result

    def sequence(self, flow: bool, depth: int) -> Seq:
        result = Seq()
        result.flow = flow
        for event in self.events:
            if type(event) is events.SequenceEndEvent:
                break
            result.marks[len(result)] = self.mark(event)
            result.append(self.node(event, depth))
            if flow or self.has_hash:
                self.note_cuts(result, len(result) - 1, event)
        return result

    def note_cuts(self, parent: Positioned, key: str | int, event: Any) -> None:
        if type(event) is not events.ScalarEvent or event.style or event.end_mark.line >= len(self.lines):
            return
        line, end = self.lines[event.end_mark.line], event.end_mark.column
        at_comma = parent.flow and _COMMA_DIGIT.match(line, end) and _WHOLE.fullmatch(event.value)
        if at_comma or (event.value and _CUT_AT_HASH.match(line, end)):
            parent.cuts = parent.cuts or {}
            parent.cuts[key] = "," if at_comma else "#"
