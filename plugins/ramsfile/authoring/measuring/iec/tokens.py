"""Structured Text as tokens. Comments and pragmas are dropped here, and free text becomes one token."""

import re
from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

from ramsfile.authoring.measuring.iec.dialects import Dialect
from ramsfile.authoring.measuring.iec.other_text import end_of_drawing, end_of_settings, holds_c_code
from ramsfile.authoring.measuring.obstacles import ObstacleError, no_counter, unreadable
from ramsfile.authoring.measuring.passages import Passage


class Kind(Enum):
    WORD = auto()
    """A keyword or a name: only its position tells which."""
    VALUE = auto()
    """What is never a keyword: a literal, or a name with quotes, a `#` or a dot."""
    SYMBOL = auto()
    FREE_TEXT = auto()
    """A line such as `REGION Check if closed`."""
    END = auto()


class Token(NamedTuple):
    kind: Kind
    text: str
    """A word is in capitals."""
    row: int
    written: str


_TOKEN = r"""[^\S\n]*+(?:
      (?P<newline>\n)
    | (?P<ignored>//[^\n]*|\Z)
    | (?P<comment>\(/\*|\(\*|/\*)
    | (?P<pragma>\{\{|\{(?:(?<!\w)'(?:\$.|[^'$\n])*+'|"[^"\n]*+"|[^{}])*+\})
    | (?P<stray>\*\)|\*/)
    | (?P<value>
          (?:L?TOD|L?DT|L?TIME_OF_DAY|L?DATE_AND_TIME)\#[\d_.-]++(?::[\d_.]++){0,2}
        | P\#[^\s,;()\[\]]++(?:[ ]\d+\.\d)?(?:[ ]++\w++[ ]++\d++)?
        | (?:\w++\#)?'(?:\$.|[^'$\n])*+'
        | (?:\w++\#|[\#.])?(?:"(?:\$.|[^"$\n])*+"|"[^"\n]*+")(?::P\b)?
        | %[\w*]++(?:\.\w++)*+(?::P\b)?
        | \w++(?:\#[+-]?\w*+)++(?:\.\w++)*+
        | \d\w*+(?:\.(?!\.)\w*+)*+
        | [\#.]\#?%?\w++
        | \w++(?:{JOINER}%?\w++)++
      )
    | (?P<word>\w++)
    | (?P<symbol>:=|=>|\[:=\]|\?=|\.\.|[-+*/=<>&^.,;:()\[\]])
    | (?P<unknown>.)
)"""
_STANDARD = re.compile(_TOKEN.replace("{JOINER}", r"\."), re.VERBOSE | re.IGNORECASE)
_WITH_COLONS_IN_NAMES = re.compile(_TOKEN.replace("{JOINER}", "[.:]"), re.VERBOSE | re.IGNORECASE)
_SKIPPED = frozenset(("newline", "ignored", "pragma", "comment"))
_KINDS = {"value": Kind.VALUE, "symbol": Kind.SYMBOL}

_COMMENT_MARKS = {"(*": re.compile(r"\(\*|\*\)"), "/*": re.compile(r"/\*|\*/"), "(/*": re.compile(r"\*/\)")}
_MAY_NEST = re.compile(r"\(\*(?:[^*(]++|\*(?!\))|\((?!\*))*+\(\*|/\*(?:[^*/]++|\*(?!/)|/(?!\*))*+/\*")

_DIRECTIVES = ("REGION", "ENDREGION", "IF", "IFDEF", "IFNDEF", "ELIF", "ELSE", "ENDIF", "DEFINE", "UNDEF", "PRAGMA")
_START_FREE_TEXT = frozenset(("REGION", "END_REGION", "TITLE", *("#" + name for name in _DIRECTIVES)))
_BEFORE_A_NAME = frozenset(
    (
        *(":=", "=>", "+", "-", "*", "/", "=", "<", ">", "&", ".", "..", ",", "(", "["),
        *("IF", "ELSIF", "WHILE", "UNTIL", "CASE", "FOR", "TO", "BY", "NOT"),
        *("AND", "AND_THEN", "OR", "OR_ELSE", "XOR", "MOD", "EXTENDS", "IMPLEMENTS"),
        *("PROGRAM", "FUNCTION", "FUNCTION_BLOCK", "METHOD", "PROPERTY", "ACTION", "TYPE"),
    )
)
_AFTER_A_NAME = re.compile(r"\s*(?:[-+*/]=[^=]|\[:=\]|[:,])|[ \t]*;")
_AFTER_A_STRUCTURE = re.compile(r"[ \t]*[.\[(^]")
_AFTER_A_TITLE = re.compile(r"[ \t]*=(?!>)")
_AFTER_AN_END = re.compile(r"[ \t]*(?:;|\(\*|/\*)")
_END_OF_REGION = re.compile(r"^[ \t]*(?:END_REGION|#ENDREGION)\b", re.IGNORECASE | re.MULTILINE)


def tokens_in(passage: Passage, dialect: Dialect = Dialect.STANDARD) -> Iterator[Token]:
    scanner = _Scanner(passage, dialect, comments_nest=True)
    if scanner.has_unclosed_comment():
        # With some compilers, the first closing mark ends a comment.
        scanner = _Scanner(passage, dialect, comments_nest=False)
    return scanner.tokens()


class _Scanner:
    def __init__(self, passage: Passage, dialect: Dialect, comments_nest: bool) -> None:
        self._passage = passage
        self._text = passage.text
        self._dialect = dialect
        self._pattern = _WITH_COLONS_IN_NAMES if dialect is Dialect.ROCKWELL else _STANDARD
        self._comments_nest = comments_nest
        self._has_regions = _END_OF_REGION.search(self._text) is not None

    def has_unclosed_comment(self) -> bool:
        if not _MAY_NEST.search(self._text):
            return False
        try:
            for _ in self.tokens():
                pass
        except ObstacleError as error:
            return error.obstacle.cause.key == "measuring.cause.unclosed-comment"
        return False

    def tokens(self) -> Iterator[Token]:
        position = 0
        row = 0
        previous = ""
        while position < len(self._text):
            match = self._pattern.match(self._text, position)
            assert match is not None and match.lastgroup is not None
            token, position = self._read(match, match.lastgroup, row, previous)
            row += self._text.count("\n", match.start(), position)
            if token:
                previous = token.text
                yield token

    def _read(self, match: re.Match[str], group: str, row: int, previous: str) -> tuple[Token | None, int]:
        """The token, unless this is something to skip, and where reading goes on."""
        if group in _SKIPPED:
            self._check_pragma(match["pragma"], row)
            return None, self._end_of_ignored(match, row)
        token = self._token(group, match[group], row)
        end = match.end()
        if self._starts_free_text(token, previous, end):
            return token._replace(kind=Kind.FREE_TEXT), self._end_of_free_text(token, end)
        if self._dialect is not Dialect.CODESYS_EXPORT:
            return token, end
        after_settings = end_of_settings(self._text, end, token.written, previous)
        if after_settings:
            return None, after_settings
        return token, end_of_drawing(self._text, end, token.written)

    def _check_pragma(self, pragma: str | None, row: int) -> None:
        if pragma is None:
            return
        if pragma == "{{" or (self._dialect is Dialect.PLCOPEN and holds_c_code(pragma)):
            raise no_counter("measuring.cause.embedded-c", self._passage.place(row))

    def _token(self, group: str, written: str, row: int) -> Token:
        if group == "word":
            return Token(Kind.WORD, written.upper(), row, written)
        if group in _KINDS:
            return Token(_KINDS[group], written, row, written)
        if written in ("'", '"', "{"):
            raise unreadable("measuring.cause.unclosed", self._passage.place(row), opening=written)
        raise unreadable("measuring.cause.unexpected", self._passage.place(row), found=written)

    def _end_of_ignored(self, match: re.Match[str], row: int) -> int:
        opening = match["comment"]
        if opening is None:
            return match.end()
        depth = 1
        for mark in _COMMENT_MARKS[opening].finditer(self._text, match.end()):
            if mark[0] != opening:
                depth -= 1
            elif self._comments_nest:
                depth += 1
            elif self._text.startswith(")" if opening == "(*" else "/", mark.end()):
                # The star belongs to the closing mark, as in `(*)`.
                return mark.end() + 1
            if depth == 0:
                return mark.end()
        raise unreadable("measuring.cause.unclosed-comment", self._passage.place(row))

    def _starts_free_text(self, token: Token, previous: str, end: int) -> bool:
        """Each of these words is also a common name for a variable."""
        word = token.text.upper()
        if word not in _START_FREE_TEXT or previous in _BEFORE_A_NAME:
            return False
        if word == "TITLE":
            return _AFTER_A_TITLE.match(self._text, end) is not None
        if word in ("END_REGION", "#ENDREGION"):
            return True
        if _AFTER_A_NAME.match(self._text, end):
            return False
        if _AFTER_A_STRUCTURE.match(self._text, end):
            return self._has_regions and word in ("REGION", "#REGION") and self._text[end].isspace()
        return True

    def _end_of_free_text(self, token: Token, position: int) -> int:
        if token.text == "END_REGION" and _AFTER_AN_END.match(self._text, position):
            return position
        end = self._text.find("\n", position)
        return len(self._text) if end < 0 else end
