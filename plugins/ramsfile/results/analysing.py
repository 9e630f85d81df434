"""The steps from a library to its analysis: score the TUBs, solve the trees, and run all rules."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from ramsfile.base.problems import Problem
from ramsfile.checks.loose_ends import check_loose_ends
from ramsfile.checks.redundancy import check_redundancy
from ramsfile.documents.fault_tree import FaultTree
from ramsfile.documents.profile import Profile
from ramsfile.documents.task import Task
from ramsfile.documents.tub import Tub
from ramsfile.model.approvals import ApprovalFile, approvals_file
from ramsfile.model.inheritance import Resolver
from ramsfile.model.library import Library, read_library
from ramsfile.model.trees.assembly import assemble_forest
from ramsfile.model.trees.forest import Forest
from ramsfile.model.trees.software import TubFigures
from ramsfile.model.trees.spreads import TubSpreads
from ramsfile.model.usage import Usage, usage_in
from ramsfile.reading.locate import Location
from ramsfile.reading.sources import is_approval_name
from ramsfile.results import checking
from ramsfile.results.analysis import Analysis
from ramsfile.results.examining import ExaminedTub, Examiner
from ramsfile.results.finding_index import FindingIndex
from ramsfile.results.scoring import ScoredTub, score_tub
from ramsfile.results.solving import Solution, Solved, solve
from ramsfile.results.trees import CheckedTree, check_requirement
from ramsfile.results.tubs import CheckedTub

if TYPE_CHECKING:
    from ramsfile.results.outcomes import Sums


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
    forest = _forest_of(library, scored)
    solutions = _solve_trees(forest, library, node_limit, only)
    sums = _sum_outcomes(forest, node_limit, only)
    examined = [
        examiner.examine(tub, usage, approvals.get(approvals_file(tub.resolved.id, approvals))) for tub in scored
    ]

    problems = list(_problems_of_files(library, approvals))
    for profile in profiles:
        problems += checking.problems_of_profile(profile, library)
    for task in tasks:
        problems += checking.problems_of_task(task, library)
    problems += _problems_of_trees(forest, solutions, sums, scored, library)
    for tub in examined:
        problems += tub.problems
    findings = FindingIndex(problems, library)

    tubs = [_checked_tub(tub, usage, findings) for tub in examined]
    trees = _checked_trees(solutions, tubs, findings, library)
    analysis = Analysis(library, usage, approvals, profiles, tubs, tasks, forest, trees, findings)
    if forest.event_trees:
        return _with_event_trees(analysis, sums, node_limit, only)
    return analysis


def _forest_of(library: Library, tubs: Sequence[ScoredTub]) -> Forest:
    error_factor = library.settings.tub_error_factor
    spreads = TubSpreads(error_factor or 1.0)
    # Worked out only if there is a tree to put them in.
    figures = (_figures_of(tub, spreads) for tub in tubs)
    in_doubt = library.settings.in_doubt or error_factor is None
    return assemble_forest(library.documents, figures, library.source, in_doubt)


def _figures_of(tub: ScoredTub, spreads: TubSpreads) -> TubFigures:
    digrel = tub.opinions.digrel
    law = spreads.law_of(tub.resolved, tub.q, tub.opinions) if tub.q else None
    return TubFigures(tub.resolved.document, tub.q, digrel.modes if digrel else {}, law)


def _solve_trees(forest: Forest, library: Library, node_limit: int, only: str | None) -> dict[FaultTree, Solution]:
    trees = [tree for tree in library.documents.sorted_by_id(FaultTree) if only in (None, tree.id)]
    return {tree: solve(forest, tree.id, node_limit) for tree in trees}


def _sum_outcomes(forest: Forest, node_limit: int, only: str | None) -> "Sums":
    if not forest.event_trees:
        return {}
    from ramsfile.results.outcomes import sum_outcomes

    return sum_outcomes(forest, node_limit, only)


def _problems_of_files(library: Library, approvals: Mapping[str, ApprovalFile]) -> Iterator[Problem]:
    yield from library.source.problems
    for file in approvals.values():
        yield from file.problems
    yield from checking.problems_of_documents(library)


def _problems_of_trees(
    forest: Forest, solutions: Mapping[FaultTree, Solution], sums: "Sums", scored: Sequence[ScoredTub], library: Library
) -> Iterator[Problem]:
    yield from forest.problems
    yield from check_loose_ends(forest, library.documents)
    tubs = {tub.resolved.id: tub.resolved for tub in scored}
    for tree, solution in solutions.items():
        yield from solution.problems
        if solution.probability is not None:
            yield from solution.over_time.problems
            yield from check_requirement(tree, solution.over_time)
            yield from check_redundancy(tree, forest, tubs)
    if forest.event_trees:
        from ramsfile.results.outcomes import problems_of_event_trees

        yield from problems_of_event_trees(forest, sums, tubs)


def _checked_tub(tub: ExaminedTub, usage: Usage, findings: FindingIndex) -> CheckedTub:
    resolved = tub.scored.resolved
    tasks = usage.tasks.get(resolved.id, ())
    return CheckedTub(tub.scored, tasks, tub.sign_offs, tub.problems, findings.of_tub(resolved, tub.problems))


def _checked_trees(
    solutions: Mapping[FaultTree, Solution], tubs: Sequence[CheckedTub], findings: FindingIndex, library: Library
) -> list[CheckedTree]:
    tubs_by_id = {tub.id: tub for tub in tubs}
    trees = []
    for tree, solution in solutions.items():
        used = [tubs_by_id[name] for name in solution.events_by_tub]
        trees.append(CheckedTree(solution, tree, used, findings.of(tree), _rests_on_draft(solution, library)))
    return trees


def _with_event_trees(analysis: Analysis, sums: "Sums", node_limit: int, only: str | None) -> Analysis:
    from ramsfile.results.event_trees import CheckedEventTree, CheckedOutcome

    trees = []
    for gates in analysis.forest.event_trees:
        if gates.document and only in (None, gates.id):
            trees.append(CheckedEventTree(gates, analysis.forest, node_limit, analysis.findings_of(gates.document)))
    outcomes = []
    for outcome, total in sums.items():
        tubs = [analysis.tubs_by_id[name] for name in total.events_by_tub]
        is_draft = outcome.document.is_draft or _rests_on_draft(total, analysis.library)
        outcomes.append(CheckedOutcome(outcome, total, tubs, is_draft))
    return replace(analysis, event_trees=trees, outcomes=outcomes)


def _rests_on_draft(solution: Solved, library: Library) -> bool:
    if library.settings.is_draft:
        return True
    for name in (*solution.names, *solution.events):
        owner = library.documents.by_id.get(solution.forest.nodes[name].document or "")
        if owner and owner.is_draft:
            return True
    return False
