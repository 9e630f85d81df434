"""Refuses Markdown that the parser would cut short, or would take too long over."""

import re

from ramsfile.base import limits
from ramsfile.base.problems import Place, RefusalError
from ramsfile.reading.markdown import Body, read_body

_MARKER = r"(?:>|[-+*] |\d{1,9}[.)] )"
_MANY_MARKERS = rf"(?: *+{_MARKER}){{{limits.NESTING + 1}}}"
_DEEP_INDENT = rf" {{{2 * limits.NESTING},}}+{_MARKER}"
_DEEPLY_NESTED = re.compile(rf"\n(?:{_MANY_MARKERS}|{_DEEP_INDENT})")


def checked_body(text: str, first_line: int, file: str) -> Body:
    if deep := _DEEPLY_NESTED.search(f"\n{text}"):
        line = first_line + text.count("\n", 0, deep.start())
        raise RefusalError("limit-exceeded.nesting", Place(file, line), limit=limits.NESTING)
    if len(text) > limits.PARAGRAPH_CHARACTERS:
        _refuse_long_paragraphs(text, first_line, file)
    return read_body(text, first_line)


def _refuse_long_paragraphs(text: str, first_line: int, file: str) -> None:
    length = 0
    for number, line in enumerate(text.split("\n"), start=first_line):
        if not line.strip():
            length = 0
            continue
        length += len(line) + 1
        if length > limits.PARAGRAPH_CHARACTERS:
            raise RefusalError("limit-exceeded.paragraph", Place(file, number), limit=limits.PARAGRAPH_CHARACTERS)
