"""Reservations on event trees: their initiators, and the ways to keep a bad sequence out of a judged sum."""

import math
from collections.abc import Iterator, Mapping
from itertools import islice

from ramsfile.base.problems import Problem
from ramsfile.base.texts import Probability
from ramsfile.checks.event_trees import shortest_sequences
from ramsfile.documents.event_tree import EventTree
from ramsfile.results.analysis import Analysis
from ramsfile.results.event_trees import CheckedOutcome
from ramsfile.verdict.basis import Basis
from ramsfile.verdict.events import is_negligible

_MOST_REPORTED = 20


def check_event_trees(analysis: Analysis, basis: Basis) -> Iterator[Problem]:
    requirements = {outcome.id: outcome.requirement or math.inf for outcome in basis.outcomes}
    is_solved = all(outcome.frequency is not None for outcome in basis.outcomes)
    for tree in analysis.library.documents.sorted_by_id(EventTree):
        is_judged = any(entry.outcome in requirements for entry in tree.sequences.values())
        if is_judged:
            yield from _check_initiator(tree)
        if is_judged and is_solved:
            yield from islice(_check_worse_sequences(tree, requirements), _MOST_REPORTED)
        elif is_solved:
            yield tree.problem("sequence-not-judged.tree", ("sequences",), name=tree.id, outcomes=list(requirements))
    for outcome in basis.outcomes:
        yield from _check_impossible(outcome)


def _check_initiator(tree: EventTree) -> Iterator[Problem]:
    if not tree.citations_at("initiator") and not tree.was_rejected("initiator"):
        found = tree.problem("figure-without-evidence.initiator", ("initiator",))
        yield found.mended_at("initiator", "evidence")
    path = ("initiator", "frequency")
    frequency = tree.initiator.frequency
    if frequency == 0:
        yield tree.problem("zero-probability.initiator", path)
    elif frequency and is_negligible(frequency):
        yield tree.problem("zero-probability.negligible", path, name=tree.id, figure=Probability(frequency))


def _check_worse_sequences(tree: EventTree, requirements: Mapping[str, float]) -> Iterator[Problem]:
    """If one more failure leads out of a judged outcome, then worse parts give a better figure."""
    judged = {}
    for name in shortest_sequences(tree):
        entry = tree.sequences[name]
        if entry.outcome and entry.outcome in requirements:
            judged[name] = (requirements[entry.outcome], entry.failed_steps)
    for name, entry in tree.sequences.items():
        allowed = requirements.get(entry.outcome or "", math.inf)
        working = entry.when.keys() - entry.failed_steps
        for other, (requirement, failed) in judged.items():
            if requirement < allowed and failed.isdisjoint(working):
                values = {
                    "name": name,
                    "outcome": entry.outcome,
                    "other": other,
                    "judged": tree.sequences[other].outcome,
                }
                yield tree.problem("sequence-not-judged", ("sequences", name, "outcome"), **values)
                break


def _check_impossible(outcome: CheckedOutcome) -> Iterator[Problem]:
    """Steps can rule each other out, with no figure of 0 anywhere."""
    for term in outcome.solution.terms:
        probabilities = outcome.forest.probabilities()
        if term.tree.document and term.solution.probability == 0 and all(map(probabilities.get, term.solution.events)):
            yield term.tree.document.problem("zero-probability.outcome", ("sequences",), name=outcome.id)
