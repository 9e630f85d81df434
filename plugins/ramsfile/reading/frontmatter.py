"""Splits a Markdown file into frontmatter and body, and reads YAML with errors that name their cause."""

import re
from dataclasses import dataclass
from typing import Any

from ramsfile.base import limits
from ramsfile.base.problems import Place, Problem, RefusalError, problem
from ramsfile.base.yaml_tree import Duplicate, YamlError, parse_yaml

_OPENING = re.compile(r"\s*+(?<![^\n])---[^\S\n]*\n")
_CLOSING = re.compile(r"^(?:---|\.\.\.)[^\S\n]*$", re.MULTILINE)
_KIND = re.compile(
    r"""^[^\S\n]*+\{?["']?kind["']?[^\S\n]*+:[^\S\n]*+["'“‘]?([\w -]{0,30})""", re.MULTILINE | re.IGNORECASE
)
_FENCED = re.compile(r"^ {0,3}(`{3,}|~{3,}).*?(?:^ {0,3}\1|\Z)", re.MULTILINE | re.DOTALL)
_CONFLICT_START = re.compile(r"^<{7}(?: .*)?$", re.MULTILINE)
_CONFLICT_END = re.compile(r"^>{7}(?: .*)?$", re.MULTILINE)
_ODD_SPACE = re.compile("[\u00a0\u2007\u202f\u2009]")
_NEAR_THE_TOP = 30

_LIKELY_CAUSES = (
    ("tab", re.compile(r" *\t")),
    ("curly-quotes", re.compile(r".*[:,\[-] *[“”‘’„]")),
    ("dash", re.compile(r" *[–—•] ")),
    ("backslash", re.compile(r'[^"]*"[^"]*\\')),
    ("colon", re.compile(r"""[\s-]*+[\w ]++: ++[^"'{\[].*:(?: |$)""")),
    ("no-space", re.compile(r"[\s-]*+\w++:\S")),
    ("special-start", re.compile(r"[\s-]*+[\w ]++: ++[@`%*&!|>]")),
    ("body-text", re.compile(r"#{1,6} ")),
)


@dataclass(frozen=True)
class Parts:
    yaml: str
    yaml_line: int
    body: str
    body_line: int


def split(text: str, file: str) -> Parts | None:
    """None for a plain page. Refuses a file that is plainly meant as a document, but has no proper frontmatter."""
    opening = _OPENING.match(text)
    if opening and (closing := _CLOSING.search(text, opening.end())):
        yaml_line = text.count("\n", 0, opening.end()) + 1
        yaml = text[opening.end() : closing.start()]
        return Parts(yaml, yaml_line, text[closing.end() + 1 :], yaml_line + yaml.count("\n") + 1)
    if declared := declared_kind(text):
        if opening:
            raise RefusalError("frontmatter.unclosed", Place(file, text.count("\n", 0, opening.end())))
        raise RefusalError("frontmatter.misplaced", Place(file, declared[1]))
    return None


def declared_kind(text: str) -> tuple[str, int] | None:
    """The value and the line of a `kind:` near the top, even in a file that cannot be parsed."""
    lines = text.split("\n", 2000)[:2000]
    filled = [number for number, line in enumerate(lines) if line.strip()]
    in_frontmatter = _OPENING.match(text) or len(filled) <= _NEAR_THE_TOP
    head = "\n".join(lines if in_frontmatter else lines[: filled[_NEAR_THE_TOP]])
    head = _FENCED.sub(lambda block: "\n" * block[0].count("\n"), head)
    match = _KIND.search(head)
    return (match[1].strip(), head.count("\n", 0, match.start()) + 1) if match else None


def refuse_conflicts(text: str, file: str) -> None:
    if "<<<<<<<" not in text and ">>>>>>>" not in text:
        return
    start = _CONFLICT_START.search(text)
    end = _CONFLICT_END.search(text, start.end() if start else 0)
    # A row of ">" alone can be a deep quotation, so it counts only with a branch name after it.
    if first := start or (end if end and re.fullmatch(r">{7} \S+", end[0]) else None):
        first_line, last_line = (text.count("\n", 0, match.start()) + 1 for match in (first, end or first))
        raise RefusalError("merge-conflict", Place(file, first_line), first=str(first_line), last=str(last_line))


def read_yaml(text: str, file: str, first_line: int, problems: list[Problem]) -> Any:
    """The YAML tree. Repeated keys are added to `problems`; what cannot be parsed is refused."""
    duplicates: list[Duplicate] = []
    try:
        tree = parse_yaml(plain_spaces(text), first_line, duplicates)
    except YamlError as error:
        raise _explain(error, text.split("\n"), file, first_line) from None
    problems += [
        problem("duplicate-key", Place(file, *twin.second), key=twin.key, other=str(Place(file, *twin.first)))
        for twin in duplicates
    ]
    return tree


def plain_spaces(text: str) -> str:
    """Word's no-break spaces as spaces, which YAML needs for indentation and after a colon."""
    return text if text.isascii() else _ODD_SPACE.sub(" ", text)


def _explain(error: YamlError, lines: list[str], file: str, first_line: int) -> RefusalError:
    place = Place(file, *error.mark)
    if error.cause in ("nesting", "values"):
        limit = limits.NESTING if error.cause == "nesting" else limits.YAML_VALUES
        return RefusalError(f"limit-exceeded.{error.cause}", place, limit=limit)
    if error.cause == "syntax":
        for line in (error.mark[0], error.start[0], error.mark[0] - 1):
            text = lines[line - first_line][:1000] if 0 <= line - first_line < len(lines) else ""
            for cause, pattern in _LIKELY_CAUSES:
                if pattern.match(text):
                    return RefusalError(f"invalid-yaml.{cause}", place if line == place.line else Place(file, line))
    return RefusalError(f"invalid-yaml.{error.cause}", place, detail=error.detail, start=str(error.start[0]))
