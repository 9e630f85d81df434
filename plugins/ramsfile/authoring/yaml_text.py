"""Values as YAML that reads back the same, in ramsfile and in other tools."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from ramsfile.reading.scalars import spelled

Path = tuple[str | int, ...]
"""The keys and indexes that lead to a value."""

_PLAIN = re.compile(r"(?:[^\W\d]|\d+k-)[\w ./()§'-]*(?<! )|\d{4}-\d\d-\d\d")
_KEYWORDS = re.compile(r"null|true|false|yes|no|on|off|y|n", re.IGNORECASE)
_LONGEST_LINE = 100
_INDENT = "  "


def flow(value: Any) -> str:
    """On one line, and safe inside braces."""
    if isinstance(value, Mapping):
        entries = [f"{flow(key)}: {flow(each)}" for key, each in value.items()]
        return "{" + ", ".join(entries) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(flow, value)) + "]"
    if isinstance(value, float):
        return spelled(value)
    if isinstance(value, str) and not _needs_quotes(value):
        return value
    return json.dumps(value, ensure_ascii=False)


def _needs_quotes(text: str) -> bool:
    return _PLAIN.fullmatch(text) is None or _KEYWORDS.fullmatch(text) is not None


def block(key: str, value: Any, indent: str = "") -> Iterator[str]:
    """The lines of one entry: on one line if it is short, else spread out."""
    opening = f"{indent}{flow(key)}:"
    line = f"{opening} {flow(value)}"
    if isinstance(value, Mapping) and _needs_more_lines(key, value, line):
        yield opening
        for name, each in value.items():
            yield from block(name, each, indent + _INDENT)
    elif isinstance(value, list) and _has_mapping(value):
        yield opening
        for each in value:
            yield f"{indent}{_INDENT}- {flow(each)}"
    else:
        yield line


def _needs_more_lines(key: str, mapping: Mapping[str, Any], as_one_line: str) -> bool:
    if not mapping:
        return False
    return key == "aspects" or len(as_one_line) > _LONGEST_LINE or _has_mapping(mapping.values())


def _has_mapping(values: Iterable[Any]) -> bool:
    return any(isinstance(value, Mapping) for value in values)


def with_shorthands(value: Any, path: Path = ()) -> Any:
    """As people write it: a bare answer for an aspect with nothing else, and one citation without brackets."""
    if _is_bare_answer(value, path):
        return value["answer"]
    if _is_one_citation(value, path):
        return value[0]
    if isinstance(value, Mapping):
        return {key: with_shorthands(each, (*path, key)) for key, each in value.items()}
    return value


def _is_bare_answer(value: Any, path: Path) -> bool:
    is_aspect = path[:-1] == ("aspects",)
    return is_aspect and isinstance(value, Mapping) and list(value) == ["answer"]


def _is_one_citation(value: Any, path: Path) -> bool:
    is_evidence = "evidence" in path[-2:]
    return is_evidence and isinstance(value, list) and len(value) == 1


def document_text(data: Mapping[str, Any], body: str = "") -> str:
    """A whole document, with `data` as its frontmatter."""
    lines = ["---"]
    for key, value in with_shorthands(data).items():
        lines += block(key, value)
    lines += ["---", body]
    return "\n".join(lines)
