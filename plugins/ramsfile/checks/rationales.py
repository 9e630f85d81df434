"""Each answer needs a section that says why."""

from collections.abc import Iterator

from ramsfile.base.problems import SECTION, Place, Problem, problem
from ramsfile.base.words import closest, fold
from ramsfile.methods.questionnaire import UNKNOWN, questionnaire
from ramsfile.model.resolved import Entry, ResolvedAnswers
from ramsfile.reading.markdown import Heading

_SECTIONS_SEARCHED = 40


def check_rationale(entry: Entry) -> Iterator[Problem]:
    if entry.answer == UNKNOWN:
        return
    section = entry.rationale
    if section is None:
        yield _why_missing(entry).mended_at(SECTION, entry.aspect.key)
    elif section.is_empty:
        yield _problem_at(entry, section.line, "missing-rationale.empty").mended_at(SECTION, entry.aspect.key)


def _why_missing(entry: Entry) -> Problem:
    if heading := _heading_at_other_level(entry):
        line = entry.origin.body.line + heading.first
        return _problem_at(entry, line, "missing-rationale.heading", hashes="#" * heading.level, title=heading.title)
    alike = _similar_title(entry)
    if alike and not questionnaire().aspect_named(alike):
        return entry.problem("missing-rationale.misspelt", title=entry.aspect.title, written=alike)
    return entry.problem("missing-rationale", title=entry.aspect.title)


def _heading_at_other_level(entry: Entry) -> Heading | None:
    names = {fold(name) for name in (entry.aspect.key, *entry.aspect.title.values())}
    for heading in entry.origin.body.headings:
        if fold(heading.title).lstrip("0123456789") in names:
            return heading
    return None


def _similar_title(entry: Entry) -> str | None:
    for section in entry.origin.body.sections[:_SECTIONS_SEARCHED]:
        if closest(section.title, entry.aspect.title.values()):
            return section.title
    return None


def _problem_at(entry: Entry, line: int, key: str, /, **values: object) -> Problem:
    found = problem(key, Place(entry.origin.file, line), aspect=entry.aspect.key, **values)
    return found.about(entry.origin.id, entry.aspect.key)


def check_unused_rationales(resolved: ResolvedAnswers) -> Iterator[Problem]:
    """An inherited answer comes with its own rationale, so the heir's section of that name explains nothing."""
    document = resolved.document
    for key, (section, *_) in document.rationales.items():
        entry = resolved.entries.get(key)
        if entry is None or entry.origin is document:
            continue
        if not section.is_empty and not document.was_rejected("aspects", key):
            found = problem("unused-rationale", Place(document.file, section.line), aspect=key, origin=entry.origin.id)
            yield found.about(document.id, key).mended_at(SECTION, key)
