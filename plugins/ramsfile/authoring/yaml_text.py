"""Values as YAML that reads back the same, in ramsfile and in other tools."""

import json
import re
from collections.abc import Iterator, Mapping
from typing import Any

from ramsfile.reading.scalars import spelled

_PLAIN = re.compile(r"(?:[^\W\d]|\d+k-)[\w ./()§'-]*(?<! )|\d{4}-\d\d-\d\d")
_KEYWORDS = re.compile(r"null|true|false|yes|no|on|off|y|n", re.IGNORECASE)
_ONE_LINE = 100


def flow(value: Any) -> str:
    """On one line, and safe inside braces."""
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{flow(key)}: {flow(each)}" for key, each in value.items()) + "}"
    if isinstance(value, list):
        return f"[{', '.join(map(flow, value))}]"
    if isinstance(value, float):
        return spelled(value)
    is_plain = isinstance(value, str) and _PLAIN.fullmatch(value) and not _KEYWORDS.fullmatch(value)
    return str(value) if is_plain else json.dumps(value, ensure_ascii=False)


def block(key: str, value: Any, indent: str = "") -> Iterator[str]:
    """The lines of one entry: on one line if it is short, else spread out."""
    line = f"{indent}{flow(key)}: {flow(value)}"
    nested = isinstance(value, Mapping) and any(isinstance(each, Mapping) for each in value.values())
    if isinstance(value, Mapping) and value and (nested or len(line) > _ONE_LINE or key == "aspects"):
        yield f"{indent}{flow(key)}:"
        for name, each in value.items():
            yield from block(name, each, f"{indent}  ")
    elif isinstance(value, list) and any(isinstance(each, Mapping) for each in value):
        yield from (f"{indent}{flow(key)}:", *(f"{indent}  - {flow(each)}" for each in value))
    else:
        yield line


def with_shorthands(value: Any, path: tuple[str | int, ...] = ()) -> Any:
    """As people write it: a bare answer for an aspect with nothing else, and one citation without brackets."""
    if isinstance(value, Mapping):
        if len(path) == 2 and path[0] == "aspects" and list(value) == ["answer"]:
            return value["answer"]
        return {key: with_shorthands(each, (*path, key)) for key, each in value.items()}
    return value[0] if isinstance(value, list) and len(value) == 1 and "evidence" in path[-2:] else value


def document_text(data: Mapping[str, Any], body: str = "") -> str:
    lines = (line for key, value in with_shorthands(data).items() for line in block(key, value))
    return "---\n" + "".join(f"{line}\n" for line in lines) + f"---\n{body}"
