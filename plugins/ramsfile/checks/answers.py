"""Whether a TUB's answers can be read as one questionnaire."""

from collections.abc import Iterator

from ramsfile.base.problems import Place, Problem, problem
from ramsfile.methods import topaas
from ramsfile.methods.questionnaire import OLD_EDITION, PROCESS, UNKNOWN
from ramsfile.model.assessments import Assessment, Entry
from ramsfile.reading.documents import Document


def check_entries(assessment: Assessment) -> Iterator[Problem]:
    """What can be wrong with an answer by itself, in a profile too."""
    for entry in assessment.entries.values():
        ends = entry.data.get("range")
        if ends and entry.answer not in entry.aspect.between(*ends) and not entry.was_rejected("answer"):
            yield entry.problem("outside-range" if entry.answer else "outside-range.unanswered", ("range",), range=ends)
    for document in assessment.lineage:
        yield from _repeated_sections(document)


def _repeated_sections(document: Document) -> Iterator[Problem]:
    for key, (first, *repeats) in document.rationales.items():
        for section in repeats:
            other = str(Place(document.file, first.line))
            yield problem("duplicate-section", Place(document.file, section.line), aspect=key, other=other).about(
                document.id, key
            )


def check_column(tub: Assessment) -> Iterator[Problem]:
    if not topaas.uses_sil_column(tub.method, tub.answers):
        return
    process = tub.answers[PROCESS]
    for key, aspect in tub.method.aspects.items():
        if topaas.value_of(aspect, tub.answers.get(key), sil_column=True) is None and not _was_rejected(tub, key):
            allowed = [name for name, answer in aspect.answers.items() if answer.sil is not None]
            if key in tub.answers:
                yield tub.problem(tub.entries[key], "forbidden-answer", ("answer",), process=process, allowed=allowed)
            else:
                values = {"aspect": key, "process": process, "allowed": allowed}
                yield tub.document.problem("forbidden-answer.unanswered", ("aspects", key), **values).about(tub.id, key)


def check_complete(tub: Assessment, draft: bool) -> Iterator[Problem]:
    if tub.method.edition == OLD_EDITION or tub.quantified_by == "demonstration" or tub.problems:
        return
    sil_column = topaas.uses_sil_column(tub.method, tub.answers)
    for key, aspect in tub.method.aspects.items():
        if key not in tub.answers and not _was_rejected(tub, key) and not (sil_column and aspect.has_sil_column):
            found = tub.document.problem("unanswered", ("aspects", key), aspect=key, names=list(aspect.answers))
            yield found.about(tub.id, key).at_level("documentation" if draft else "doubt")


def _was_rejected(tub: Assessment, key: str) -> bool:
    return any(document.was_rejected("aspects", key, "answer") for document in tub.lineage)


def check_unknowns(tub: Assessment) -> Iterator[Problem]:
    if not tub.data.get("cots") and not tub.data.get("legacy"):
        unknowns: list[Entry] = [
            entry for key, entry in tub.entries.items() if entry.answer == UNKNOWN and key != PROCESS
        ]
        yield from (tub.problem(entry, "unknown-for-custom-software") for entry in unknowns)
