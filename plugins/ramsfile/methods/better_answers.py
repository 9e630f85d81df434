"""Better answers, and the fewest of them that bring a score to the next Q."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations, product
from typing import NamedTuple

from ramsfile.methods import topaas
from ramsfile.methods.questionnaire import PROCESS, UNKNOWN, Answer, Aspect, Questionnaire


def better_answers(aspect: Aspect, present: str | None) -> list[Answer]:
    """Those that stand later in the guide and score better, the nearest first. So a lower SIL is never one."""
    now = aspect.answers[present or UNKNOWN]
    return [each for each in aspect.answers.values() if each.option > now.option and each.normal < now.normal]


class _Move(NamedTuple):
    aspect: str
    answer: str
    gain: int
    """How far the score falls, in the questionnaire's smallest fraction."""
    stride: int
    """1 for the next better answer, 2 for the one after that."""


@dataclass(frozen=True)
class _Column:
    """What can be done under one answer to `process`, which sets the column of all others."""

    required: Sequence[Sequence[_Move]]
    """For each aspect that must change: the process itself, and those whose answer the column forbids."""
    optional: Sequence[Sequence[_Move]]
    needed: int

    def sets_of(self, size: int) -> Iterator[tuple[_Move, ...]]:
        if size < len(self.required):
            return
        for chosen in combinations(self.optional, size - len(self.required)):
            choices = [*self.required, *chosen]
            if _most_gain(choices) < self.needed:
                continue
            for moves in product(*choices):
                if sum(move.gain for move in moves) >= self.needed:
                    yield moves

    @property
    def can_reach(self) -> bool:
        return all(self.required) and _most_gain([*self.required, *self.optional]) >= self.needed


def _most_gain(choices: Sequence[Sequence[_Move]]) -> int:
    """The last move of each aspect is its best."""
    return sum(moves[-1].gain for moves in choices)


def shortest_sets(method: Questionnaire, answers: topaas.Answers, small_steps: bool) -> list[Mapping[str, str]]:
    """All sets of the fewest better answers that give a lower Q, those with the smallest strides first.

    With `small_steps`, each aspect may go only to its next better answer.
    """
    score = topaas.score_of(method, answers)
    if score is None or topaas.exponent_of(score) == method.lowest_exponent:
        return []
    finder = _Finder(method, answers, goal=topaas.exponent_of(score) - 1, longest_stride=1 if small_steps else None)
    columns = [column for column in finder.columns() if column.can_reach]
    for size in range(1, len(method.aspects) + 1):
        found: list[tuple[_Move, ...]] = []
        for column in columns:
            found += column.sets_of(size)
        if found:
            return [_in_order_of_guide(method, moves) for moves in sorted(found, key=_effort)]
    return []


def _effort(moves: Sequence[_Move]) -> tuple[int, int]:
    return sum(move.stride for move in moves), sum(move.gain for move in moves)


def _in_order_of_guide(method: Questionnaire, moves: Sequence[_Move]) -> dict[str, str]:
    ordered = sorted(moves, key=lambda move: method.aspects[move.aspect].number)
    return {move.aspect: move.answer for move in ordered}


class _Finder:
    """It counts in whole numbers, since sums of fractions are slow."""

    def __init__(self, method: Questionnaire, answers: topaas.Answers, goal: int, longest_stride: int | None) -> None:
        self._method = method
        self._answers = answers
        self._goal = goal
        self._longest_stride = longest_stride
        self._scale = math.lcm(*(value.denominator for value in _all_values(method)))

    def columns(self) -> Iterator[_Column]:
        process = self._method.aspects[PROCESS]
        present = self._answers.get(PROCESS, UNKNOWN)
        yield self._column(present in self._method.sil_answers, process_moves=())
        for move in self._moves(process, sil_column=False):
            yield self._column(move.answer in self._method.sil_answers, process_moves=[move])

    def _column(self, sil_column: bool, process_moves: Sequence[_Move]) -> _Column:
        required = [process_moves] if process_moves else []
        optional = []
        score = Fraction(0)
        for key, aspect in self._method.aspects.items():
            value = topaas.value_of(aspect, self._answers.get(key), sil_column)
            score += value or 0
            if value is None:
                required.append(self._moves(aspect, sil_column))
            elif key != PROCESS and (moves := self._moves(aspect, sil_column)):
                optional.append(moves)
        return _Column(required, optional, needed=int((score - self._goal) * self._scale))

    def _moves(self, aspect: Aspect, sil_column: bool) -> list[_Move]:
        """An answer that the column forbids counts 0 here, and may go to any later one that it allows."""
        present = aspect.answers[self._answers.get(aspect.key, UNKNOWN)]
        before = present.value(sil_column)
        moves: list[_Move] = []
        for answer in list(aspect.answers.values())[present.option :]:
            after = answer.value(sil_column)
            if after is not None and (before is None or after < before):
                gain = int(((before or 0) - after) * self._scale)
                moves.append(_Move(aspect.key, answer.name, gain, stride=len(moves) + 1))
        return moves[: self._longest_stride]


def _all_values(method: Questionnaire) -> Iterator[Fraction]:
    for aspect in method.aspects.values():
        for answer in aspect.answers.values():
            yield answer.normal
            yield answer.sil or answer.normal
