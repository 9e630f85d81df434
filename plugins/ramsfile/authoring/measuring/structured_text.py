"""Lines and McCabe index of IEC 61131-3 Structured Text.

lizard reads this language too, but counts a CASE as one decision whatever its number of branches.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass

_OPENING = re.compile(r"\(\*|/\*|//|[{'\"]")
_TOKEN = re.compile(r"[^\W\d]\w*(?:#[\w.:-]*\w)?|\d[\w#]*|:=|\S")
_STRINGS = {quote: re.compile(rf"(?:\$.|[^{quote}$\n])*+{quote}?") for quote in "'\""}
_UNITS = ("PROGRAM", "FUNCTION", "FUNCTION_BLOCK", "METHOD", "ACTION", "PROPERTY", "ORGANIZATION_BLOCK")
_MODIFIERS = ("PUBLIC", "PRIVATE", "PROTECTED", "INTERNAL", "ABSTRACT", "FINAL", "OVERRIDE")
_DECISIONS = ("IF", "ELSIF", "FOR", "WHILE", "REPEAT")


@dataclass
class Unit:
    name: str
    lines: set[int]
    mccabe: int = 1


def units_in(text: str) -> list[Unit]:
    """Each program unit. What stands outside them all, such as a bare body, is a unit with no name."""
    tokens = list(_tokens(text))
    found = [Unit("", set())]
    stack = [found[0]]
    open_cases = brackets = 0
    for index, (line, token) in enumerate(tokens):
        word = token.upper() if not index or tokens[index - 1][1] not in ".#" else ""
        if word in _UNITS:
            name = next((each for _, each in tokens[index + 1 : index + 5] if each.upper() not in _MODIFIERS), "")
            found.append(Unit(name.strip('"'), set()))
            stack.append(found[-1])
        stack[-1].lines.add(line)
        open_cases += (word == "CASE") - (word == "END_CASE")
        brackets += (token in "([") - (token in ")]")
        # Inside a CASE, a colon that stands by itself ends a branch's label.
        stack[-1].mccabe += word in _DECISIONS or (token == ":" and open_cases > 0 and not brackets)
        if word.startswith("END_") and word[4:] in _UNITS and len(stack) > 1:
            stack.pop()
    return [unit for unit in found if unit.lines]


def _tokens(text: str) -> Iterator[tuple[int, str]]:
    """With their lines; without comments and pragmas, and with each string as one token."""
    position, line = 0, 1
    while position < len(text):
        opening = _OPENING.search(text, position)
        start = opening.start() if opening else len(text)
        for offset, row in enumerate(text[position:start].split("\n")):
            yield from ((line + offset, token) for token in _TOKEN.findall(row))
        line += text.count("\n", position, start)
        position = _end_of(opening[0], text, opening.end()) if opening else start
        if opening and opening[0] in _STRINGS:
            yield line, text[start:position]
        line += text.count("\n", start, position)


def _end_of(opening: str, text: str, position: int) -> int:
    if opening in _STRINGS:
        match = _STRINGS[opening].match(text, position)
        return match.end() if match else position
    if opening == "(*":
        depth = 1
        for mark in re.compile(r"\(\*|\*\)").finditer(text, position):
            depth += 1 if mark[0] == "(*" else -1
            if not depth:
                return mark.end()
        # A dialect in which comments do not nest.
    closing = {"(*": "*)", "/*": "*/", "//": "\n", "{": "}"}[opening]
    end = text.find(closing, position)
    return len(text) if end < 0 else end + len(closing)
