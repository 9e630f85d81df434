"""The steps from a library to its analysis: score the TUBs, solve the trees, and run all rules."""

from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

from ramsfile.base.problems import Problem
from ramsfile.documents.event_tree import EventTree
from ramsfile.documents.fault_tree import FaultTree
from ramsfile.documents.profile import Profile
from ramsfile.documents.task import Task
from ramsfile.documents.tub import Tub
from ramsfile.model.approvals import ApprovalFile, approvals_file
from ramsfile.model.inheritance import Resolver
from ramsfile.model.library import Library, read_library
from ramsfile.model.trees.forest import NO_TREES
from ramsfile.model.usage import Usage, usage_in
from ramsfile.reading.locate import Location
from ramsfile.reading.sources import is_approval_name
from ramsfile.results import checking
from ramsfile.results.analysis import Analysis
from ramsfile.results.examining import ExaminedTub, Examiner
from ramsfile.results.finding_index import FindingIndex
from ramsfile.results.scoring import ScoredTub, score_tub
from ramsfile.results.tubs import CheckedTub

if TYPE_CHECKING:
    from ramsfile.results.tree_analysis import SolvedForest


def analyse(
    location: Location, pending: dict[str, bytes] | None = None, node_limit: int | None = None, only: str | None = None
) -> Analysis:
    """`pending` holds files that are read as if they had been written."""
    return analyse_library(read_library(location.source(pending), alone=location.alone), node_limit, only)


def analyse_library(
    library: Library,
    node_limit: int | None = None,
    only: str | None = None,
    examiner: Examiner | None = None,
) -> Analysis:
    """With `only`, all other trees and event trees are left out. That is no basis for a verdict."""
    examiner = examiner or Examiner()
    node_limit = node_limit or library.settings.node_limit
    documents = library.documents
    usage = usage_in(documents, library.alone)
    approvals = {name: examiner.approvals(library.source, name) for name in filter(is_approval_name, library.names)}
    resolver = Resolver(documents, library.settings.method)
    profiles = [resolver.profile(document) for document in documents.sorted_by_id(Profile)]
    scored = [score_tub(resolver.tub(document), library) for document in documents.sorted_by_id(Tub)]
    tasks = documents.sorted_by_id(Task)
    solved = _solved_forest(library, scored, node_limit, only)
    examined = [
        examiner.examine(tub, usage, approvals.get(approvals_file(tub.resolved.id, approvals))) for tub in scored
    ]

    problems = list(_problems_of_files(library, approvals))
    for profile in profiles:
        problems += checking.problems_of_profile(profile, library)
    for task in tasks:
        problems += checking.problems_of_task(task, library)
    if solved:
        problems += solved.problems()
    for tub in examined:
        problems += tub.problems
    findings = FindingIndex(problems, library)

    tubs = [_checked_tub(tub, usage, findings) for tub in examined]
    analysis = Analysis(library, usage, approvals, profiles, tubs, tasks, NO_TREES, (), findings)
    if solved:
        return solved.added_to(analysis, findings)
    return analysis


def _solved_forest(
    library: Library, scored: Sequence[ScoredTub], node_limit: int, only: str | None
) -> "SolvedForest | None":
    if not library.documents.has(FaultTree) and not library.documents.has(EventTree):
        return None
    from ramsfile.results.tree_analysis import SolvedForest

    return SolvedForest(library, scored, node_limit, only)


def _problems_of_files(library: Library, approvals: Mapping[str, ApprovalFile]) -> Iterator[Problem]:
    yield from library.source.problems
    for file in approvals.values():
        yield from file.problems
    yield from checking.problems_of_documents(library)


def _checked_tub(tub: ExaminedTub, usage: Usage, findings: FindingIndex) -> CheckedTub:
    resolved = tub.scored.resolved
    tasks = usage.tasks.get(resolved.id, ())
    return CheckedTub(tub.scored, tasks, tub.sign_offs, tub.problems, findings.of_tub(resolved, tub.problems))
