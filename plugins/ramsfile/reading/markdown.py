"""Users' Markdown: its parser, and the `##` sections of a body."""

import re
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, Any

from ramsfile.base import limits
from ramsfile.base.words import is_placeholder

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.token import Token

_HEADING = re.compile(r"(#{1,6})(?:[ \t]+(.*))?")
_CLOSING_HASHES = re.compile(r"(?:^|[ \t])#+$")
# Whatever can hide a heading, or make one without a "#" in the first column.
_HIDING = ("```", "~~~", "<!--")
_ODD_LINE = re.compile(r"\n(?: {0,3}[=-]++[ \t]*+(?![^\n])|[ \t>*+\d.)-]++#|\[)")
_HEADING_LINE = re.compile(r"^ {0,3}#{1,6}(?: .*)?$", re.MULTILINE)
_SPACE_AFTER_HASHES = re.compile(r"^(#{1,6})[\u00a0\u202f]", re.MULTILINE)


@dataclass(frozen=True)
class Heading:
    level: int
    title: str
    first: int
    end: int
    """Its lines, counted from 0 in the body."""


@dataclass(frozen=True)
class Section:
    title: str
    """Empty for the text before the first section."""
    text: str
    line: int
    text_line: int

    @property
    def is_empty(self) -> bool:
        text = without_comments(self.text)
        return is_placeholder(_HEADING_LINE.sub("", text) if "#" in text else text)


@dataclass(frozen=True)
class Body:
    text: str
    line: int
    sections: tuple[Section, ...]
    headings: tuple[Heading, ...]


def read_body(text: str, line: int) -> Body:
    if not text.isascii():
        text = _SPACE_AFTER_HASHES.sub(r"\1 ", text)
    lines = text.split("\n")
    needs_parser = any(mark in text for mark in _HIDING) or _ODD_LINE.search(f"\n{text}")
    headings = parsed_headings(text) if needs_parser else scanned_headings(lines)
    starts = [Heading(2, "", 0, 0), *(heading for heading in headings if heading.level == 2)]
    ends = [*(heading.first for heading in starts[1:]), len(lines)]
    sections = tuple(
        Section(heading.title, "\n".join(lines[heading.end : end]).rstrip(), line + heading.first, line + heading.end)
        for heading, end in zip(starts, ends, strict=True)
    )
    return Body(text, line, sections, tuple(headings))


def scanned_headings(lines: list[str]) -> list[Heading]:
    """The quick way, for a body in which each line that looks like a heading is one."""
    return [
        Heading(len(match[1]), _CLOSING_HASHES.sub("", (match[2] or "").rstrip(" \t")).strip(), number, number + 1)
        for number, text in enumerate(lines)
        if text[:1] == "#" and (match := _HEADING.fullmatch(text))
    ]


def parsed_headings(text: str) -> list[Heading]:
    tokens: list[Token] = []
    markdown = parser()
    markdown.block.parse(text, markdown, {}, tokens)
    return [
        Heading(int(token.tag[1]), tokens[index + 1].content, *token.map)
        for index, token in enumerate(tokens)
        if token.type == "heading_open" and token.level == 0 and token.map
    ]


def without_comments(text: str) -> str:
    kept = []
    position = 0
    while (start := text.find("<!--", position)) >= 0 and (end := text.find("-->", start + 4)) >= 0:
        kept.append(text[position:start])
        position = end + 3
    return "".join(kept) + text[position:]


@cache
def parser() -> "MarkdownIt":
    """CommonMark with tables and footnotes. HTML is text, except that comments are hidden."""
    from markdown_it import MarkdownIt
    from mdit_py_plugins.footnote import footnote_plugin

    markdown = MarkdownIt("commonmark", {"html": False, "maxNesting": 3 * limits.NESTING}).enable(
        ["table", "strikethrough"]
    )
    markdown.use(footnote_plugin, inline=False, move_to_end=False, always_match_refs=False)
    markdown.block.ruler.before("html_block", "comment", _comment_block, {"alt": ["paragraph"]})
    markdown.inline.ruler.before("html_inline", "comment", _comment_inline)
    return markdown


def _comment_block(state: Any, first: int, last: int, silent: bool) -> bool:
    start = state.bMarks[first] + state.tShift[first]
    if state.is_code_block(first) or not state.src.startswith("<!--", start) or (end := _comment_end(state, start)) < 0:
        return False
    final = first + state.src.count("\n", start, end)
    if final >= last or state.src[end : state.eMarks[final]].strip():
        return False
    if not silent:
        state.line = final + 1
    return True


def _comment_inline(state: Any, silent: bool) -> bool:
    if not state.src.startswith("<!--", state.pos) or not 0 <= (end := _comment_end(state, state.pos)) <= state.posMax:
        return False
    state.pos = end
    return True


def _comment_end(state: Any, start: int) -> int:
    # Remembered, so that many unclosed comments do not each search the rest of the text.
    if getattr(state, "no_comment_end", False):
        return -1
    end: int = state.src.find("-->", start + 4)
    state.no_comment_end = end < 0
    return end if end < 0 else end + 3
