"""Counts the decisions in statements of Structured Text.

A word is a keyword only where a statement can start or an expression must end. All that opens must close, so that
damaged code gets no figure.
"""

from collections import Counter
from collections.abc import Collection

from ramsfile.authoring.measuring.iec.keywords import SECTION_ENDS
from ramsfile.authoring.measuring.iec.stream import TokenStream
from ramsfile.authoring.measuring.iec.tokens import Kind, Token

_AFTER_THE_CONDITION = {"IF": "THEN", "ELSIF": "THEN", "FOR": "DO", "WHILE": "DO", "CASE": "OF"}
_DECISIONS = ("IF", "ELSIF", "FOR", "WHILE", "REPEAT", "__CATCH")
_OPENINGS = ("IF", "FOR", "WHILE", "CASE", "REPEAT", "__TRY")
_CLOSES = {
    "END_IF": "IF",
    "END_FOR": "FOR",
    "END_WHILE": "WHILE",
    "END_CASE": "CASE",
    "END_REPEAT": "REPEAT",
    "__ENDTRY": "__TRY",
}
_STANDS_IN = {
    "ELSIF": ("IF",),
    "ELSE": ("IF", "CASE"),
    "UNTIL": ("REPEAT",),
    "__CATCH": ("__TRY",),
    "__FINALLY": ("__TRY",),
}
_CONTROL = frozenset((*_OPENINGS, *_CLOSES, *_STANDS_IN))
_AFTER_A_NAME = ("(", ":", ",")
_JUMPS = ("GOTO", "JMP", "RETURN")

# S, R and REF start the assignments `S=`, `R=` and `REF=`.
_OPERATORS = frozenset(
    ("AND", "AND_THEN", "OR", "OR_ELSE", "XOR", "MOD", "DIV", "EXPT", "TO", "BY", "S", "R", "REF", "ACCESS")
)
_PREFIXES = ("NOT", "REF_TO")
_CLOSING_BRACKETS = {"(": ")", "[": "]"}


class Statements:
    """The statements of one unit."""

    def __init__(self, stream: TokenStream, may_end_open: bool = False) -> None:
        """`may_end_open` allows a last statement with no semicolon, such as the condition of a transition."""
        self._stream = stream
        self._may_end_open = may_end_open
        self._open: list[Token] = []
        self._decisions = 0
        self._labels_in_cases: Counter[str] = Counter()
        self._jump_targets: set[str] = set()

    @property
    def is_inside_a_block(self) -> bool:
        return bool(self._open)

    def decisions(self) -> int:
        """Refuses statements that are not complete."""
        if self._open:
            raise self._stream.unclosed(self._open[-1])
        branches = [times for label, times in self._labels_in_cases.items() if label not in self._jump_targets]
        return self._decisions + sum(branches)

    def read_next(self) -> None:
        """Reads one statement, or one step of a compound one."""
        stream = self._stream
        keyword = stream.keyword()
        if stream.current.kind is Kind.FREE_TEXT or stream.current.text == ";":
            stream.take()
        elif keyword in _CONTROL:
            self._read_control(keyword)
        elif keyword in _JUMPS:
            self._read_jump()
        elif keyword in SECTION_ENDS and stream.peek().text not in _AFTER_A_NAME:
            raise stream.unclosed(self._open[-1]) if self._open else stream.unexpected()
        else:
            self._read_simple()

    def _read_control(self, keyword: str) -> None:
        self._check_position(keyword)
        token = self._stream.take()
        if keyword in _DECISIONS:
            self._decisions += 1
        if keyword in _OPENINGS:
            self._open.append(token)
        elif keyword in _CLOSES:
            self._open.pop()
        self._read_what_follows(keyword)

    def _check_position(self, keyword: str) -> None:
        if keyword in _OPENINGS:
            return
        if not self._open:
            raise self._stream.unexpected()
        innermost = self._open[-1]
        if innermost.text != _CLOSES.get(keyword) and innermost.text not in _STANDS_IN.get(keyword, ()):
            raise self._stream.unclosed(innermost)

    def _read_what_follows(self, keyword: str) -> None:
        stream = self._stream
        if keyword in _AFTER_THE_CONDITION:
            skip_expression(stream)
            stream.expect(_AFTER_THE_CONDITION[keyword])
        elif keyword == "UNTIL":
            skip_expression(stream)
        elif keyword == "ELSE":
            stream.take_if(":")
        elif keyword == "__CATCH" and stream.current.text == "(":
            skip_brackets(stream)

    def _read_jump(self) -> None:
        """CODESYS lets a jump or a return have a condition in brackets."""
        stream = self._stream
        keyword = stream.take().text
        if stream.current.text == "(":
            self._decisions += 1
            skip_brackets(stream)
        if keyword != "RETURN":
            self._jump_targets.add(stream.take().text.upper())

    def _read_simple(self) -> None:
        """An assignment, a call or a label."""
        stream = self._stream
        first = stream.current
        skip_expression(stream)
        if stream.take_if(":"):
            self._note_label(first)
        elif not stream.take_if(";") and not self._may_lack_semicolon():
            raise stream.unexpected()

    def _note_label(self, label: Token) -> None:
        if self._open and self._open[-1].text == "CASE":
            self._labels_in_cases[label.text.upper()] += 1

    def _may_lack_semicolon(self) -> bool:
        if self._stream.is_at_end:
            return self._may_end_open
        keyword = self._stream.keyword()
        return keyword in SECTION_ENDS or keyword in _CLOSES or keyword in _STANDS_IN


def skip_expression(stream: TokenStream, operators: Collection[str] = _OPERATORS) -> None:
    """Stops at a semicolon, a colon, or a word that cannot continue the expression."""
    needs_operand = True
    while not _ends_expression(stream.current, needs_operand, operators):
        if stream.current.text in _CLOSING_BRACKETS:
            skip_brackets(stream)
            needs_operand = False
        else:
            needs_operand = _needs_operand_after(stream.take(), needs_operand)
    if needs_operand:
        raise stream.unexpected()


def _ends_expression(token: Token, needs_operand: bool, operators: Collection[str]) -> bool:
    if token.kind is Kind.SYMBOL:
        return token.text in (";", ":", ")", "]")
    if token.kind is Kind.END:
        return True
    return not (needs_operand or token.text in operators or token.text.startswith("."))


def _needs_operand_after(token: Token, needed_one: bool) -> bool:
    if token.kind is Kind.SYMBOL:
        return token.text != "^"
    if needed_one:
        return token.text in _PREFIXES
    return token.kind is Kind.WORD


def skip_brackets(stream: TokenStream) -> None:
    """No word between brackets is a keyword."""
    opened = [stream.take()]
    while opened:
        text = stream.current.text
        if stream.is_at_end or text == ";":
            raise stream.unclosed(opened[-1])
        if text in _CLOSING_BRACKETS:
            opened.append(stream.current)
        elif text == _CLOSING_BRACKETS[opened[-1].text]:
            opened.pop()
        stream.take()
