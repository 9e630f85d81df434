"""Runs all rules: those on one TUB, and those on the rest of the RAMS file."""

from collections.abc import Iterator, Sequence

from ramsfile.base.problems import Problem
from ramsfile.checks import answers, code, documentation, dossier, figures, outcomes, rationales, references, tasks
from ramsfile.checks.form_saves import check_form_saves
from ramsfile.checks.line_ends import check_line_ends
from ramsfile.checks.opinions import check_opinions
from ramsfile.checks.sign_off import SignOff, check_sign_offs
from ramsfile.documents.task import Task
from ramsfile.model.anchors import Anchors
from ramsfile.model.library import Library
from ramsfile.model.resolved import ResolvedAnswers
from ramsfile.model.usage import Usage
from ramsfile.results.scoring import ScoredTub


def problems_of_tub(scored: ScoredTub, usage: Usage, sign_offs: Sequence[SignOff]) -> Iterator[Problem]:
    tub = scored.resolved
    document = tub.document
    settings = scored.library.settings
    yield from scored.problems
    if not document.readable:
        return
    yield from documentation.check_documentation(tub, scored.library.evidence)
    yield from documentation.check_assessor(tub)
    yield from rationales.check_unused_rationales(tub)
    yield from answers.check_unknowns(tub)
    yield from figures.weak_figures(tub, settings)
    yield from code.check_code(tub, usage)
    yield from outcomes.check_scope(document)
    if scored.q is not None and scored.figure is not None:
        yield from outcomes.check_q(document, scored.q, tub.method)
        yield from outcomes.check_requirement(document, scored.q, scored.figure)
    if scored.score is not None:
        yield from outcomes.check_edition(tub, scored.score)
    yield from check_opinions(tub, scored.opinions, scored.q)
    yield from check_sign_offs(document, sign_offs, settings.approvals_required, settings.counts_as_draft(document))


def problems_of_documents(library: Library) -> Iterator[Problem]:
    """What is wrong with the files themselves, with the dossier, and with what documents point at."""
    documents = library.documents
    for clashes in documents.clashes.values():
        yield from clashes
    anchors = Anchors()
    for document in documents.all:
        yield from document.problems
        yield from document.losses
        if not library.alone:
            yield from references.check_links(document, library.links, anchors)
    yield from check_form_saves(library)
    yield from dossier.check_dossier(library)
    yield from references.check_evidence(library)
    yield from check_line_ends(library)
    if documents.dossier:
        yield from references.check_report_files(documents.dossier, library.links, library.source)


def problems_of_profile(profile: ResolvedAnswers, library: Library) -> Iterator[Problem]:
    yield from profile.problems
    yield from answers.check_entries(profile)
    yield from figures.contradictions(profile)
    yield from figures.weak_figures(profile, library.settings)
    yield from documentation.check_documentation(profile, library.evidence)
    yield from rationales.check_unused_rationales(profile)


def problems_of_task(task: Task, library: Library) -> Iterator[Problem]:
    yield from tasks.check_task(task)
    if not library.alone:
        yield from tasks.check_tubs_exist(task, library.documents)
