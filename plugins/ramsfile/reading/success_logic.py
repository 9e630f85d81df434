"""FinPSA's success logic, turned into gates for failure: `*` becomes or, `+` becomes and."""

import re
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count

from ramsfile.base import limits
from ramsfile.base.problems import Place, Problem, RefusalError
from ramsfile.base.texts import Message
from ramsfile.base.words import shorten
from ramsfile.methods.trees.logic import Gate, GateKind
from ramsfile.reading.open_psa import HELPER

_TOKEN = re.compile(r"[\w-][\w.-]*|\S")
_NAME_START = re.compile(r"[\w-]")
_VOTES = re.compile(r"[0-9]{1,6}")
_COMMENT = "$"


@dataclass(frozen=True)
class Signal:
    """A name that an equation defines, with the gate for its failure."""

    name: str
    gate: Gate
    place: Place


def read_success_logic(text: str, start: Place, problems: list[Problem]) -> Iterator[Signal]:
    """`start` is the place of the text's first line."""
    for offset, line in enumerate(text.split("\n")):
        equation, _, _ = line.partition(_COMMENT)
        tokens = _TOKEN.findall(equation)
        if not tokens:
            continue
        place = Place(start.file, start.line + offset, start.column)
        try:
            yield from _Equation(tokens, place).signals()
        except RefusalError as refusal:
            problems.append(refusal.problem)


class _Equation:
    """Parses one line. Each part of the formula returns the name of the event or gate that stands for it.

    equation     = name {"+" name} "=" alternatives
    alternatives = product {"+" product}
    product      = factor {"*" factor}
    factor       = name | "(" alternatives ")" | "<" number product {"+" product} ">"
    """

    def __init__(self, tokens: list[str], place: Place) -> None:
        self._tokens = deque(tokens)
        self._place = place
        self._names: list[str] = []
        self._helpers: list[Signal] = []
        self._helper_numbers = count(1)

    def signals(self) -> list[Signal]:
        """The names before the "=", and then the helper gates for the parts of the formula."""
        self._names.append(self._name())
        while self._take("+"):
            self._names.append(self._name())
        self._expect("=")
        formula = self._alternatives(0)
        if self._tokens:
            raise self._unexpected("+ *")
        gate = self._own_gate(formula)
        named = [Signal(name, gate, self._place) for name in self._names]
        return named + self._helpers

    def _own_gate(self, formula: str) -> Gate:
        """The outermost formula is the signal's own gate, with no helper between them."""
        if self._helpers and self._helpers[-1].name == formula:
            return self._helpers.pop().gate
        return Gate("or", (formula,))

    def _alternatives(self, depth: int) -> str:
        return self._gate("and", self._products(depth))

    def _products(self, depth: int) -> list[str]:
        if depth > limits.NESTING:
            raise RefusalError("limit-exceeded.nesting", self._place, limit=limits.NESTING)
        products = [self._product(depth)]
        while self._take("+"):
            products.append(self._product(depth))
        return products

    def _product(self, depth: int) -> str:
        factors = [self._factor(depth)]
        while self._take("*"):
            factors.append(self._factor(depth))
        return self._gate("or", factors)

    def _factor(self, depth: int) -> str:
        if self._take("("):
            inner = self._alternatives(depth + 1)
            self._expect(")")
            return inner
        if self._take("<"):
            return self._vote(depth + 1)
        return self._name()

    def _vote(self, depth: int) -> str:
        if not _VOTES.fullmatch(self._peek()):
            raise self._unexpected(Message("words.a-number"))
        needed = int(self._tokens.popleft())
        voters = self._products(depth)
        self._expect(">")
        if not 1 <= needed <= len(voters):
            raise RefusalError("invalid-success-logic.vote", self._place, needed=needed, count=len(voters))
        spare = len(voters) - needed
        return self._gate("at_least", voters, at_least=spare + 1)

    def _gate(self, kind: GateKind, inputs: list[str], at_least: int = 0) -> str:
        if len(inputs) == 1:
            return inputs[0]
        name = f"{self._names[0]}{HELPER}{next(self._helper_numbers)}"
        self._helpers.append(Signal(name, Gate(kind, tuple(inputs), at_least), self._place))
        return name

    def _name(self) -> str:
        if not _NAME_START.match(self._peek()):
            raise self._unexpected(Message("words.a-name"))
        return self._tokens.popleft()

    def _peek(self) -> str:
        """The next token; empty at the end of the line."""
        if not self._tokens:
            return ""
        return self._tokens[0]

    def _take(self, token: str) -> bool:
        if self._peek() != token:
            return False
        self._tokens.popleft()
        return True

    def _expect(self, token: str) -> None:
        if not self._take(token):
            raise self._unexpected(token)

    def _unexpected(self, expected: Message | str) -> RefusalError:
        found: Message | str = Message("words.end-of-line")
        if self._tokens:
            found = f'"{shorten(self._peek())}"'
        return RefusalError("invalid-success-logic", self._place, expected=expected, found=found)
