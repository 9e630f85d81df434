"""What a reader must know beside the verdict: what it leaves out, and which figures each reservation bears on."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from ramsfile.documents.fault_tree import FaultTree
from ramsfile.reading.open_psa import HELPER
from ramsfile.results.analysis import Analysis
from ramsfile.results.tubs import CheckedTub
from ramsfile.verdict.basis import Basis
from ramsfile.verdict.verdict import Reservation

if TYPE_CHECKING:
    from ramsfile.results.trees import Judged


def unjudged(analysis: Analysis, basis: Basis) -> list[str]:
    """The outcomes, trees and TUBs that have no requirement, and are in no tree that has one."""
    judged = {*basis.nodes, *(tub.id for tub in basis.tubs)}
    names = [tree.id for tree in analysis.trees]
    names += [tub.id for tub in analysis.tubs]
    return [*_unjudged_outcomes(analysis), *(name for name in names if name not in judged)]


def _unjudged_outcomes(analysis: Analysis) -> Iterator[str]:
    """The outcome in which nothing fails needs no requirement."""
    for outcome in analysis.outcomes:
        if outcome.requirement is None and not outcome.is_harmless:
            yield outcome.id


def mission_times(basis: Basis) -> dict[str, float]:
    """No evidence backs a mission time, and halving it halves each event that rests on it."""
    times = {}
    for document in sorted(basis.own_documents, key=lambda each: each.id):
        if isinstance(document, FaultTree) and document.mission_time:
            times[document.id] = document.mission_time
    return times


def other_methods(basis: Basis) -> list[str]:
    """Another method than TOPAAS takes its Q from a few typed figures."""
    return [tub.id for tub in basis.tubs if tub.quantified_by != "topaas"]


def house_events(analysis: Analysis, basis: Basis) -> dict[str, bool]:
    """One that is set takes a failure out of a tree, as a probability of 0 would."""
    houses = analysis.forest.houses
    return {name: houses[name] for name in sorted(basis.nodes) if name in houses and HELPER not in name}


def bought_or_old(basis: Basis) -> list[str]:
    """`cots` and `legacy` need no evidence, and let `unknown` stand for an unfavourable answer."""
    return [tub.id for tub in basis.tubs if not tub.document.is_custom]


def reserved(analysis: Analysis, basis: Basis, reservations: Iterable[Reservation]) -> frozenset[str]:
    """The outcomes, trees and TUBs on whose figure one of the reservations bears."""
    named = {each.document for each in reservations}
    judged: list[CheckedTub | Judged] = [*basis.tubs, *basis.outcomes]
    if not named.issubset(analysis.library.documents.by_id):
        return frozenset([*basis.nodes, *(each.id for each in judged)])  # it is about the whole
    found = set()
    for tub in basis.tubs:
        if any(document.id in named for document in tub.resolved.lineage):
            found.add(tub.id)
    tubs = frozenset(found)
    for top in basis.tops:
        solution = top.solution
        documents = {solution.forest.nodes[name].document for name in (*solution.names, *solution.events)}
        if documents & named or any(tub.id in tubs for tub in top.tubs):
            found.add(top.name)
    # An event tree that is kept out of a sum bears on that sum too.
    if any(tree.id in named for tree in analysis.event_trees):
        found.update(outcome.id for outcome in basis.outcomes)
    return frozenset(found)


def met_by_staggering(analysis: Analysis) -> dict[str, float]:
    """The trees and outcomes that would miss their requirement if their tests fell together, with that average."""
    results: list[Judged] = [*analysis.outcomes, *analysis.trees]
    if not results:
        return {}
    from ramsfile.results.trees import missed_if_tested_together

    found = {}
    for result in results:
        if together := missed_if_tested_together(result):
            found[result.id] = together
    return found
