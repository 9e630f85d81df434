"""What makes an event tree's own logic unusable. Each of these leaves all outcomes without a number."""

from collections.abc import Collection, Iterator
from itertools import islice

from ramsfile.base import limits
from ramsfile.base.problems import Problem, in_doubt, suggestion
from ramsfile.documents.event_tree import EventTree
from ramsfile.methods.trees.cases import Case, first_gap, overlaps

_MOST_REPORTED = 20


def past_limits(tree: EventTree) -> Iterator[Problem]:
    if len(tree.steps) > limits.EVENT_TREE_STEPS:
        yield tree.problem("limit-exceeded.steps", ("steps",), limit=limits.EVENT_TREE_STEPS)
    if len(tree.sequences) > limits.SEQUENCES:
        yield tree.problem("limit-exceeded.sequences", ("sequences",), limit=limits.SEQUENCES)


def unknown_outcomes(tree: EventTree, known: Collection[str]) -> Iterator[Problem]:
    """A mistyped outcome would take its sequence out of the sum."""
    for name, entry in tree.sequences.items():
        if entry.outcome is not None and entry.outcome not in known:
            path = ("sequences", name, "outcome")
            yield tree.problem(
                "undefined-name.outcome", path, name=entry.outcome, hint=suggestion(entry.outcome, known)
            )


def faults_in_sequences(tree: EventTree) -> list[Problem]:
    """Only the first kind of fault is named, since the others would follow from it."""
    if in_doubt(tree.problems):
        return []
    return list(_unknown_steps(tree)) or list(islice(_overlaps(tree), _MOST_REPORTED)) or list(_gap(tree))


def _unknown_steps(tree: EventTree) -> Iterator[Problem]:
    for name, entry in tree.sequences.items():
        for step in entry.when:
            if step not in tree.steps:
                path = ("sequences", name, "when", step)
                yield tree.problem("undefined-name.step", path, name=step, hint=suggestion(step, tree.steps))


def _overlaps(tree: EventTree) -> Iterator[Problem]:
    names = list(tree.sequences)
    for earlier, later, case in overlaps(list(tree.steps), _cases(tree)):
        path = ("sequences", names[later])
        yield tree.problem(
            "invalid-event-tree.overlap", path, first=names[earlier], second=names[later], case=_as_written(case)
        )


def _gap(tree: EventTree) -> Iterator[Problem]:
    if not tree.sequences:
        yield tree.problem("invalid-event-tree.empty", ("sequences",))
    elif gap := first_gap(list(tree.steps), _cases(tree)):
        yield tree.problem("invalid-event-tree.gap", ("sequences",), case=_as_written(gap))


def _cases(tree: EventTree) -> list[Case]:
    return [entry.failures for entry in tree.sequences.values()]


def _as_written(case: Case) -> str:
    """Ready to be pasted behind `when`."""
    states = [f"{step}: {'fails' if fails else 'works'}" for step, fails in case.items()]
    return "{" + ", ".join(states) + "}"
