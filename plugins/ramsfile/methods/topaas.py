"""From answers to a score and to Q, in exact fractions."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from ramsfile.methods.questionnaire import PROCESS, Answer, Aspect, Questionnaire, questionnaire

Answers = Mapping[str, str]
"""The answer's name by aspect. An aspect that is left out counts 0."""
Options = Mapping[str, Collection[str | None]]
"""The answers that each aspect may have. None stands for no answer."""
ZERO = Fraction(0)


def uses_sil_column(method: Questionnaire, answers: Answers) -> bool:
    """Whether the answer to `process` puts all aspects in the SIL-3/4 column."""
    return answers.get(PROCESS) in method.sil_answers


def value_of(aspect: Aspect, answer: str | None, sil_column: bool) -> Fraction | None:
    """None if the column forbids the answer, or the lack of one."""
    if answer is not None:
        return aspect.answers[answer].value(sil_column)
    if sil_column and aspect.has_sil_column:
        return None
    return ZERO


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
    """The sum. It is the hot spot of scoring, so it is reduced once instead of once for each term."""
    denominators = [value.denominator for value in values]
    common = math.lcm(*denominators)
    numerator = 0
    for value in values:
        numerator += value.numerator * (common // value.denominator)
    return Fraction(numerator, common)


def score_of(method: Questionnaire, answers: Answers) -> Fraction | None:
    """The sum of all aspects' values, or None if the column forbids one of the answers."""
    values = values_of(method, answers)
    if values is None:
        return None
    return total(values.values())


def exponent_of(score: Fraction) -> int:
    """The score rounded up, within the method's range."""
    method = questionnaire()
    return max(method.lowest_exponent, min(method.highest_exponent, math.ceil(score)))


def q_of(score: Fraction) -> float:
    """The probability of failure on demand: ten to the score's exponent."""
    return float(f"1e{exponent_of(score)}")


def substantiated(values: Mapping[str, Fraction], undocumented: Collection[str]) -> Fraction:
    """The score with each favourable value that lacks documentation counted as 0."""
    return total([value for key, value in values.items() if key not in undocumented or value > 0])


def by_dimension(method: Questionnaire, values: Mapping[str, Fraction]) -> dict[str, Fraction]:
    """The sum of the values in each of the questionnaire's dimensions."""
    terms: dict[str, list[Fraction]] = {dimension: [] for dimension in method.dimensions}
    for key, value in values.items():
        terms[method.aspects[key].dimension].append(value)
    return {dimension: total(terms[dimension]) for dimension in terms}


@dataclass(frozen=True)
class Span:
    best: Fraction
    worst: Fraction


@dataclass(frozen=True)
class Spans:
    dimensions: Mapping[str, Span]
    total: Span


def spans(method: Questionnaire, options: Options) -> Spans:
    """The best and the worst score that a choice from each aspect's `options` can give (§1.5)."""
    # The answer to `process` sets the column of all others, so each of its options is a case of its own.
    cases = []
    for process in options[PROCESS]:
        allowed = _allowed_values(method, {**options, PROCESS: [process]}, process in method.sil_answers)
        if all(allowed.values()):
            cases.append(_spans_of(method, allowed))
    dimensions = {}
    for name in method.dimensions:
        dimensions[name] = _widest([case.dimensions[name] for case in cases])
    return Spans(dimensions, _widest([case.total for case in cases]))


def _allowed_values(method: Questionnaire, options: Options, sil_column: bool) -> dict[str, list[Fraction]]:
    allowed = {}
    for key, aspect in method.aspects.items():
        values = [value_of(aspect, answer, sil_column) for answer in options[key]]
        allowed[key] = [value for value in values if value is not None]
    return allowed


def _spans_of(method: Questionnaire, allowed: Mapping[str, list[Fraction]]) -> Spans:
    best = by_dimension(method, {key: min(values) for key, values in allowed.items()})
    worst = by_dimension(method, {key: max(values) for key, values in allowed.items()})
    dimensions = {name: Span(best[name], worst[name]) for name in method.dimensions}
    return Spans(dimensions, Span(total(best.values()), total(worst.values())))


def _widest(cases: Sequence[Span]) -> Span:
    best = min(span.best for span in cases)
    worst = max(span.worst for span in cases)
    return Span(best, worst)


def best_answer_for(aspect: Aspect, figure: int) -> Answer:
    """The most favourable answer that a McCabe index or a number of lines allows."""
    return min(_answers_for(aspect, figure), key=lambda answer: answer.normal)


def derived_answer(aspect: Aspect, figure: int) -> Answer:
    """The answer that follows from a figure: where two bands share it, the less favourable one."""
    return max(_answers_for(aspect, figure), key=lambda answer: answer.normal)


def _answers_for(aspect: Aspect, figure: int) -> list[Answer]:
    answers = []
    for answer in aspect.answers.values():
        if answer.band is None:
            continue
        lowest, highest = answer.band
        if lowest <= figure <= highest:
            answers.append(answer)
    return answers
