"""Event trees and outcomes as JSON. Programs rely on these shapes: add fields, and never change one."""

from collections.abc import Iterable
from dataclasses import asdict

from ramsfile.outputs.data import causes_data
from ramsfile.outputs.serialising import Json
from ramsfile.results.event_trees import CheckedEventTree, CheckedOutcome, SolvedSequence


def risk_data(trees: Iterable[CheckedEventTree], outcomes: Iterable[CheckedOutcome], cut_sets: bool = True) -> Json:
    """The keys that stand beside `trees`."""
    return {
        "event_trees": [event_tree_data(tree) for tree in trees],
        "outcomes": [outcome_data(outcome, cut_sets) for outcome in outcomes],
    }


def event_tree_data(tree: CheckedEventTree) -> Json:
    return {
        "id": tree.id,
        "title": tree.title,
        "frequency": tree.frequency,
        "sequences": [_sequence_data(sequence) for sequence in tree.sequences],
    }


def _sequence_data(sequence: SolvedSequence) -> Json:
    return {
        "id": sequence.id,
        "probability": sequence.probability,
        "frequency": sequence.frequency,
        "outcome": sequence.outcome,
    }


def outcome_data(outcome: CheckedOutcome, cut_sets: bool = True) -> Json:
    """Without `cut_sets`, those are not worked out."""
    terms = outcome.solution.terms
    return {
        "id": outcome.id,
        "title": outcome.title,
        "frequency": outcome.frequency,
        "average": outcome.average,
        "requirement": outcome.requirement,
        "meets_requirement": outcome.meets_requirement,
        "provisional": outcome.provisional,
        "draft": outcome.draft,
        "event_trees": [{"id": term.tree.id, "frequency": term.frequency} for term in terms],
        **_cut_sets_data(outcome, cut_sets),
        **causes_data(outcome.solution, outcome.software),
    }


def _cut_sets_data(outcome: CheckedOutcome, wanted: bool) -> Json:
    if not wanted or outcome.solution.cut_sets is None:
        return {"cut_set_count": None, "cut_sets": []}
    sets = outcome.solution.cut_sets
    return {"cut_set_count": sets.count, "cut_sets": [asdict(each) for each in sets.most_frequent]}
