"""Changes values in YAML text in place. A round trip through a dumper would also change the layout around them."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

from ramsfile.authoring.yaml_spans import Span, root_span
from ramsfile.authoring.yaml_text import Path, block, flow, with_shorthands
from ramsfile.base.words import fold
from ramsfile.base.yaml_tree import parse_yaml
from ramsfile.documents.kinds import KINDS
from ramsfile.methods.questionnaire import questionnaire
from ramsfile.reading.frontmatter import plain_spaces
from ramsfile.reading.schemas import shape_of


def rewritten(text: str, old: Mapping[str, Any], new: Mapping[str, Any]) -> str:
    """`text`, which reads as `old`, changed to read as `new`."""
    for path in differences(old, new):
        text = _without_sharing(text, path)
        text = _edited(text, path, new)
    return text


def differences(old: Any, new: Any, path: Path = ()) -> Iterator[Path]:
    """The deepest paths at which two values differ."""
    if isinstance(old, Mapping) and isinstance(new, Mapping):
        for key in {**new, **old}:
            yield from differences(old.get(key), new.get(key), (*path, key))
    elif _are_lists_of_one_length(old, new):
        for index, (before, after) in enumerate(zip(old, new, strict=True)):
            yield from differences(before, after, (*path, index))
    elif old != new:
        yield path


def _are_lists_of_one_length(first: Any, second: Any) -> bool:
    return isinstance(first, list) and isinstance(second, list) and len(first) == len(second)


def value_at(data: Any, path: Path) -> Any:
    """None if a key on the way is missing."""
    for step in path:
        if isinstance(data, Mapping):
            data = data.get(step)
        elif data is not None:
            data = data[step]
    return data


def _route(root: Span, path: Path) -> list[Span]:
    """The nodes along `path`, as far as the text has them."""
    route = [root]
    for depth, step in enumerate(path):
        child = _child_at(route[-1], step, parent_path=path[:depth])
        if child is None:
            break
        route.append(child)
    return route


def _child_at(parent: Span, step: str | int, parent_path: Path) -> Span | None:
    if parent.is_mapping:
        for key, value in parent.entries():
            if _means(key.event.value, step, parent_path):
                return value
    elif isinstance(step, int) and step < len(parent.children):
        return parent.children[step]
    return None


def _means(written: str, key: str | int, parent_path: Path) -> bool:
    """Whether a key as it is written is read as `key`."""
    if written == key:
        return True
    if parent_path in _tables_by_id():
        return False
    if parent_path == ("aspects",):
        aspect = questionnaire().aspect_named(written)
        if aspect is not None:
            return aspect.key == key
    return fold(written) == fold(str(key))


@cache
def _tables_by_id() -> set[Path]:
    """Their keys are ids, which count letter for letter."""
    tables: set[Path] = set()
    for kind in KINDS:
        tables.update((key,) for key, schema in shape_of(kind)["properties"].items() if "propertyNames" in schema)
    return tables


def _without_sharing(text: str, path: Path) -> str:
    """Write out the aliases that an edit at `path` would change by the way."""
    while True:
        root = root_span(text)
        aliases = _aliases_of(_affected_nodes(root, path), root)
        if not aliases:
            return text
        alias = aliases[-1]
        value = _value_of(_anchor_of(alias, root), root, text)
        text = text[: alias.start] + flow(value) + text[alias.end :]


def _affected_nodes(root: Span, path: Path) -> list[Span]:
    """The nodes whose value changes with an edit at `path`."""
    route = _route(root, path)
    only_adds_a_key = len(route) <= len(path) and route[-1].is_mapping
    if only_adds_a_key:
        return route
    return [*route, *route[-1].walk()]


def _aliases_of(nodes: list[Span], root: Span) -> list[Span]:
    anchors = {node.event.anchor for node in nodes if not node.is_alias}
    return [node for node in root.walk() if node.is_alias and node.event.anchor in anchors]


def _anchor_of(alias: Span, root: Span) -> Span:
    """The node that an alias stands for: the last one before it with that anchor."""
    earlier = [node for node in root.walk() if node.start < alias.start and not node.is_alias]
    anchored = [node for node in earlier if node.event.anchor == alias.event.anchor]
    return anchored[-1]


def _value_of(wanted: Span, root: Span, text: str) -> Any:
    """The value of a node, with its scalars as text."""
    node = root
    value = parse_yaml(plain_spaces(text))
    while node is not wanted:
        child = node.child_around(wanted)
        step = node.key_of(child).event.value if node.is_mapping else node.children.index(child)
        node = child
        value = value[step]
    return value


def _edited(text: str, path: Path, new: Mapping[str, Any]) -> str:
    """`text` with the value that `new` has at `path`."""
    route = _route(root_span(text), path)
    node = route[-1]
    reached = path[: len(route) - 1]
    if reached != path and node.is_mapping and node.children:
        missing = path[: len(route)]
        addition = value_at(new, missing)
        if addition is None:
            return text
        return _inserted(text, node, str(missing[-1]), with_shorthands(addition, missing))
    parent = route[-2]
    value = value_at(new, reached)
    if value is None:
        return _removed(text, parent, node)
    return _replaced(text, parent, node, with_shorthands(value, reached))


def _replaced(text: str, parent: Span, old: Span, value: Any) -> str:
    in_block_mapping = parent.is_mapping and parent.is_block
    if in_block_mapping and (old.is_block or isinstance(value, dict | list)):
        key = parent.key_of(old)
        entry = "\n".join(block(key.event.value, value, indent=" " * key.column))
        _, _, after_colon = entry.partition(":")
        return f"{text[: key.end]}:{after_colon}{text[old.end :]}"
    written = flow(value)
    was_left_out = old.start == old.end
    if was_left_out:
        written = f" {written}"
    return text[: old.start] + written + text[old.end :]


def _inserted(text: str, mapping: Span, key: str, value: Any) -> str:
    after_last = mapping.children[-1].end
    if not mapping.is_block:
        return f"{text[:after_last]}, {flow(key)}: {flow(value)}{text[after_last:]}"
    entry = "\n".join(block(key, value, indent=" " * mapping.children[0].column))
    end = _line_end(text, after_last)
    return f"{text[:end]}\n{entry}{text[end:]}"


def _removed(text: str, mapping: Span, value: Span) -> str:
    key = mapping.key_of(value)
    line_start = text.rfind("\n", 0, key.start) + 1
    starts_its_line = not text[line_start : key.start].strip()
    if mapping.is_block and starts_its_line:
        next_line_start = _line_end(text, value.end) + 1
        return text[:line_start] + text[next_line_start:]
    # Otherwise it goes together with the comma or the line end between it and a neighbour.
    if next_key := mapping.after(value):
        return text[: key.start] + text[next_key.start :]
    if previous_value := mapping.before(key):
        return text[: previous_value.end] + text[value.end :]
    return text[: key.start] + text[value.end :]


def _line_end(text: str, position: int) -> int:
    end = text.find("\n", position)
    if end < 0:
        return len(text)
    return end
