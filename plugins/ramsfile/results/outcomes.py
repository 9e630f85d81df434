"""The steps from a forest with event trees to its outcomes and their findings."""

from collections.abc import Iterator, Mapping

from ramsfile.base.problems import Problem
from ramsfile.base.texts import Probability
from ramsfile.checks.event_trees import check_event_trees
from ramsfile.checks.outcomes import meets
from ramsfile.model.event_trees.structure import Outcome
from ramsfile.model.resolved import ResolvedTub
from ramsfile.model.trees.forest import Forest
from ramsfile.results.averaging import OverTime
from ramsfile.results.outcome_sums import OutcomeSum, Term
from ramsfile.results.solving import solve

Sums = Mapping[Outcome, OutcomeSum]


def sum_outcomes(forest: Forest, node_limit: int, only: str | None = None) -> Sums:
    """With `only`, just the outcomes in which that event tree has a part. Each is still summed over all trees."""
    wanted = [tree for tree in forest.event_trees if only in (None, tree.id)]
    sums = {}
    for outcome in forest.outcomes:
        if any(tree.has_part_in(outcome.id) for tree in wanted):
            trees = [tree for tree in forest.event_trees if outcome.id in tree.outcomes]
            terms = [Term(tree, solve(forest, tree.outcomes[outcome.id], node_limit)) for tree in trees]
            sums[outcome] = OutcomeSum(forest, terms, is_complete=not outcome.in_doubt)
    return sums


def problems_of_event_trees(forest: Forest, sums: Sums, tubs: Mapping[str, ResolvedTub]) -> Iterator[Problem]:
    yield from check_event_trees(forest, tubs)
    for outcome, total in sums.items():
        for term in total.terms:
            yield from term.solution.problems
        yield from total.over_time.problems
        yield from _check_requirement(outcome, total.over_time)


def _check_requirement(outcome: Outcome, over_time: OverTime) -> Iterator[Problem]:
    if outcome.requirement is None or over_time.judged is None or meets(over_time.judged, outcome.requirement):
        return
    yield outcome.document.problem(
        "requirement-not-met.outcome-average" if over_time.average_is_worse else "requirement-not-met.outcome",
        ("outcomes", outcome.id, "requirement"),
        name=outcome.id,
        frequency=Probability(over_time.judged),
        requirement=Probability(outcome.requirement),
    )
