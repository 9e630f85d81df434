"""Splits a Markdown file into frontmatter and body, and reads YAML with errors that name their cause."""

import re
from dataclasses import dataclass
from typing import Any, NamedTuple

from ramsfile.base.problems import Place, Problem, RefusalError, problem
from ramsfile.base.yaml_tree import parse_yaml
from ramsfile.base.yaml_values import Duplicate, YamlError, YamlSyntaxError

_OPENING = re.compile(r"\s*+(?<![^\n])---[^\S\n]*\n")
_CLOSING = re.compile(r"^(?:---|\.\.\.)[^\S\n]*$", re.MULTILINE)
_KIND = re.compile(
    r"""^[^\S\n]*+\{?["']?kind["']?[^\S\n]*+:[^\S\n]*+["'“‘]?([\w -]{0,30})""", re.MULTILINE | re.IGNORECASE
)
_FENCED = re.compile(r"^ {0,3}(`{3,}|~{3,}).*?(?:^ {0,3}\1|\Z)", re.MULTILINE | re.DOTALL)
_CONFLICT_START = re.compile(r"^<{7}(?: .*)?$", re.MULTILINE)
_CONFLICT_END = re.compile(r"^>{7}(?: .*)?$", re.MULTILINE)
_CONFLICT_END_WITH_BRANCH = re.compile(r">{7} \S+")
_ODD_SPACE = re.compile("[\u00a0\u2007\u202f\u2009]")

# How many lines are searched for `kind:`. Without frontmatter, blank lines do not count.
_LINES_WITH_FRONTMATTER = 2000
_LINES_WITHOUT_FRONTMATTER = 30

# What a line near a syntax error may look like, by the problem that explains it. The first match wins.
_LIKELY_CAUSES = {
    "invalid-yaml.tab": re.compile(r" *\t"),
    "invalid-yaml.curly-quotes": re.compile(r".*[:,\[-] *[“”‘’„]"),
    "invalid-yaml.dash": re.compile(r" *[–—•] "),
    "invalid-yaml.backslash": re.compile(r'[^"]*"[^"]*\\'),
    "invalid-yaml.colon": re.compile(r"""[\s-]*+[\w ]++: ++[^"'{\[].*:(?: |$)"""),
    "invalid-yaml.no-space": re.compile(r"[\s-]*+\w++:\S"),
    "invalid-yaml.special-start": re.compile(r"[\s-]*+[\w ]++: ++[@`%*&!|>]"),
    "invalid-yaml.body-text": re.compile(r"#{1,6} "),
}
_CHARACTERS_MATCHED = 1000


@dataclass(frozen=True)
class Parts:
    """A document's frontmatter and body, each with the number of its first line."""

    yaml: str
    yaml_line: int
    body: str
    body_line: int


class DeclaredKind(NamedTuple):
    name: str
    line: int


def split(text: str, file: str) -> Parts | None:
    """None for a plain page. Refuses a file that is plainly meant as a document, but has no proper frontmatter."""
    opening = _OPENING.match(text)
    if opening is None:
        if declared := declared_kind(text):
            raise RefusalError("frontmatter.misplaced", Place(file, declared.line))
        return None
    yaml_line = _line_at(text, opening.end())
    closing = _CLOSING.search(text, opening.end())
    if closing is None:
        if declared_kind(text):
            raise RefusalError("frontmatter.unclosed", Place(file, yaml_line - 1))
        return None
    yaml = text[opening.end() : closing.start()]
    body = text[closing.end() + 1 :]
    closing_line = yaml_line + yaml.count("\n")
    return Parts(yaml, yaml_line, body, closing_line + 1)


def _line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1


def declared_kind(text: str) -> DeclaredKind | None:
    """The value and the line of a `kind:` near the top, even in a file that cannot be parsed."""
    top = _FENCED.sub(_blank_lines, _top_of(text))
    match = _KIND.search(top)
    if match is None:
        return None
    return DeclaredKind(match[1].strip(), _line_at(top, match.start()))


def _top_of(text: str) -> str:
    lines = text.split("\n", _LINES_WITH_FRONTMATTER)[:_LINES_WITH_FRONTMATTER]
    if _OPENING.match(text):
        return "\n".join(lines)
    filled = [number for number, line in enumerate(lines) if line.strip()]
    if len(filled) > _LINES_WITHOUT_FRONTMATTER:
        lines = lines[: filled[_LINES_WITHOUT_FRONTMATTER]]
    return "\n".join(lines)


def _blank_lines(block: re.Match[str]) -> str:
    return "\n" * block[0].count("\n")


def refuse_conflicts(text: str, file: str) -> None:
    """Refuses a file that still has the markers of a merge conflict."""
    if "<<<<<<<" not in text and ">>>>>>>" not in text:
        return
    if start := _CONFLICT_START.search(text):
        end = _CONFLICT_END.search(text, start.end())
        raise _conflict(text, file, start, end or start)
    end = _CONFLICT_END.search(text)
    # A row of ">" alone can be a deep quotation, so it counts only with a branch name after it.
    if end and _CONFLICT_END_WITH_BRANCH.fullmatch(end[0]):
        raise _conflict(text, file, end, end)


def _conflict(text: str, file: str, first: re.Match[str], last: re.Match[str]) -> RefusalError:
    first_line = _line_at(text, first.start())
    last_line = _line_at(text, last.start())
    return RefusalError("merge-conflict", Place(file, first_line), first=str(first_line), last=str(last_line))


def read_yaml(text: str, file: str, first_line: int, problems: list[Problem]) -> Any:
    """The YAML tree. Repeated keys are added to `problems`; what cannot be parsed is refused."""
    duplicates: list[Duplicate] = []
    try:
        tree = parse_yaml(plain_spaces(text), first_line, duplicates)
    except YamlSyntaxError as error:
        lines = dict(enumerate(text.split("\n"), start=first_line))
        raise _syntax_refusal(error, lines, file) from None
    except YamlError as error:
        raise _refusal(error, file) from None
    for duplicate in duplicates:
        first = Place(file, *duplicate.first)
        second = Place(file, *duplicate.second)
        problems.append(problem("duplicate-key", second, key=duplicate.key, other=str(first)))
    return tree


def plain_spaces(text: str) -> str:
    """Word's no-break spaces as spaces, which YAML needs for indentation and after a colon."""
    if text.isascii():
        return text
    return _ODD_SPACE.sub(" ", text)


def _refusal(error: YamlError, file: str) -> RefusalError:
    return RefusalError(error.key, Place(file, *error.mark), **error.values)


def _syntax_refusal(error: YamlSyntaxError, lines: dict[int, str], file: str) -> RefusalError:
    """The parser's own words help few people, so a likely cause in or near its line goes first."""
    place = Place(file, *error.mark)
    if cause := _likely_cause(lines.get(place.line, "")):
        return RefusalError(cause, place)
    for number in (error.start_line, place.line - 1):
        if cause := _likely_cause(lines.get(number, "")):
            return RefusalError(cause, Place(file, number))
    return _refusal(error, file)


def _likely_cause(line: str) -> str | None:
    for key, pattern in _LIKELY_CAUSES.items():
        if pattern.match(line[:_CHARACTERS_MATCHED]):
            return key
    return None
