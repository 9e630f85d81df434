"""Text that is typed in a cell or a form field is plain text, while a document's body is Markdown.

The workshop form has the same steps in `outputs/site/form/text.js`. A test checks that the two agree.
"""

import re
from collections.abc import Iterator
from itertools import pairwise

from ramsfile.reading.markdown import parser

_SPECIAL = re.compile(r"[\\*`\[]|(?<![^\W_])_|_(?![^\W_])|~(?=~)|(?<=~)~|&(?=#?\w+;)|<(?=!--|[^\s<>]*[:@][^\s<>]*>)")
_BLOCK_START = re.compile(r"^(?:[0-9]+(?=[.)](?:\s|$))|(?=>|[#+-](?:\s|$)|=+$|[|: \t]*-[-|: \t]*$))")
"""Matches up to the character that would open a list, a quotation, a title, a rule or a table."""
_MARKER = re.compile(r"\s*(?:[0-9]+([.)])(?=\s|$)|(>|[#*+-](?=\s|$)))")
_SUBHEADING = re.compile(r"#{2,6}(?:\s|$)")
_FENCE = re.compile(r"\s*(?:```|~~~)")
_WORD = re.compile(r"(?:`[^`]+`|\S)+")
_CODE_SPAN = re.compile(r"(`[^`]+`)")
_ESCAPE = re.compile(r"\\([!-/:-@\[-`{-~])")
_LINE_BREAK = "  "


def as_typed(markdown: str) -> str:
    """The text to put in a cell or a field. Text with formatting stays Markdown, so that none of that is lost."""
    if "\\" not in markdown and f"{_LINE_BREAK}\n" not in markdown:
        return markdown
    if "[" in _ESCAPE.sub("", markdown):
        return markdown  # it may refer to a link or a footnote in another section
    lines = [line.rstrip() for line in _ESCAPE.sub(r"\1", markdown).split("\n")]
    plain = "\n".join(lines)
    if parser().render(as_markdown(plain, markdown, was_plain=True)) == parser().render(markdown):
        return plain
    return markdown


def as_markdown(typed: str, before: str = "", was_plain: bool = False) -> str:
    """Markdown that shows `typed` as it is, except that a line with `##` before it is a heading.

    `before` is the Markdown that it replaces. Its wrapping is kept. Unless the user got it as plain text, so is its
    formatting.
    """
    formatting = _Formatting("" if was_plain else before)
    wrapping = _Wrapping(before)
    lines = list(formatting.lines_of(typed))
    for index, (line, following) in enumerate(pairwise(lines)):
        if _run_together(line, following) and not wrapping.has(line, following) and not formatting.is_code(index):
            lines[index] = line.rstrip() + _LINE_BREAK
    return "\n".join(lines)


def _run_together(line: str, following: str) -> bool:
    return all(each.strip() and not _SUBHEADING.match(each) for each in (line, following))


class _Wrapping:
    """The words at which a text goes on in the next line, with no line break on the page."""

    def __init__(self, markdown: str) -> None:
        self._last_words = set()
        self._first_words = set()
        for line, following in pairwise(markdown.split("\n")):
            if _run_together(line, following) and not line.endswith(_LINE_BREAK):
                self._last_words.add(line.split()[-1])
                self._first_words.add(following.split()[0])

    def has(self, line: str, following: str) -> bool:
        return line.split()[-1] in self._last_words or following.split()[0] in self._first_words


class _Formatting:
    """The Markdown that the user had before them. What it has already is not escaped when it comes back."""

    def __init__(self, markdown: str) -> None:
        self._lines = set(markdown.split("\n"))
        self._words = {word for line in self._lines for word in _WORD.findall(line)}
        self._markers = {marker.group(1, 2) for marker in map(_MARKER.match, self._lines) if marker}
        self._has_fences = any(map(_FENCE.match, self._lines))
        self._has_code = "`" in markdown
        self._code_lines: set[int] = set()

    def is_code(self, index: int) -> bool:
        return index in self._code_lines

    def lines_of(self, typed: str) -> Iterator[str]:
        in_fence = False
        for index, line in enumerate(typed.split("\n")):
            is_fence = self._has_fences and _FENCE.match(line) is not None
            in_fence = in_fence != is_fence
            if in_fence or is_fence:
                self._code_lines.add(index)
            yield line if self.is_code(index) or line in self._lines else self._new_line(line)

    def _new_line(self, line: str) -> str:
        marker = _MARKER.match(line)
        if marker and marker.group(1, 2) in self._markers:
            return marker[0] + _WORD.sub(self._word, line[marker.end() :].rstrip())
        text = _WORD.sub(self._word, line.strip())
        if text.split()[:1] == ["*"]:
            return f"\\{text}"
        return _BLOCK_START.sub(r"\g<0>\\", text)

    def _word(self, word: re.Match[str]) -> str:
        if word[0] in self._words:
            return word[0]
        pieces = _CODE_SPAN.split(word[0]) if self._has_code else [word[0]]
        # Text and code take turns.
        pieces[::2] = [_SPECIAL.sub(r"\\\g<0>", text) for text in pieces[::2]]
        return "".join(pieces)
