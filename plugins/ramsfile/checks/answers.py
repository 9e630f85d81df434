"""Whether a TUB's answers can be read as one questionnaire."""

from collections.abc import Iterator

from ramsfile.base.problems import Place, Problem, problem
from ramsfile.documents.answers import AnswerDocument
from ramsfile.methods import topaas
from ramsfile.methods.questionnaire import OLD_EDITION, PROCESS, UNKNOWN, Aspect
from ramsfile.model.resolved import Entry, ResolvedAnswers, ResolvedTub


def check_entries(resolved: ResolvedAnswers) -> Iterator[Problem]:
    """What can be wrong with an answer by itself, in a profile too."""
    for entry in resolved.entries.values():
        if entry.given.range:
            yield from _check_range(entry, entry.given.range)
    for document in resolved.lineage:
        if isinstance(document, AnswerDocument):
            yield from _repeated_sections(document)


def _check_range(entry: Entry, ends: tuple[str, str]) -> Iterator[Problem]:
    if entry.answer in entry.aspect.between(*ends) or entry.was_rejected("answer"):
        return
    if entry.answer is None:
        yield entry.problem("outside-range.unanswered", ("range",), range=ends)
    else:
        yield entry.problem("outside-range", ("range",), range=ends)


def _repeated_sections(document: AnswerDocument) -> Iterator[Problem]:
    for key, (first, *repeats) in document.rationales.items():
        for section in repeats:
            other = Place(document.file, first.line)
            found = problem("duplicate-section", Place(document.file, section.line), aspect=key, other=str(other))
            yield found.about(document.id, key)


def check_column(tub: ResolvedTub) -> Iterator[Problem]:
    """The column for SIL 3 and 4 forbids some answers."""
    if not topaas.uses_sil_column(tub.method, tub.answers):
        return
    for key, aspect in tub.method.aspects.items():
        value = topaas.value_of(aspect, tub.answers.get(key), sil_column=True)
        if value is None and not _was_rejected(tub, key):
            yield _forbidden(tub, aspect)


def _forbidden(tub: ResolvedTub, aspect: Aspect) -> Problem:
    key = aspect.key
    process = tub.answers[PROCESS]
    allowed = [name for name, answer in aspect.answers.items() if answer.sil is not None]
    if key in tub.answers:
        return tub.problem(tub.entries[key], "forbidden-answer", ("answer",), process=process, allowed=allowed)
    path = ("aspects", key)
    found = tub.document.problem("forbidden-answer.unanswered", path, aspect=key, process=process, allowed=allowed)
    return found.about(tub.id, key)


def check_complete(tub: ResolvedTub, is_draft: bool) -> Iterator[Problem]:
    """Each aspect needs an answer. In a draft, the score is given without it."""
    if tub.method.edition == OLD_EDITION or tub.document.quantified_by == "demonstration" or tub.problems:
        return
    for aspect in _unanswered(tub):
        key = aspect.key
        found = tub.document.problem("unanswered", ("aspects", key), aspect=key, names=list(aspect.answers))
        yield found.about(tub.id, key).at_level("documentation" if is_draft else "doubt")


def _unanswered(tub: ResolvedTub) -> Iterator[Aspect]:
    """Without those that another rule reports."""
    sil_column = topaas.uses_sil_column(tub.method, tub.answers)
    for key, aspect in tub.method.aspects.items():
        if key in tub.answers or _was_rejected(tub, key):
            continue
        if not (sil_column and aspect.has_sil_column):
            yield aspect


def _was_rejected(tub: ResolvedTub, key: str) -> bool:
    return any(document.was_rejected("aspects", key, "answer") for document in tub.lineage)


def check_unknowns(tub: ResolvedTub) -> Iterator[Problem]:
    """For custom software, the answers can be found out."""
    if not tub.document.is_custom:
        return
    for key, entry in tub.entries.items():
        if entry.answer == UNKNOWN and key != PROCESS:
            yield tub.problem(entry, "unknown-for-custom-software")
