"""Checks that a file is whole before lizard counts it. lizard itself takes a guess at anything."""

import io
import re
import tokenize
from collections.abc import Iterable
from dataclasses import dataclass, field

from ramsfile.authoring.measuring.obstacles import unreadable
from ramsfile.authoring.measuring.passages import Passage
from ramsfile.base.problems import Place

_DIRECTIVE = re.compile(r"#\s*(if|elif|else|endif)")
_TEXT_BLOCK = '"""'
_CLOSES = {"}": "{", ")": "("}


def check_python(source: Passage) -> None:
    """Only the tokens are read, so that code for another version of Python passes."""
    try:
        for _ in tokenize.generate_tokens(io.StringIO(source.text).readline):
            pass
    except tokenize.TokenError as error:
        line, _ = error.args[1]
        raise unreadable("measuring.cause.cut-off", Place(source.file, max(1, line))) from None
    except SyntaxError as error:
        found = (error.text or "").strip()
        raise unreadable("measuring.cause.unexpected", Place(source.file, error.lineno or 1), found=found) from None


def check_brackets(source: Passage, tokens: Iterable[str], has_preprocessor: bool) -> None:
    """lizard reads all branches of an `#if` one after the other, so the brackets must match in that reading."""
    brackets = _Brackets(source.file)
    line = 1
    previous = ""
    for token in tokens:
        if _is_unclosed_comment(token, previous):
            raise unreadable("measuring.cause.unclosed-comment", Place(source.file, line))
        if has_preprocessor and _is_unclosed_literal(token):
            raise unreadable("measuring.cause.unclosed", Place(source.file, line), opening=token[0])
        directive = _DIRECTIVE.match(token) if has_preprocessor else None
        if directive:
            brackets.note_directive(directive[1], line)
        else:
            brackets.note(token, line)
        line += token.count("\n")
        previous = token
    brackets.finish()


def _is_unclosed_comment(token: str, previous: str) -> bool:
    if token.startswith("/*"):
        return not token.endswith("*/")
    return previous == "/" and token.startswith("*")


def _is_unclosed_literal(token: str) -> bool:
    """lizard reads on to the next quote, however many lines of code stand before it."""
    if not token.startswith(("'", '"')) or token.startswith(_TEXT_BLOCK):
        return False
    return "\n" in token.replace("\\\n", "")


@dataclass(frozen=True)
class _Opening:
    text: str
    line: int


@dataclass
class _Condition:
    line: int
    depth: int
    has_alternative: bool = False


@dataclass
class _Brackets:
    file: str
    opened: list[_Opening] = field(default_factory=list)
    conditions: list[_Condition] = field(default_factory=list)

    def note(self, token: str, line: int) -> None:
        if token in ("{", "(", "${"):
            self.opened.append(_Opening(token[-1], line))
        elif token in _CLOSES:
            self._close(token, line)

    def _close(self, token: str, line: int) -> None:
        if not self.opened:
            raise unreadable("measuring.cause.unexpected", Place(self.file, line), found=token)
        if self.opened[-1].text != _CLOSES[token]:
            self._refuse_innermost()
        self.opened.pop()

    def note_directive(self, name: str, line: int) -> None:
        if name == "if":
            self.conditions.append(_Condition(line, len(self.opened)))
            return
        if not self.conditions:
            raise unreadable("measuring.cause.unexpected", Place(self.file, line), found="#" + name)
        condition = self.conditions[-1]
        if name == "endif":
            self.conditions.pop()
        else:
            condition.has_alternative = True
        if condition.has_alternative and len(self.opened) != condition.depth:
            raise unreadable("measuring.cause.branches", Place(self.file, condition.line))

    def finish(self) -> None:
        if self.opened:
            self._refuse_innermost()
        if self.conditions:
            raise unreadable("measuring.cause.unclosed", Place(self.file, self.conditions[-1].line), opening="#if")

    def _refuse_innermost(self) -> None:
        innermost = self.opened[-1]
        raise unreadable("measuring.cause.unclosed", Place(self.file, innermost.line), opening=innermost.text)
