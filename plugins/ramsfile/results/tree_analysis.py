"""The steps of an analysis that only a RAMS file with fault trees or event trees needs."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from ramsfile.base.problems import Problem
from ramsfile.checks.loose_ends import check_loose_ends
from ramsfile.checks.redundancy import check_redundancy
from ramsfile.documents.fault_tree import FaultTree
from ramsfile.model.library import Library
from ramsfile.model.trees.assembly import assemble_forest
from ramsfile.model.trees.forest import Forest
from ramsfile.model.trees.software import TubFigures
from ramsfile.model.trees.spreads import TubSpreads
from ramsfile.results.analysis import Analysis
from ramsfile.results.finding_index import FindingIndex
from ramsfile.results.scoring import ScoredTub
from ramsfile.results.solving import Solution, Solved, solve
from ramsfile.results.trees import CheckedTree, check_requirement
from ramsfile.results.tubs import CheckedTub

if TYPE_CHECKING:
    from ramsfile.results.outcomes import Sums


class SolvedForest:
    """With `only`, all other trees and event trees are left out."""

    def __init__(self, library: Library, scored: Sequence[ScoredTub], node_limit: int, only: str | None) -> None:
        self._library = library
        self._scored = scored
        self._node_limit = node_limit
        self._only = only
        self._forest = _forest_of(library, scored)
        self._solutions = _solve_trees(self._forest, library, node_limit, only)
        self._sums = _sum_outcomes(self._forest, node_limit, only)

    def problems(self) -> Iterator[Problem]:
        return _problems_of_trees(self._forest, self._solutions, self._sums, self._scored, self._library)

    def added_to(self, analysis: Analysis, findings: FindingIndex) -> Analysis:
        trees = _checked_trees(self._solutions, analysis.tubs, findings, self._library)
        analysis = replace(analysis, forest=self._forest, trees=trees)
        if self._forest.event_trees:
            return _with_event_trees(analysis, self._sums, self._node_limit, self._only)
        return analysis


def _forest_of(library: Library, tubs: Sequence[ScoredTub]) -> Forest:
    error_factor = library.settings.tub_error_factor
    spreads = TubSpreads(error_factor or 1.0)
    figures = [_figures_of(tub, spreads) for tub in tubs]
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
