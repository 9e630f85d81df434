"""Keeps the comments that stood with a value that an edit removes or writes anew."""

import re
from collections import Counter
from difflib import SequenceMatcher

from ramsfile.authoring.yaml_spans import root_span

_COMMENT = re.compile(r"(?:^|(?<=\s))#")


def with_comments_of(old: str, new: str) -> str:
    """`new`, with each comment that only `old` has on a line of its own, where it stood."""
    if "#" not in old or old == new:
        return new
    comments = _comments_by_line(old)
    lost = Counter(comments.values()) - Counter(_comments_by_line(new).values())
    if not lost:
        return new
    old_lines, new_lines = old.split("\n"), new.split("\n")
    lines: list[str] = []
    for tag, start, end, new_start, new_end in SequenceMatcher(None, old_lines, new_lines, False).get_opcodes():
        waiting = new_lines[new_start:new_end]
        for number in range(start, end):
            comment = comments.get(number, "")
            if tag != "equal" and lost[comment]:
                lost[comment] -= 1
                lines.append(_indent_of(old_lines[number]) + comment)
            if waiting:
                lines.append(waiting.pop(0))
        lines += waiting
    return "\n".join(lines)


def _comments_by_line(text: str) -> dict[int, str]:
    comments = {}
    for number, (line, bare) in enumerate(zip(text.split("\n"), _without_scalars(text).split("\n"), strict=True)):
        if found := _COMMENT.search(bare):
            comments[number] = line[found.start() :].rstrip()
    return comments


def _without_scalars(text: str) -> str:
    """With the same lines and columns. A # within a value is no comment."""
    characters = list(text)
    for span in root_span(text).walk():
        if not span.children:
            characters[span.start : span.end] = re.sub(r"[^\n]", "x", text[span.start : span.end])
    return "".join(characters)


def _indent_of(line: str) -> str:
    return line[: len(line) - len(line.lstrip())]
