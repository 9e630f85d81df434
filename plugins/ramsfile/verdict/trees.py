"""Runs all rules that give reservations on fault trees and event trees."""

from collections.abc import Iterator

from ramsfile.base.problems import Problem
from ramsfile.results.analysis import Analysis
from ramsfile.verdict import backups, events, signals, software, variation
from ramsfile.verdict.basis import Basis
from ramsfile.verdict.common_causes import check_common_causes


def check_trees(analysis: Analysis, basis: Basis) -> Iterator[Problem]:
    documents = analysis.library.documents
    yield from events.check_events(basis.nodes, analysis.forest, documents)
    yield from signals.check_signals(basis.nodes, analysis.forest, documents)
    yield from variation.check_variation(analysis, basis)
    yield from software.check_software(analysis, basis)
    for top in basis.tops:
        yield from backups.check_backups(top)
    for tree in basis.trees:
        yield from check_common_causes(tree, ("requirement",))
    for outcome in basis.outcomes:
        yield from check_common_causes(outcome, ("outcomes", outcome.id, "requirement"))
    if basis.outcomes:
        from ramsfile.verdict.event_trees import check_event_trees

        yield from check_event_trees(analysis, basis)
