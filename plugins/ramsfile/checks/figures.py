"""Figures must support the answer."""

from collections.abc import Iterator
from dataclasses import dataclass
from statistics import median_low

from ramsfile.base.problems import Problem
from ramsfile.base.texts import Message
from ramsfile.methods import topaas
from ramsfile.methods.questionnaire import UNKNOWN, Answer
from ramsfile.model.resolved import Entry, ResolvedAnswers, ResolvedTub
from ramsfile.model.settings import Settings


def contradictions(resolved: ResolvedAnswers) -> Iterator[Problem]:
    """Answers that are better than their figures allow."""
    own_index = resolved.given("complexity").mccabe
    yield from _check_band(resolved, "complexity", "words.figure-mccabe", resolved.mccabe, own_index)
    yield from _check_band(resolved, "size", "words.figure-lines", resolved.lines, resolved.declared_lines)
    if entry := resolved.entries.get("testing"):
        coverage = _coverage_of(entry)
        if coverage and coverage.reached <= coverage.for_lower_answer:
            key = "figure-contradicts-answer.coverage"
            yield entry.problem(key, ("coverage",), coverage=coverage.reached, point=coverage.for_answer)


def _check_band(
    resolved: ResolvedAnswers, aspect: str, figure_key: str, worst: int | None, own: int | None
) -> Iterator[Problem]:
    """`own` is the aspect's own figure. `worst` also takes the `code` entries into account."""
    entry = resolved.entries.get(aspect)
    if entry is None or entry.answer is None or worst is None:
        return
    if entry.aspect.answers[entry.answer].normal >= topaas.best_answer_for(entry.aspect, worst).normal:
        return
    figure = Message(figure_key, figure=worst)
    fits = topaas.derived_answer(entry.aspect, worst).name
    if worst == own:
        yield entry.problem("figure-contradicts-answer", ("answer",), figure=figure, fits=fits)
    else:
        yield resolved.problem(entry, "figure-contradicts-answer.code", ("answer",), figure=figure, fits=fits)


@dataclass(frozen=True)
class _Coverage:
    """Percentages: the one that was reached, and those that the guide names."""

    reached: float
    for_answer: int
    for_lower_answer: int


def _coverage_of(entry: Entry) -> _Coverage | None:
    reached = entry.given.coverage
    if entry.answer is None or not isinstance(reached, int | float):
        return None
    point = entry.aspect.answers[entry.answer].point
    if point is None:
        return None
    lower = [answer.point for answer in entry.aspect.answers.values() if answer.point and answer.point < point]
    return _Coverage(reached, point, max(lower, default=0))


def weak_figures(resolved: ResolvedAnswers, settings: Settings) -> Iterator[Problem]:
    """Figures that cast doubt on an answer without ruling it out."""
    for entry in resolved.entries.values():
        if entry.answer is not None and entry.answer != UNKNOWN:
            answer = entry.aspect.answers[entry.answer]
            yield from _check_least_figures(entry, answer)
            yield from _check_aspect(resolved, entry, answer, settings)


def _check_least_figures(entry: Entry, answer: Answer) -> Iterator[Problem]:
    for field, least in answer.at_least.items():
        figure = entry.given.filled_in().get(field)
        if figure is not None and figure < least:
            yield entry.problem("figure-below-answer", (field,), field=field, figure=figure, least=least)


def _check_aspect(resolved: ResolvedAnswers, entry: Entry, answer: Answer, settings: Settings) -> Iterator[Problem]:
    match entry.aspect.key:
        case "changes":
            yield from _check_changes(entry)
        case "culture":
            yield from _check_culture(entry, answer)
        case "experience":
            yield from _check_experience(entry, settings)
        case "complexity":
            yield from _check_basis(resolved, entry, settings)
            yield from _check_summed_complexity(resolved, entry, answer)
        case "size":
            yield from _check_basis(resolved, entry, settings)
        case "testing":
            yield from _check_coverage(entry)


def _check_changes(entry: Entry) -> Iterator[Problem]:
    if entry.answer == "none" and entry.given.count:
        yield entry.problem("changes-counted", ("count",), count=entry.given.count)


def _check_culture(entry: Entry, answer: Answer) -> Iterator[Problem]:
    ratings = entry.given.features
    if not ratings:
        return
    missing = [name for name in entry.aspect.fields["features"].parts if name not in ratings]
    if missing:
        yield entry.problem("culture-features.missing", ("features",), missing=missing)
    median = median_low(entry.aspect.answers[rating].option for rating in ratings.values())
    if answer.option > median:
        yield entry.problem("culture-features", ("answer",), median=list(entry.aspect.answers)[median - 1])


def _check_experience(entry: Entry, settings: Settings) -> Iterator[Problem]:
    year = entry.given.last_domain_project
    if year is None or settings.date is None:
        return
    years = settings.method.domain_knowledge_years
    if int(settings.date[:4]) - year > years:
        yield entry.problem("dated-experience", ("last_domain_project",), year=str(year), years=years)


def _check_basis(resolved: ResolvedAnswers, entry: Entry, settings: Settings) -> Iterator[Problem]:
    """Custom software that runs can be measured."""
    is_custom = isinstance(resolved, ResolvedTub) and resolved.document.is_custom
    if entry.given.basis == "estimated" and is_custom and settings.is_running:
        yield resolved.problem(entry, "estimated-figure", ("basis",))


def _check_summed_complexity(resolved: ResolvedAnswers, entry: Entry, answer: Answer) -> Iterator[Problem]:
    """Modules that are each simple can hold many decisions together."""
    indexes = [part.mccabe for part in resolved.code if part.mccabe is not None]
    if len(indexes) < 2:
        return
    together = 1 + sum(index - 1 for index in indexes)
    fits_together = topaas.best_answer_for(entry.aspect, together)
    fits_highest = topaas.best_answer_for(entry.aspect, max(indexes))
    if fits_together.normal > max(answer.normal, fits_highest.normal):
        yield resolved.problem(entry, "summed-complexity", ("answer",), together=together, fits=fits_together.name)


def _check_coverage(entry: Entry) -> Iterator[Problem]:
    coverage = _coverage_of(entry)
    if coverage and coverage.for_lower_answer < coverage.reached < coverage.for_answer:
        yield entry.problem("low-coverage", ("coverage",), coverage=coverage.reached, point=coverage.for_answer)
