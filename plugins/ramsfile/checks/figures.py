"""Figures must support the answer."""

from collections.abc import Iterator
from statistics import median_low

from ramsfile.base.problems import Problem
from ramsfile.base.texts import Message
from ramsfile.methods import topaas
from ramsfile.methods.questionnaire import UNKNOWN
from ramsfile.model.assessments import Assessment, Entry
from ramsfile.model.library import Library


def contradictions(tub: Assessment) -> Iterator[Problem]:
    """Answers that are better than their figures allow."""
    for key, name, own, worst in (
        ("complexity", "mccabe", tub.field("complexity", "mccabe"), tub.mccabe),
        ("size", "lines", tub.declared_lines, tub.lines),
    ):
        entry = tub.entries.get(key)
        if entry is None or entry.answer is None or worst is None:
            continue
        if entry.aspect.answers[entry.answer].normal < topaas.best_answer_for(entry.aspect, worst).normal:
            figure = Message(f"words.figure-{name}", figure=worst)
            values = {"figure": figure, "fits": topaas.derived_answer(entry.aspect, worst).name}
            if worst == own:
                yield entry.problem("figure-contradicts-answer", ("answer",), **values)
            else:
                yield tub.problem(entry, "figure-contradicts-answer.code", ("answer",), **values)
    if (entry := tub.entries.get("testing")) and (points := _coverage_points(entry)):
        coverage, own_point, lower_point = points
        if coverage <= lower_point:
            yield entry.problem("figure-contradicts-answer.coverage", ("coverage",), coverage=coverage, point=own_point)


def _coverage_points(entry: Entry) -> tuple[float, int, int] | None:
    coverage = entry.data.get("coverage")
    point = entry.aspect.answers[entry.answer].point if entry.answer else None
    if point is None or not isinstance(coverage, int | float):
        return None
    lower = [answer.point for answer in entry.aspect.answers.values() if answer.point and answer.point < point]
    return coverage, point, max(lower, default=0)


def weak_figures(tub: Assessment, library: Library) -> Iterator[Problem]:
    """Figures that cast doubt on an answer without ruling it out."""
    for key, entry in tub.entries.items():
        if entry.answer in (None, UNKNOWN):
            continue
        for field, least in entry.aspect.answers[entry.answer or ""].at_least.items():
            if entry.data.get(field, least) < least:
                yield entry.problem("figure-below-answer", (field,), field=field, figure=entry.data[field], least=least)
        if check := _BY_ASPECT.get(key):
            yield from check(tub, entry, library)


def _changes(tub: Assessment, entry: Entry, library: Library) -> Iterator[Problem]:
    if entry.answer == "none" and entry.data.get("count"):
        yield entry.problem("changes-counted", ("count",), count=entry.data["count"])


def _culture(tub: Assessment, entry: Entry, library: Library) -> Iterator[Problem]:
    features, rated = entry.aspect.fields["features"].parts, entry.data.get("features", {})
    options = [entry.aspect.answers[rated[name]].option for name in features if name in rated]
    if not options:
        return
    if missing := [name for name in features if name not in rated]:
        yield entry.problem("culture-features.missing", ("features",), missing=missing)
    if entry.aspect.answers[entry.answer or ""].option > median_low(options):
        yield entry.problem("culture-features", ("answer",), median=list(entry.aspect.answers)[median_low(options) - 1])


def _experience(tub: Assessment, entry: Entry, library: Library) -> Iterator[Problem]:
    year, date, years = (
        entry.data.get("last_domain_project"),
        library.settings.get("date"),
        tub.method.domain_knowledge_years,
    )
    if year and date and int(date[:4]) - year > years:
        yield entry.problem("dated-experience", ("last_domain_project",), year=str(year), years=years)


def _basis(tub: Assessment, entry: Entry, library: Library) -> Iterator[Problem]:
    own_source = tub.document.kind == "tub" and not tub.data.get("cots") and not tub.data.get("legacy")
    if entry.data.get("basis") == "estimated" and own_source and library.is_running:
        yield tub.problem(entry, "estimated-figure", ("basis",))


def _complexity(tub: Assessment, entry: Entry, library: Library) -> Iterator[Problem]:
    yield from _basis(tub, entry, library)
    indexes = [part["mccabe"] for part in tub.code if "mccabe" in part]
    if len(indexes) > 1:
        together = 1 + sum(index - 1 for index in indexes)
        fits = topaas.best_answer_for(entry.aspect, together)
        if fits.normal > max(
            entry.aspect.answers[entry.answer or ""].normal, topaas.best_answer_for(entry.aspect, max(indexes)).normal
        ):
            yield tub.problem(entry, "summed-complexity", ("answer",), together=together, fits=fits.name)


def _testing(tub: Assessment, entry: Entry, library: Library) -> Iterator[Problem]:
    if (points := _coverage_points(entry)) and points[2] < points[0] < points[1]:
        yield entry.problem("low-coverage", ("coverage",), coverage=points[0], point=points[1])


_BY_ASPECT = {
    "changes": _changes,
    "culture": _culture,
    "experience": _experience,
    "complexity": _complexity,
    "size": _basis,
    "testing": _testing,
}
