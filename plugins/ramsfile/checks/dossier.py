"""What the guide asks of the RAMS file as a whole."""

from collections.abc import Iterator

from ramsfile.base.problems import Place, Problem, problem
from ramsfile.base.words import is_placeholder
from ramsfile.checks.structure import check_section, lacks
from ramsfile.methods.questionnaire import OLD_EDITION
from ramsfile.model.evidence import citations_at
from ramsfile.model.library import Library
from ramsfile.reading.documents import UNREADABLE, Document

SECTIONS = {
    "analysis-process": "missing-analysis-process",
    "production-process": "missing-production-process",
    "architecture": "missing-architecture",
    "limitations": "missing-limitations",
}


def check_dossier(library: Library) -> Iterator[Problem]:
    dossier = library.dossier
    if library.alone and dossier is None:
        return
    if dossier is None:
        if not library.in_doubt:
            yield problem("dossier-count", Place("index.md"))
        return
    for other in library.of_kind("dossier"):
        if other is not dossier:
            yield other.problem("dossier-count.second", ("kind",), other=str(dossier.place("kind")))
    if "/" in dossier.file:
        yield dossier.problem("dossier-count.nested", ("kind",))
    if not dossier.readable:
        return
    if library.method.edition == OLD_EDITION:
        yield dossier.problem("superseded-edition", ("edition",))
    if dossier.data.get("quality_assurance") is False:
        yield dossier.problem("quality-assurance.absent", ("quality_assurance",)).at_level("error")
    elif lacks(dossier, "quality_assurance"):
        yield dossier.problem("quality-assurance")
    yield from _analysts(dossier)
    for name, rule in SECTIONS.items():
        yield from check_section(dossier, name, rule)
    has_tree = library.of_kind("fault-tree") or citations_at(dossier, (), dossier.data.get("fault_tree"))
    if not has_tree and not library.of_kind(UNREADABLE) and not dossier.was_rejected("fault_tree"):
        yield dossier.problem("no-fault-tree")


def _analysts(dossier: Document) -> Iterator[Problem]:
    analysts = dossier.data.get("analysts", [])
    if lacks(dossier, "analysts"):
        yield dossier.problem("missing-analysts", ("analysts",))
    for index, analyst in enumerate(analysts):
        given = {**analyst, "name": analyst.get("name", analyst.get("role", ""))}
        for key in ("name", "organisation", "qualifications"):
            if is_placeholder(given.get(key, "")) and not dossier.was_rejected("analysts", index, key):
                yield dossier.problem("missing-analysts.field", ("analysts", index), key=key)
    if analysts and not any(analyst.get("independent") for analyst in analysts):
        yield dossier.problem("no-independent-analyst", ("analysts",))
