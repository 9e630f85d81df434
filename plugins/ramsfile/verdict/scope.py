"""What a reader must know beside the verdict: what it leaves out, and which figures each reservation bears on."""

from collections.abc import Iterable

from ramsfile.documents.fault_tree import FaultTree
from ramsfile.results.analysis import Analysis
from ramsfile.verdict.basis import Basis
from ramsfile.verdict.verdict import Reservation


def unjudged(analysis: Analysis, basis: Basis) -> list[str]:
    """The trees and TUBs that have no requirement, and are in no tree that has one."""
    judged = {*basis.nodes, *(tub.id for tub in basis.tubs)}
    names = [tree.id for tree in analysis.trees]
    names += [tub.id for tub in analysis.tubs]
    return [name for name in names if name not in judged]


def mission_times(basis: Basis) -> dict[str, float]:
    """No evidence backs a mission time, and halving it halves each event that rests on it."""
    times = {}
    for document in sorted(basis.own_documents, key=lambda each: each.id):
        if isinstance(document, FaultTree) and document.mission_time:
            times[document.id] = document.mission_time
    return times


def reserved(analysis: Analysis, basis: Basis, reservations: Iterable[Reservation]) -> frozenset[str]:
    """The trees and TUBs on whose figure one of the reservations bears."""
    named = {each.document for each in reservations}
    if not named.issubset(analysis.library.documents.by_id):
        return frozenset([*basis.nodes, *(tub.id for tub in basis.tubs)])  # it is about the whole
    found = set()
    for tub in basis.tubs:
        if any(document.id in named for document in tub.resolved.lineage):
            found.add(tub.id)
    for tree in basis.trees:
        documents = {tree.forest.nodes[name].document for name in (*tree.solution.names, *tree.solution.events)}
        if documents & named or any(tub.id in found for tub in tree.tubs):
            found.add(tree.id)
    return frozenset(found)
