"""What can be approved, and what each approval covers. Together they cover all that the verdict rests on."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import TYPE_CHECKING, Any

from ramsfile.documents.document import Document
from ramsfile.documents.dossier import Dossier
from ramsfile.documents.page import Page
from ramsfile.documents.task import Task
from ramsfile.documents.tub import Method
from ramsfile.model.approvals import approvals_file
from ramsfile.model.fingerprints import ALGORITHM, fingerprints_of
from ramsfile.model.library import Library
from ramsfile.model.meaning import figure_part, meaning_of, meaning_of_profile
from ramsfile.results.analysis import Analysis
from ramsfile.results.findings import Finding
from ramsfile.results.tubs import CheckedTub

if TYPE_CHECKING:
    from ramsfile.results.event_trees import CheckedEventTree
    from ramsfile.results.trees import CheckedTree


@dataclass(frozen=True, eq=False)
class Subject:
    document: Document
    file: str
    """Where its approvals are kept."""
    fingerprints: Callable[[int], Mapping[str, str]]
    """As it now stands, by an algorithm."""
    suppliers: frozenset[str]
    """Of the software that it is about. Their approval does not count."""
    findings: Sequence[Finding]
    has_figure: bool = False
    """Whether it should have a `q`."""
    q: float | None = None
    score: Fraction | None = None
    quantified_by: Method = "topaas"
    lacks_frequency: bool = False
    """For an event tree: whether one of its outcomes has no figure."""


def subjects_of(analysis: Analysis) -> list[Subject]:
    """The dossier, the event trees, the fault trees, the tasks and the TUBs."""
    subjects = []
    if dossier := analysis.library.documents.dossier:
        subjects.append(_dossier_subject(dossier, analysis))
    for event_tree in analysis.event_trees:
        if event_tree.document:
            subjects.append(_event_tree_subject(event_tree.document, event_tree, analysis))
    for tree in analysis.trees:
        if tree.document:
            subjects.append(_tree_subject(tree.document, tree, analysis))
    subjects += [_task_subject(task, analysis) for task in analysis.tasks]
    subjects += [_tub_subject(tub, analysis) for tub in analysis.tubs]
    return subjects


def _dossier_subject(dossier: Dossier, analysis: Analysis) -> Subject:
    return Subject(
        document=dossier,
        file=_dossier_file(dossier, analysis.library),
        fingerprints=partial(_fingerprints, partial(_dossier_parts, dossier, analysis)),
        suppliers=_suppliers(analysis.tubs),
        findings=analysis.findings_of(dossier),
    )


def _tree_subject(document: Document, tree: "CheckedTree", analysis: Analysis) -> Subject:
    return Subject(
        document=document,
        file=approvals_file(document.id, analysis.approvals),
        fingerprints=partial(_fingerprints, partial(_own_parts, document, analysis.library, tree.judged)),
        suppliers=_suppliers(tree.tubs),
        findings=tree.findings,
        has_figure=True,
        q=tree.judged,
    )


def _event_tree_subject(document: Document, tree: "CheckedEventTree", analysis: Analysis) -> Subject:
    """Its approval covers the whole sum of each of its outcomes, so also what other event trees add to those."""
    frequencies = {each.id: each.judged for each in analysis.outcomes if tree.gates.has_part_in(each.id)}
    return Subject(
        document=document,
        file=approvals_file(document.id, analysis.approvals),
        fingerprints=partial(_fingerprints, partial(_event_tree_parts, document, analysis.library, frequencies)),
        suppliers=_suppliers(analysis.tubs_by_id[name] for name in tree.tub_ids),
        findings=tree.findings,
        lacks_frequency=None in frequencies.values(),
    )


def _event_tree_parts(document: Document, library: Library, frequencies: Mapping[str, float | None]) -> dict[str, Any]:
    parts = _own_parts(document, library)
    for outcome, frequency in frequencies.items():
        parts[f"frequency.{outcome}"] = figure_part(frequency)
    return parts


def _task_subject(task: Task, analysis: Analysis) -> Subject:
    tubs = filter(None, map(analysis.tubs_by_id.get, task.tubs))
    return Subject(
        document=task,
        file=approvals_file(task.id, analysis.approvals),
        fingerprints=partial(_fingerprints, partial(_own_parts, task, analysis.library)),
        suppliers=_suppliers(tubs),
        findings=analysis.findings_of(task),
    )


def _tub_subject(tub: CheckedTub, analysis: Analysis) -> Subject:
    return Subject(
        document=tub.document,
        file=approvals_file(tub.id, analysis.approvals),
        fingerprints=tub.scored.fingerprints,
        suppliers=_suppliers([tub]),
        findings=tub.findings,
        has_figure=True,
        q=tub.q,
        score=tub.score,
        quantified_by=tub.quantified_by,
    )


def _suppliers(tubs: Iterable[CheckedTub]) -> frozenset[str]:
    names: set[str] = set()
    for tub in tubs:
        names.update(tub.resolved.suppliers)
    return frozenset(names)


def _dossier_file(dossier: Dossier, library: Library) -> str:
    """The dossier may share its id with a TUB. No id has a dot in it, so the other name is always free."""
    if any(name.casefold() == dossier.id.casefold() for name in library.documents.by_id):
        return approvals_file(f"{dossier.id}.{dossier.kind}")
    return approvals_file(dossier.id)


def _fingerprints(parts: Callable[[], Mapping[str, Any]], algorithm: int) -> dict[str, str]:
    if algorithm < ALGORITHM:
        return {"id": ""}  # only TUBs could be approved then, so such an entry covers nothing of this document
    return fingerprints_of(parts())


def _own_parts(document: Document, library: Library, q: float | None = None) -> dict[str, Any]:
    parts = {"id": f"{document.kind} {document.id}", **meaning_of(document, library).parts}
    if q is not None:
        parts["q"] = figure_part(q)
    return parts


def _dossier_parts(dossier: Dossier, analysis: Analysis) -> dict[str, Any]:
    """The dossier also stands for the list of documents, and for what no other approval covers."""
    library = analysis.library
    parts = _own_parts(dossier, library)
    parts.pop("language", None)  # it changes our words, and no claim
    parts["contents"] = sorted(library.documents.by_id)
    others: list[tuple[Document, Mapping[str, Any]]] = []
    for page in library.documents.of_kind(Page):
        others.append((page, meaning_of(page, library).parts))
    for register in library.evidence.registers:
        others.append((register, _without_items(meaning_of(register, library).parts)))
    for profile in analysis.profiles:
        inherited = _aspects_inherited_from(profile.document, analysis.tubs)
        others.append((profile.document, meaning_of_profile(profile, library, inherited).parts))
    for document, own_parts in others:
        parts.setdefault(f"document.{document.id}", []).append(fingerprints_of(own_parts))
    return parts


def _without_items(parts: Mapping[str, Any]) -> dict[str, Any]:
    """An evidence item is covered by the approvals of what cites it."""
    return {name: value for name, value in parts.items() if not name.startswith(("evidence.", "file."))}


def _aspects_inherited_from(profile: Document, tubs: Iterable[CheckedTub]) -> set[str]:
    aspects: set[str] = set()
    for tub in tubs:
        aspects.update(key for key, entry in tub.resolved.entries.items() if entry.origin is profile)
    return aspects
