"""Runs all rules that give reservations on fault trees and event trees."""

from collections.abc import Iterator

from ramsfile.base.problems import Problem
from ramsfile.results.analysis import Analysis
from ramsfile.verdict import backups, events, signals, software, variation
from ramsfile.verdict.basis import Basis


def check_trees(analysis: Analysis, basis: Basis) -> Iterator[Problem]:
    documents = analysis.library.documents
    yield from events.check_events(basis.nodes, analysis.forest, documents)
    yield from signals.check_signals(basis.nodes, analysis.forest, documents)
    yield from variation.check_variation(analysis, basis)
    yield from software.check_software(analysis, basis)
    for top in basis.tops:
        yield from backups.check_backups(top)
    if basis.outcomes:
        from ramsfile.verdict.event_trees import check_event_trees

        yield from check_event_trees(analysis, basis)
