"""How firmly a score holds its Q."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from fractions import Fraction

from ramsfile.methods import topaas
from ramsfile.methods.questionnaire import PROCESS, UNKNOWN, Questionnaire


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
    score = topaas.total(values.values())
    exponent = topaas.exponent_of(score)
    at_risk = topaas.exponent_of(topaas.substantiated(values, undocumented)) > exponent
    room = exponent - score if exponent < method.highest_exponent else None
    slips = [_slip(method, answers, key, values[key], score, room) for key in answers] if room is not None else []
    return Margins(
        to_better=score - (exponent - 1) if exponent > method.lowest_exponent else None,
        to_worse=room,
        slips=tuple(slip for slip in slips if slip),
        rests_on=tuple(key for key, value in values.items() if at_risk and key in undocumented and value < 0),
    )


def _slip(
    method: Questionnaire, answers: topaas.Answers, key: str, value: Fraction, score: Fraction, room: Fraction
) -> Slip | None:
    sil_column = topaas.uses_sil_column(method, answers)
    highest_safe = value + room
    worse = []
    for answer in method.aspects[key].answers.values():
        if key == PROCESS and (answer.name in method.sil_answers) != sil_column:
            other = topaas.score_of(method, {**answers, key: answer.name})
            # A higher SIL can lower the score through its column, but that is no slip.
            if sil_column and other is not None and other > score + room:
                worse.append((other, answer.name))
        elif (other := answer.value(sil_column)) is not None and other > highest_safe:
            worse.append((score - value + other, answer.name))
    if not worse:
        return None
    mildest, name = min(worse, key=lambda pair: (pair[0], pair[1] == UNKNOWN))
    return Slip(key, name, topaas.q_of(mildest))
