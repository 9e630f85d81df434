"""Users' Markdown: its parser, and the `##` sections of a body."""

import re
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from typing import TYPE_CHECKING

from ramsfile.base import limits
from ramsfile.base.words import is_placeholder
from ramsfile.reading.markdown_comments import CLOSING, OPENING, comments_plugin

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.token import Token

_SECTION_LEVEL = 2
_HEADING = re.compile(r"(#{1,6})(?:[ \t]+(.*))?")
_CLOSING_HASHES = re.compile(r"(?:^|[ \t])#+$")
# Whatever can hide a heading, or make one without a "#" in the first column.
_HIDING = ("```", "~~~", OPENING)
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
    """The line of its heading in the file."""
    text_line: int
    """The line after its heading."""

    @property
    def is_empty(self) -> bool:
        """Whether it has nothing but comments, headings and placeholders."""
        text = without_comments(self.text)
        if "#" in text:
            text = _HEADING_LINE.sub("", text)
        return is_placeholder(text)


@dataclass(frozen=True)
class Body:
    text: str
    line: int
    sections: tuple[Section, ...]
    headings: tuple[Heading, ...]


def read_body(text: str, line: int) -> Body:
    """Find the headings and the sections of a body that starts on `line` of its file."""
    if not text.isascii():
        text = _SPACE_AFTER_HASHES.sub(r"\1 ", text)
    lines = text.split("\n")
    headings = parsed_headings(text) if _needs_parser(text) else scanned_headings(lines)
    return Body(text, line, _sections(lines, headings, line), tuple(headings))


def _needs_parser(text: str) -> bool:
    if any(mark in text for mark in _HIDING):
        return True
    return _ODD_LINE.search(f"\n{text}") is not None


def _sections(lines: list[str], headings: list[Heading], body_line: int) -> tuple[Section, ...]:
    titled = [heading for heading in headings if heading.level == _SECTION_LEVEL]
    untitled = Heading(_SECTION_LEVEL, title="", first=0, end=0)
    ends = [heading.first for heading in titled]
    ends.append(len(lines))
    sections = []
    for heading, end in zip([untitled, *titled], ends, strict=True):
        text = "\n".join(lines[heading.end : end]).rstrip()
        sections.append(Section(heading.title, text, body_line + heading.first, body_line + heading.end))
    return tuple(sections)


def scanned_headings(lines: list[str]) -> list[Heading]:
    """The quick way, for a body in which each line that looks like a heading is one."""
    headings = []
    for number, line in enumerate(lines):
        if line[:1] != "#":
            continue
        if match := _HEADING.fullmatch(line):
            hashes, rest = match.groups(default="")
            title = _CLOSING_HASHES.sub("", rest.rstrip(" \t")).strip()
            headings.append(Heading(len(hashes), title, number, number + 1))
    return headings


def parsed_headings(text: str) -> list[Heading]:
    """The headings that the parser finds, apart from those in a list or a quotation."""
    tokens: list[Token] = []
    markdown = parser()
    markdown.block.parse(text, markdown, {}, tokens)
    headings = []
    for index, token in enumerate(tokens):
        if token.type == "heading_open" and token.level == 0 and token.map:
            level = int(token.tag.removeprefix("h"))
            title = tokens[index + 1].content
            headings.append(Heading(level, title, *token.map))
    return headings


def shown_headings(text: str) -> list[str]:
    """The words of each heading without their markup, also in a list or a quotation."""
    titles = []
    for opening, content in pairwise(parser().parse(text)):
        if opening.type == "heading_open":
            titles.append("".join(child.content for child in content.children or ()))
    return titles


def without_comments(text: str) -> str:
    """`text` without its HTML comments. One that is never closed stays."""
    kept = []
    position = 0
    while (start := text.find(OPENING, position)) >= 0:
        closing = text.find(CLOSING, start + len(OPENING))
        if closing < 0:
            break
        kept.append(text[position:start])
        position = closing + len(CLOSING)
    return "".join(kept) + text[position:]


@cache
def parser() -> "MarkdownIt":
    """CommonMark with tables and footnotes. HTML is text, except that comments are hidden."""
    from markdown_it import MarkdownIt
    from mdit_py_plugins.footnote import footnote_plugin

    markdown = MarkdownIt("commonmark", {"html": False, "maxNesting": 3 * limits.NESTING})
    markdown.enable(["table", "strikethrough"])
    markdown.use(footnote_plugin, inline=False, move_to_end=False, always_match_refs=False)
    markdown.use(comments_plugin)
    return markdown
