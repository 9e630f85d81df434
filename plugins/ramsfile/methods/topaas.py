"""From answers to a score and to Q, in exact fractions."""

import math
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction

from ramsfile.methods.questionnaire import PROCESS, Answer, Aspect, Questionnaire, questionnaire

Answers = Mapping[str, str]
"""The answer's name by aspect. An aspect that is left out counts 0."""
ZERO = Fraction(0)


def uses_sil_column(method: Questionnaire, answers: Answers) -> bool:
    return answers.get(PROCESS) in method.sil_answers


def value_of(aspect: Aspect, answer: str | None, sil_column: bool) -> Fraction | None:
    """None if the column forbids the answer, or the lack of one."""
    if answer is None:
        return None if sil_column and aspect.has_sil_column else ZERO
    return aspect.answers[answer].value(sil_column)


def values_of(method: Questionnaire, answers: Answers) -> dict[str, Fraction] | None:
    """Each aspect's value, or None if the column forbids one of the answers."""
    sil_column = uses_sil_column(method, answers)
    values = {}
    for key, aspect in method.aspects.items():
        value = value_of(aspect, answers.get(key), sil_column)
        if value is None:
            return None
        values[key] = value
    return values


def total(values: Collection[Fraction]) -> Fraction:
    # One reduction instead of one for each term: this sum is the hot spot of scoring.
    common = math.lcm(*[value.denominator for value in values])
    return Fraction(sum(value.numerator * (common // value.denominator) for value in values), common)


def score_of(method: Questionnaire, answers: Answers) -> Fraction | None:
    values = values_of(method, answers)
    return None if values is None else total(values.values())


def exponent_of(score: Fraction) -> int:
    method = questionnaire()
    return max(method.lowest_exponent, min(method.highest_exponent, math.ceil(score)))


def q_of(score: Fraction) -> float:
    return float(f"1e{exponent_of(score)}")


def substantiated(values: Mapping[str, Fraction], undocumented: Collection[str]) -> Fraction:
    """The score with each favourable value that lacks documentation counted as 0."""
    return total([value for key, value in values.items() if key not in undocumented or value > 0])


def by_dimension(method: Questionnaire, values: Mapping[str, Fraction]) -> dict[str, Fraction]:
    return {
        dimension: total([value for key, value in values.items() if method.aspects[key].dimension == dimension])
        for dimension in method.dimensions
    }


@dataclass(frozen=True)
class Span:
    best: Fraction
    worst: Fraction


@dataclass(frozen=True)
class Spans:
    dimensions: Mapping[str, Span]
    total: Span


def spans(method: Questionnaire, options: Mapping[str, Collection[str | None]]) -> Spans:
    """The best and the worst score that a choice from each aspect's `options` can give (§1.5)."""
    outcomes = list(_outcomes(method, options))
    return Spans(
        dimensions={
            name: Span(min(best[name] for best, _ in outcomes), max(worst[name] for _, worst in outcomes))
            for name in method.dimensions
        },
        total=Span(
            min(total(best.values()) for best, _ in outcomes), max(total(worst.values()) for _, worst in outcomes)
        ),
    )


def _outcomes(
    method: Questionnaire, options: Mapping[str, Collection[str | None]]
) -> Iterator[tuple[dict[str, Fraction], dict[str, Fraction]]]:
    """Best and worst by dimension, for each `process` answer whose column leaves each aspect an answer."""
    for process in options[PROCESS]:
        sil_column = process in method.sil_answers
        allowed = {
            key: [
                value
                for answer in ([process] if key == PROCESS else options[key])
                if (value := value_of(aspect, answer, sil_column)) is not None
            ]
            for key, aspect in method.aspects.items()
        }
        if all(allowed.values()):
            yield (
                by_dimension(method, {key: min(values) for key, values in allowed.items()}),
                by_dimension(method, {key: max(values) for key, values in allowed.items()}),
            )


def best_answer_for(aspect: Aspect, figure: int) -> Answer:
    """The most favourable answer that a McCabe index or a number of lines allows."""
    return min(_answers_for(aspect, figure), key=lambda answer: answer.normal)


def derived_answer(aspect: Aspect, figure: int) -> Answer:
    """The answer that follows from a figure: where two bands share it, the less favourable one."""
    return max(_answers_for(aspect, figure), key=lambda answer: answer.normal)


def _answers_for(aspect: Aspect, figure: int) -> list[Answer]:
    return [answer for answer in aspect.answers.values() if answer.band and answer.band[0] <= figure <= answer.band[1]]
