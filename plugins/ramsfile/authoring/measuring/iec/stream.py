"""Reads tokens one by one, and notes the lines that they stand on."""

from collections import deque

from ramsfile.authoring.measuring.iec.dialects import Dialect
from ramsfile.authoring.measuring.iec.tokens import Kind, Token, tokens_in
from ramsfile.authoring.measuring.obstacles import ObstacleError, unreadable
from ramsfile.authoring.measuring.passages import Passage
from ramsfile.base.problems import Place
from ramsfile.base.words import shorten

_AFTER_A_VARIABLE = (":=", "[:=]", "=>", "[", "^")


class TokenStream:
    def __init__(self, passage: Passage, dialect: Dialect = Dialect.STANDARD) -> None:
        self._passage = passage
        self._tokens = tokens_in(passage, dialect)
        self._end = Token(Kind.END, "", passage.text.rstrip().count("\n"), "")
        self._ahead: deque[Token] = deque()
        self.current = next(self._tokens, self._end)
        self.rows: set[int] = set()
        """Where the tokens taken so far stand. A reader puts its own set here to count one unit."""

    @property
    def is_at_end(self) -> bool:
        return self.current.kind is Kind.END

    def peek(self, steps: int = 1) -> Token:
        """A token after the current one."""
        while len(self._ahead) < steps:
            self._ahead.append(next(self._tokens, self._end))
        return self._ahead[steps - 1]

    def take(self) -> Token:
        taken = self.current
        if taken.kind is Kind.END:
            raise self.unexpected()
        self.rows.add(taken.row)
        if self._ahead:
            self.current = self._ahead.popleft()
        else:
            self.current = next(self._tokens, self._end)
        return taken

    def take_if(self, text: str) -> bool:
        """Takes the current token if it is this word or symbol."""
        if self.current.text != text:
            return False
        self.take()
        return True

    def expect(self, text: str) -> None:
        if not self.take_if(text):
            raise self.unexpected()

    def take_line(self) -> list[Token]:
        row = self.current.row
        taken = []
        while self.current.row == row and not self.is_at_end:
            taken.append(self.take())
        return taken

    def keyword(self) -> str:
        """The word that starts a statement here. Empty if it is used as a variable, as in `Action := 1`."""
        if self.current.kind is not Kind.WORD or self.peek().text in _AFTER_A_VARIABLE:
            return ""
        return self.current.text

    def is_before_a_name(self) -> bool:
        """Whether a name comes next, as it does after the keyword that opens a unit or a declaration."""
        is_name = self.peek().kind in (Kind.WORD, Kind.VALUE) and not self.peek().text.startswith(".")
        # In `Action S= x`, the S is part of an assignment.
        return is_name and self.peek(2).text != "="

    def place(self, token: Token) -> Place:
        return self._passage.place(token.row)

    def unexpected(self) -> ObstacleError:
        """The error for a current token that cannot stand here."""
        if self.is_at_end:
            return unreadable("measuring.cause.cut-off", self.place(self.current))
        return unreadable("measuring.cause.unexpected", self.place(self.current), found=shorten(self.current.written))

    def unclosed(self, opening: Token) -> ObstacleError:
        return unreadable("measuring.cause.unclosed", self.place(opening), opening=opening.written)
