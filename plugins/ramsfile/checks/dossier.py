"""What the guide asks of the RAMS file as a whole."""

from collections.abc import Iterator

from ramsfile.base.problems import Place, Problem, problem
from ramsfile.base.words import is_placeholder
from ramsfile.checks.required import RequiredSection, lacks
from ramsfile.documents.dossier import Dossier
from ramsfile.documents.fault_tree import FaultTree
from ramsfile.documents.page import Unreadable
from ramsfile.methods.questionnaire import OLD_EDITION
from ramsfile.model.document_index import DocumentIndex
from ramsfile.model.library import Library

SECTIONS = (
    RequiredSection("words.sections.analysis-process", "missing-analysis-process.analysis-process"),
    RequiredSection("words.sections.production-process", "missing-production-process.production-process"),
    RequiredSection("words.sections.architecture", "missing-architecture.architecture"),
    RequiredSection("words.sections.limitations", "missing-limitations.limitations"),
)


def check_dossier(library: Library) -> Iterator[Problem]:
    dossier = library.documents.dossier
    if dossier is None:
        if not library.alone and not library.settings.in_doubt:
            yield problem("dossier-count", Place("index.md"))
        return
    yield from _check_place(dossier, library.documents)
    if not dossier.readable:
        return
    if dossier.edition == OLD_EDITION:
        yield dossier.problem("superseded-edition", ("edition",))
    yield from _check_quality_assurance(dossier)
    yield from _check_analysts(dossier)
    yield from library.dependencies.problems
    for section in SECTIONS:
        yield from section.check(dossier)
    if not _may_have_tree(dossier, library.documents):
        yield dossier.problem("no-fault-tree").mended_at("fault_tree")


def _check_place(dossier: Dossier, documents: DocumentIndex) -> Iterator[Problem]:
    """There is one dossier, at the top of the folder."""
    for other in documents.of_kind(Dossier):
        if other is not dossier:
            yield other.problem("dossier-count.second", ("kind",), other=str(dossier.place("kind")))
    if "/" in dossier.file:
        yield dossier.problem("dossier-count.nested", ("kind",))


def _check_quality_assurance(dossier: Dossier) -> Iterator[Problem]:
    if dossier.quality_assurance is False:
        yield dossier.problem("quality-assurance.absent", ("quality_assurance",)).at_level("error")
    elif lacks(dossier, "quality_assurance", dossier.quality_assurance):
        yield dossier.problem("quality-assurance").mended_at("quality_assurance")


def _check_analysts(dossier: Dossier) -> Iterator[Problem]:
    if lacks(dossier, "analysts", dossier.analysts):
        yield dossier.problem("missing-analysts", ("analysts",))
    for index in range(len(dossier.analysts)):
        yield from _check_analyst(dossier, index)
    if dossier.analysts and not any(analyst.independent for analyst in dossier.analysts):
        yield dossier.problem("no-independent-analyst", ("analysts",))


def _check_analyst(dossier: Dossier, index: int) -> Iterator[Problem]:
    analyst = dossier.analysts[index]
    required = {
        "name": analyst.name or analyst.role,
        "organisation": analyst.organisation,
        "qualifications": analyst.qualifications,
    }
    for key, text in required.items():
        if is_placeholder(text or "") and not dossier.was_rejected("analysts", index, key):
            found = dossier.problem("missing-analysts.field", ("analysts", index), key=key)
            yield found.mended_at("analysts", index, key)


def _may_have_tree(dossier: Dossier, documents: DocumentIndex) -> bool:
    if documents.has(FaultTree) or dossier.citations_at("fault_tree"):
        return True
    return documents.has(Unreadable) or dossier.was_rejected("fault_tree")
