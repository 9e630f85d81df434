"""Changes values in YAML text in place. A round trip through a dumper would also change the layout around them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from ruamel.yaml import events

from ramsfile.authoring.yaml_text import block, flow, with_shorthands
from ramsfile.base.words import fold
from ramsfile.base.yaml_tree import parse_yaml, plain_events
from ramsfile.methods.questionnaire import questionnaire
from ramsfile.reading.field_paths import FieldPath as Path
from ramsfile.reading.frontmatter import plain_spaces


@dataclass
class _Span:
    start: int
    end: int
    event: Any
    children: list["_Span"] = field(default_factory=list)
    """Of a mapping: each key, then its value."""

    @property
    def is_mapping(self) -> bool:
        return isinstance(self.event, events.MappingStartEvent)

    @property
    def is_alias(self) -> bool:
        return isinstance(self.event, events.AliasEvent)

    @property
    def is_block(self) -> bool:
        return bool(self.children) and not self.event.flow_style

    def walk(self) -> Iterator["_Span"]:
        yield self
        for child in self.children:
            yield from child.walk()


def _spans(text: str) -> _Span:
    stack = [_Span(0, 0, None)]
    for event in plain_events(plain_spaces(text)):
        if isinstance(event, events.NodeEvent):
            start = event.start_mark.index
            span = _Span(start, start + len(text[start : event.end_mark.index].rstrip()), event)
            if (
                isinstance(event, events.ScalarEvent)
                and not event.value
                and not event.style
                and stack[-1].is_mapping
                and len(stack[-1].children) % 2
            ):
                # The parser puts a missing value anywhere up to the next token.
                key_end = stack[-1].children[-1].end
                span.start = span.end = text.find(":", key_end) + 1
            stack[-1].children.append(span)
            if isinstance(event, events.CollectionStartEvent):
                stack.append(span)
        elif isinstance(event, events.CollectionEndEvent):
            span = stack.pop()
            span.end = span.children[-1].end if span.is_block else event.end_mark.index
    return stack[0].children[0]


def differences(old: Any, new: Any, path: Path = ()) -> Iterator[Path]:
    """The deepest paths at which two values differ."""
    if isinstance(old, Mapping) and isinstance(new, Mapping):
        for key in {**new, **old}:
            yield from differences(old.get(key), new.get(key), (*path, key))
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for index, (before, after) in enumerate(zip(old, new, strict=True)):
            yield from differences(before, after, (*path, index))
    elif old != new:
        yield path


def value_at(data: Any, path: Path) -> Any:
    for step in path:
        data = data.get(step) if isinstance(data, Mapping) else data[step] if data is not None else None
    return data


def rewritten(text: str, old: Mapping[str, Any], new: Mapping[str, Any]) -> str:
    """`text`, which reads as `old`, changed to read as `new`."""
    for path in differences(old, new):
        while (unshared := _without_sharing(text, path)) != text:
            text = unshared
        text = _edited(text, path, new)
    return text


def _route(root: _Span, path: Path) -> list[_Span]:
    """The nodes along `path`, as far as the text has them."""
    route = [root]
    for depth, step in enumerate(path):
        node = route[-1]
        if node.is_mapping:
            values = (
                value
                for key, value in zip(node.children[::2], node.children[1::2], strict=True)
                if _is_key(key.event.value, step, path[:depth])
            )
            found = next(values, None)
        else:
            found = node.children[step] if isinstance(step, int) and step < len(node.children) else None
        if found is None:
            break
        route.append(found)
    return route


def _is_key(written: str, key: str | int, parent: Path) -> bool:
    aspect = questionnaire().aspect_named(written) if parent == ("aspects",) else None
    return written == key or (
        parent != ("items",) and (aspect.key == key if aspect else fold(written) == fold(str(key)))
    )


def _without_sharing(text: str, path: Path) -> str:
    """Write out the aliases that an edit at `path` would change by the way."""
    root = _spans(text)
    route = _route(root, path)
    affected = [*route, *route[-1].walk()] if len(route) > len(path) or not route[-1].is_mapping else route
    anchors = {node.event.anchor for node in affected if not node.is_alias} - {None}
    aliases = [node for node in root.walk() if node.is_alias and node.event.anchor in anchors]
    if not aliases:
        return text
    alias = aliases[-1]
    anchored = [
        node
        for node in root.walk()
        if not node.is_alias and node.event.anchor == alias.event.anchor and node.start < alias.start
    ][-1]
    return text[: alias.start] + flow(_raw_value(root, parse_yaml(plain_spaces(text)), anchored)) + text[alias.end :]


def _raw_value(node: _Span, value: Any, wanted: _Span) -> Any:
    while node is not wanted:
        index, child = next(
            (index, child)
            for index, child in enumerate(node.children)
            if child.start <= wanted.start and wanted.end <= child.end
        )
        node, value = child, value[node.children[index - 1].event.value if node.is_mapping else index]
    return value


def _edited(text: str, path: Path, new: Mapping[str, Any]) -> str:
    route = _route(_spans(text), path)
    node, reached = route[-1], path[: len(route) - 1]
    value = value_at(new, reached)
    if node.is_mapping and reached != path and node.children:
        missing = path[: len(route)]
        addition = value_at(new, missing)
        return text if addition is None else _inserted(text, node, str(missing[-1]), with_shorthands(addition, missing))
    if value is None:
        return _removed(text, route[-2], node)
    value = with_shorthands(value, reached)
    if route[-2].is_mapping and route[-2].is_block and (node.is_block or isinstance(value, dict | list)):
        key = route[-2].children[route[-2].children.index(node) - 1]
        indent = " " * key.event.start_mark.column
        _, _, rest = "\n".join(block(key.event.value, value, indent)).partition(":")
        return text[: key.end] + ":" + rest + text[node.end :]
    return text[: node.start] + " " * (node.start == node.end) + flow(value) + text[node.end :]


def _line_end(text: str, position: int) -> int:
    return end if (end := text.find("\n", position)) >= 0 else len(text)


def _inserted(text: str, mapping: _Span, key: str, value: Any) -> str:
    last = mapping.children[-1].end
    if not mapping.is_block:
        return f"{text[:last]}, {flow(key)}: {flow(value)}{text[last:]}"
    end = _line_end(text, last)
    return "\n".join([text[:end], *block(key, value, " " * mapping.children[0].event.start_mark.column)]) + text[end:]


def _removed(text: str, mapping: _Span, value: _Span) -> str:
    index = mapping.children.index(value)
    key, following = mapping.children[index - 1], mapping.children[index + 1 : index + 2]
    line_start = text.rfind("\n", 0, key.start) + 1
    if mapping.is_block and not text[line_start : key.start].strip():
        return text[:line_start] + text[_line_end(text, value.end) + 1 :]
    if following:
        return text[: key.start] + text[following[0].start :]
    return text[: mapping.children[index - 2].end if index > 1 else key.start] + text[value.end :]
