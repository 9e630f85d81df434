"""Values and texts without what is only a matter of writing, so that two versions can be compared."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

_CODE_BLOCK = re.compile(r"(^ {0,3}(?:```|~~~).*?^ {0,3}(?:```|~~~))", re.MULTILINE | re.DOTALL)
_BLANK_LINES = re.compile(r"\n\s*\n")
_BLOCK_START = re.compile(r" *(?:[-*+] |\d{1,9}[.)] |[>#|]|[=-]+ *$|\[[^\]]*\]:)")
_CODE_INDENT = 4


def canonical(value: Any) -> Any:
    """A frontmatter value without line wrapping, empty collections, and the ".0" of whole numbers."""
    if isinstance(value, str):
        return " ".join(value.split())
    if isinstance(value, dict):
        return {key: canonical(each) for key, each in value.items() if each not in ({}, [])}
    if isinstance(value, list):
        return [canonical(each) for each in value]
    if isinstance(value, float) and value.is_integer():
        return int(value)
    return value


@lru_cache(maxsize=8192)
def unwrapped(text: str) -> str:
    """The words of a Markdown text. Only in a code block does layout count."""
    if "```" not in text and "~~~" not in text:
        return " ".join(text.split())
    pieces = _CODE_BLOCK.split(text)
    # Prose and code blocks take turns.
    pieces[::2] = [" ".join(prose.split()) for prose in pieces[::2]]
    return "\n".join(pieces).strip()


@lru_cache(maxsize=8192)
def as_shown(text: str) -> str:
    """Markdown without its line wrapping, but with all that shapes the page: paragraphs, lists, tables and code."""
    pieces = _CODE_BLOCK.split(text)
    pieces[::2] = ["\n\n".join(map(_block_as_shown, _paragraphs(prose))) for prose in pieces[::2]]
    return "\n".join(pieces).strip("\n")


def _paragraphs(prose: str) -> list[str]:
    return [each for each in _BLANK_LINES.split(prose.expandtabs(_CODE_INDENT).strip("\n")) if each.strip()]


def _block_as_shown(block: str) -> str:
    if block.startswith(" " * _CODE_INDENT):
        return block.rstrip()
    text = ""
    for line in block.split("\n"):
        words = " ".join(line.split())
        if _BLOCK_START.match(line):
            indent = len(line) - len(line.lstrip())
            text += "\n" + " " * indent + words
        else:
            text += f" {words}"
    return text.strip()


def changed_parts(before: Mapping[str, Any], after: Mapping[str, Any]) -> list[str]:
    """The names under which the two differ, or that only one of them has."""
    if before == after:
        return []
    return [name for name in {**after, **before} if before.get(name) != after.get(name)]
