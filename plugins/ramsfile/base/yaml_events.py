"""Reads any YAML, from the events of a full parser."""

import re
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from _ruamel_yaml import CParser
from ruamel.yaml import YAML
from ruamel.yaml.error import YAMLError
from ruamel.yaml.events import AliasEvent, MappingEndEvent, MappingStartEvent, NodeEvent, ScalarEvent, SequenceEndEvent

from ramsfile.base import limits
from ramsfile.base.yaml_values import NULLS, Duplicate, Map, Mark, Positioned, Seq, YamlError, YamlSyntaxError

_MERGE_KEY = "<<"
_STANDARD_TAG_PREFIX = "tag:yaml.org,2002:"
# Programs that write YAML add these. They change nothing, since the schema gives each value its type.
_HARMLESS_TAGS = frozenset(("!", "str", "int", "float", "bool", "timestamp", "map", "seq"))
# A long text counts as several values, so that aliases cannot multiply it without bound.
_CHARACTERS_PER_VALUE = 64
_WHOLE = re.compile(r"[+-]?\d+(?:\.\d{3})*")
_COMMA_DIGIT = re.compile(r",\d")
_CUT_AT_HASH = re.compile(r" +#[^\s#]| # \d")


def read_any(text: str, first_line: int, duplicates: list[Duplicate] | None) -> Any:
    try:
        builder = _Builder(text, first_line, quick_events(text))
        root = builder.document()
    except YAMLError:
        # The C parser rejects some valid YAML, such as a bare address in a flow list.
        try:
            builder = _Builder(text, first_line, plain_events(text))
            root = builder.document()
        except (YAMLError, ValueError, OverflowError, AssertionError) as error:
            raise _syntax_error(error, first_line) from None
    if duplicates is not None:
        duplicates.extend(builder.duplicates)
    return root


def quick_events(text: str) -> Iterator[Any]:
    """The events of the C parser."""
    return iter(CParser(text).get_event, None)


def plain_events(text: str) -> Iterable[Any]:
    """The events of the Python parser, which is slower but takes all valid YAML."""
    parsed: Iterable[Any] = YAML(typ="safe", pure=True).parse(text)
    return parsed


def _syntax_error(error: Exception, first_line: int) -> YamlSyntaxError:
    problem = getattr(error, "problem_mark", None)
    context = getattr(error, "context_mark", None)
    detail = getattr(error, "problem", None) or str(error)
    stop = problem or context
    start = context or problem
    if stop is None or start is None:
        return YamlSyntaxError((first_line, 1), first_line, detail)
    mark = stop.line + first_line, stop.column + 1
    return YamlSyntaxError(mark, start.line + first_line, detail)


class _Anchored(NamedTuple):
    value: Any
    size: int


class _Builder:
    """Builds the tree from a parser's events."""

    def __init__(self, text: str, first_line: int, events: Iterable[Any]) -> None:
        self.duplicates: list[Duplicate] = []
        self._lines = text.split("\n")
        self._has_hash = "#" in text
        self._first_line = first_line
        self._events = iter(events)
        self._anchors: dict[str, _Anchored] = {}
        self._size = 0
        """The number of values so far, with each alias counted at its full size."""

    def document(self) -> Any:
        """The value of the one document in the text; None if there is none."""
        root = None
        has_root = False
        for event in self._events:
            if not isinstance(event, NodeEvent):
                continue
            if has_root:
                raise YamlError("invalid-yaml.second-document", self._mark(event))
            root = self._node(event, 0)
            has_root = True
        return root

    def _mark(self, event: Any) -> Mark:
        start = event.start_mark
        return start.line + self._first_line, start.column + 1

    def _node(self, event: Any, depth: int) -> Any:
        size_before = self._size
        self._size += 1
        kind = type(event)
        if kind is ScalarEvent:
            value = self._scalar(event)
        elif kind is AliasEvent:
            value = self._alias(event)
        else:
            value = self._collection(event, depth + 1)
        if self._size > limits.YAML_VALUES:
            raise YamlError("limit-exceeded.values", self._mark(event), limit=limits.YAML_VALUES)
        if kind is AliasEvent:
            return value
        if event.anchor:
            self._anchors[event.anchor] = _Anchored(value, self._size - size_before)
        if event.ctag is not None:
            self._check_tag(event)
        return value

    def _scalar(self, event: Any) -> Any:
        text = event.value
        self._size += len(text) // _CHARACTERS_PER_VALUE
        if text in NULLS and not event.style:
            return None
        return text

    def _alias(self, event: Any) -> Any:
        anchored = self._anchors.get(event.anchor)
        if anchored is None:
            raise YamlError("invalid-yaml.alias", self._mark(event), detail=event.anchor)
        self._size += anchored.size
        return anchored.value

    def _check_tag(self, event: Any) -> None:
        tag = str(event.tag)
        if tag.removeprefix(_STANDARD_TAG_PREFIX) not in _HARMLESS_TAGS:
            raise YamlError("invalid-yaml.tag", self._mark(event), detail=tag)

    def _collection(self, event: Any, depth: int) -> Map | Seq:
        if depth > limits.NESTING:
            raise YamlError("limit-exceeded.nesting", self._mark(event), limit=limits.NESTING)
        if type(event) is MappingStartEvent:
            return self._mapping(bool(event.flow_style), depth)
        return self._sequence(bool(event.flow_style), depth)

    def _mapping(self, flow: bool, depth: int) -> Map:
        result = Map()
        result.flow = flow
        merges = []
        for key_event in self._events:
            if type(key_event) is MappingEndEvent:
                break
            mark = self._mark(key_event)
            if type(key_event) is not ScalarEvent:
                raise YamlError("invalid-yaml.key", mark)
            key = key_event.value
            value_event = next(self._events)
            value = self._node(value_event, depth)
            if key == _MERGE_KEY:
                merges.append((value, mark))
            elif key in result:
                self.duplicates.append(Duplicate(key, result.marks[key], mark))
            else:
                result[key] = value
                result.marks[key] = mark
                if flow or self._has_hash:
                    self._note_cut(result, key, value_event)
        for value, mark in merges:
            _merge(result, value, mark)
        return result

    def _sequence(self, flow: bool, depth: int) -> Seq:
        result = Seq()
        result.flow = flow
        for index, event in enumerate(self._events):
            if type(event) is SequenceEndEvent:
                break
            result.marks[index] = self._mark(event)
            result.append(self._node(event, depth))
            if flow or self._has_hash:
                self._note_cut(result, index, event)
        return result

    def _note_cut(self, parent: Positioned, key: str | int, event: Any) -> None:
        """Note a bare scalar that YAML ends sooner than its writer may think: `[0,5]` or `item #3`."""
        if type(event) is not ScalarEvent or event.style:
            return
        end = event.end_mark
        if end.line >= len(self._lines):
            return
        line = self._lines[end.line]
        if parent.flow and _COMMA_DIGIT.match(line, end.column) and _WHOLE.fullmatch(event.value):
            _add_cut(parent, key, ",")
        elif event.value and _CUT_AT_HASH.match(line, end.column):
            _add_cut(parent, key, "#")


def _add_cut(parent: Positioned, key: str | int, character: str) -> None:
    if parent.cuts is None:
        parent.cuts = {}
    parent.cuts[key] = character


def _merge(target: Map, merged: Any, mark: Mark) -> None:
    """Give `target` the entries that it lacks from the value of a `<<` key: one mapping, or a list of them."""
    if not isinstance(merged, Seq):
        merged = [merged]
    for source in merged:
        if not isinstance(source, Map):
            raise YamlError("invalid-yaml.key", mark)
        for key, value in source.items():
            if key not in target:
                target[key] = value
                target.marks[key] = source.marks[key]
