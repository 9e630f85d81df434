"""Where each node of a YAML text starts and ends."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from ruamel.yaml import events

from ramsfile.base.yaml_events import plain_events
from ramsfile.reading.frontmatter import plain_spaces


@dataclass(eq=False)
class Span:
    """A node, which is `text[start:end]`."""

    start: int
    end: int
    event: Any
    """The parser's event that opens it."""
    children: list["Span"] = field(default_factory=list)
    """Of a mapping: each key, then its value."""

    @property
    def is_mapping(self) -> bool:
        return isinstance(self.event, events.MappingStartEvent)

    @property
    def is_alias(self) -> bool:
        return isinstance(self.event, events.AliasEvent)

    @property
    def is_block(self) -> bool:
        """Whether it is a collection that is laid out by indentation."""
        return bool(self.children) and not self.event.flow_style

    @property
    def column(self) -> int:
        """Where it starts in its line, counted from 0."""
        return int(self.event.start_mark.column)

    def entries(self) -> Iterator[tuple["Span", "Span"]]:
        """Of a mapping: each key with its value."""
        return zip(self.children[::2], self.children[1::2], strict=True)

    def before(self, child: "Span") -> "Span | None":
        """The child that stands before this one."""
        index = self.children.index(child)
        if index == 0:
            return None
        return self.children[index - 1]

    def after(self, child: "Span") -> "Span | None":
        """The child that stands after this one."""
        if child is self.children[-1]:
            return None
        return self.children[self.children.index(child) + 1]

    def key_of(self, value: "Span") -> "Span":
        """Of a mapping: the key that has this value."""
        return self.children[self.children.index(value) - 1]

    def child_around(self, inner: "Span") -> "Span":
        """The child that is `inner`, or has it somewhere inside."""
        for child in self.children:
            if child.start <= inner.start and inner.end <= child.end:
                return child
        raise ValueError("the span lies outside this node")

    def walk(self) -> Iterator["Span"]:
        """This node and all inside it, in the order of the text."""
        yield self
        for child in self.children:
            yield from child.walk()


@lru_cache(maxsize=4)
def root_span(text: str) -> Span:
    """The outermost node of a YAML text. One edit asks for it several times."""
    document = Span(0, 0, None)
    open_spans = [document]
    for event in plain_events(plain_spaces(text)):
        if isinstance(event, events.NodeEvent):
            parent = open_spans[-1]
            span = _span_of(event, parent, text)
            parent.children.append(span)
            if isinstance(event, events.CollectionStartEvent):
                open_spans.append(span)
        elif isinstance(event, events.CollectionEndEvent):
            _close(open_spans.pop(), event)
    return document.children[0]


def _span_of(event: Any, parent: Span, text: str) -> Span:
    follows_a_key = parent.is_mapping and len(parent.children) % 2 == 1
    if follows_a_key and _is_left_out(event):
        # The parser puts a missing value anywhere up to the next token.
        key = parent.children[-1]
        after_colon = text.find(":", key.end) + 1
        return Span(after_colon, after_colon, event)
    start = event.start_mark.index
    written = text[start : event.end_mark.index].rstrip()
    return Span(start, start + len(written), event)


def _is_left_out(event: Any) -> bool:
    return isinstance(event, events.ScalarEvent) and not event.value and not event.style


def _close(collection: Span, end_event: Any) -> None:
    if collection.is_block:
        # Its end event comes only after any comments and blank lines.
        collection.end = collection.children[-1].end
    else:
        collection.end = end_event.end_mark.index
