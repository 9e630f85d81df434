"""FinPSA's success logic, turned into gates for failure: `*` becomes or, `+` becomes and."""

import re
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
_NAME = re.compile(r"[\w-]")


@dataclass(frozen=True)
class Signal:
    name: str
    gate: Gate
    place: Place


def read_success_logic(text: str, start: Place, problems: list[Problem]) -> Iterator[Signal]:
    """`start` is the place of the text's first line."""
    for offset, line in enumerate(text.split("\n")):
        if tokens := _TOKEN.findall(line.partition("$")[0]):
            try:
                yield from _Equation(tokens, Place(start.file, start.line + offset, start.column)).signals()
            except RefusalError as refusal:
                problems.append(refusal.problem)


class _Equation:
    def __init__(self, tokens: list[str], place: Place) -> None:
        self.tokens = tokens[::-1]
        self.place = place
        self.helpers: list[Signal] = []
        self.numbers = count(1)

    def signals(self) -> list[Signal]:
        self.names = [self.name()]
        while self.take("+"):
            self.names.append(self.name())
        self.expect("=")
        result = self.alternatives(0)
        if self.tokens:
            raise self.unexpected("+ *")
        # The outermost formula is the signal's own gate, with no helper between them.
        own = self.helpers.pop().gate if self.helpers and self.helpers[-1].name == result else Gate("or", (result,))
        return [*(Signal(name, own, self.place) for name in self.names), *self.helpers]

    def alternatives(self, depth: int) -> str:
        return self.gate("and", self.terms(depth))

    def terms(self, depth: int) -> list[str]:
        if depth > limits.NESTING:
            raise RefusalError("limit-exceeded.nesting", self.place, limit=limits.NESTING)
        terms = [self.product(depth)]
        while self.take("+"):
            terms.append(self.product(depth))
        return terms

    def product(self, depth: int) -> str:
        factors = [self.factor(depth)]
        while self.take("*"):
            factors.append(self.factor(depth))
        return self.gate("or", factors)

    def factor(self, depth: int) -> str:
        if self.take("("):
            inner = self.alternatives(depth + 1)
            self.expect(")")
            return inner
        if not self.take("<"):
            return self.name()
        if not self.tokens or not re.fullmatch(r"[0-9]{1,6}", self.tokens[-1]):
            raise self.unexpected(Message("words.a-number"))
        needed = int(self.tokens.pop())
        voters = self.terms(depth + 1)
        self.expect(">")
        if not 1 <= needed <= len(voters):
            raise RefusalError("invalid-success-logic.vote", self.place, needed=needed, count=len(voters))
        return self.gate("at_least", voters, len(voters) - needed + 1)

    def gate(self, kind: GateKind, inputs: list[str], at_least: int = 0) -> str:
        if len(inputs) == 1:
            return inputs[0]
        name = f"{self.names[0]}{HELPER}{next(self.numbers)}"
        self.helpers.append(Signal(name, Gate(kind, tuple(inputs), at_least), self.place))
        return name

    def name(self) -> str:
        if not self.tokens or not _NAME.match(self.tokens[-1]):
            raise self.unexpected(Message("words.a-name"))
        return self.tokens.pop()

    def take(self, token: str) -> bool:
        if self.tokens[-1:] != [token]:
            return False
        self.tokens.pop()
        return True

    def expect(self, token: str) -> None:
        if not self.take(token):
            raise self.unexpected(token)

    def unexpected(self, expected: Message | str) -> RefusalError:
        found = f'"{shorten(self.tokens[-1])}"' if self.tokens else Message("words.end-of-line")
        return RefusalError("invalid-success-logic", self.place, expected=expected, found=found)
