"""How firmly a score holds its Q."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from fractions import Fraction

from ramsfile.methods import topaas
from ramsfile.methods.questionnaire import PROCESS, UNKNOWN, Answer, Questionnaire


@dataclass(frozen=True)
class Slip:
    """The mildest other answer to one aspect that would make Q worse."""

    aspect: str
    answer: str
    q: float


@dataclass(frozen=True)
class Margins:
    to_better: Fraction | None
    """How much the score must fall for the next better Q. None at the best Q."""
    to_worse: Fraction | None
    """How much it may rise and still keep its Q. None at Q = 1."""
    slips: tuple[Slip, ...]
    rests_on: tuple[str, ...]
    """The undocumented favourable aspects, if Q would be worse without them."""


def margins(
    method: Questionnaire, answers: topaas.Answers, values: Mapping[str, Fraction], undocumented: Collection[str]
) -> Margins:
    """The margins of the score that `answers` give. `values` holds each aspect's value."""
    score = topaas.total(values.values())
    exponent = topaas.exponent_of(score)
    to_better = None
    if exponent > method.lowest_exponent:
        to_better = score - (exponent - 1)
    rests_on = _rests_on(values, undocumented, exponent)
    if exponent >= method.highest_exponent:
        return Margins(to_better, to_worse=None, slips=(), rests_on=rests_on)
    room = exponent - score
    slips = _SlipFinder(method, answers, score, room).slips(values)
    return Margins(to_better, to_worse=room, slips=slips, rests_on=rests_on)


def _rests_on(values: Mapping[str, Fraction], undocumented: Collection[str], exponent: int) -> tuple[str, ...]:
    substantiated = topaas.substantiated(values, undocumented)
    if topaas.exponent_of(substantiated) <= exponent:
        return ()
    return tuple(key for key, value in values.items() if key in undocumented and value < 0)


class _SlipFinder:
    """Tries other answers, one aspect at a time, for a score that may rise by `room` and keep its Q."""

    def __init__(self, method: Questionnaire, answers: topaas.Answers, score: Fraction, room: Fraction) -> None:
        self._method = method
        self._answers = answers
        self._score = score
        self._room = room
        self._sil_column = topaas.uses_sil_column(method, answers)

    def slips(self, values: Mapping[str, Fraction]) -> tuple[Slip, ...]:
        """One for each answered aspect that can make Q worse by itself."""
        slips = []
        for key in self._answers:
            if scores := self._worse_scores(key, values[key]):
                slips.append(_mildest(key, scores))
        return tuple(slips)

    def _worse_scores(self, key: str, present_value: Fraction) -> dict[str, Fraction]:
        """The score with each answer to this aspect that would make Q worse."""
        highest_safe = present_value + self._room
        scores = {}
        for answer in self._method.aspects[key].answers.values():
            if key == PROCESS and self._changes_column(answer):
                score = self._worse_score_in_other_column(answer)
                if score is not None:
                    scores[answer.name] = score
            else:
                value = answer.value(self._sil_column)
                if value is not None and value > highest_safe:
                    scores[answer.name] = self._score - present_value + value
        return scores

    def _changes_column(self, process: Answer) -> bool:
        return (process.name in self._method.sil_answers) != self._sil_column

    def _worse_score_in_other_column(self, process: Answer) -> Fraction | None:
        # A higher SIL can make the score worse through its column, but that is no slip.
        if not self._sil_column:
            return None
        score = topaas.score_of(self._method, {**self._answers, PROCESS: process.name})
        if score is None or score <= self._score + self._room:
            return None
        return score


def _mildest(aspect: str, scores: Mapping[str, Fraction]) -> Slip:
    """Of answers with the same score, a real one goes before Unknown."""
    answer = min(scores, key=lambda name: (scores[name], name == UNKNOWN))
    return Slip(aspect, answer, topaas.q_of(scores[answer]))
