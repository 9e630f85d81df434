"""Warnings on event trees: parts that count towards nothing, and steps that are less independent than they seem."""

from collections.abc import Iterator, Mapping

from ramsfile.base.problems import Problem
from ramsfile.checks.redundancy import check_backups_below, check_counted_twice
from ramsfile.documents.event_tree import EventTree
from ramsfile.model.event_trees.structure import EventTreeGates
from ramsfile.model.resolved import ResolvedTub
from ramsfile.model.trees.forest import Forest


def check_event_trees(forest: Forest, tubs: Mapping[str, ResolvedTub]) -> Iterator[Problem]:
    if any(outcome.in_doubt for outcome in forest.outcomes):
        return  # an error says more
    yield from _unreached_outcomes(forest)
    in_fault_trees = frozenset(forest.names_below(forest.tops))
    for tree in forest.event_trees:
        if tree.document and tree.sequences and all(map(forest.is_sound, tree.outcomes.values())):
            yield from _unused_steps(tree.document)
            yield from _redundancy(tree, tree.document, forest, tubs, in_fault_trees)


def _unreached_outcomes(forest: Forest) -> Iterator[Problem]:
    for outcome in forest.outcomes:
        if not any(outcome.id in tree.outcomes for tree in forest.event_trees):
            yield outcome.document.problem("unused-in-tree.outcome", ("outcomes", outcome.id), name=outcome.id)


def _unused_steps(tree: EventTree) -> Iterator[Problem]:
    for step in tree.steps:
        if not any(step in entry.when for entry in tree.sequences.values()):
            yield tree.problem("unused-in-tree.step", ("steps", step), name=step)


def _redundancy(
    tree: EventTreeGates, document: EventTree, forest: Forest, tubs: Mapping[str, ResolvedTub], checked: frozenset[str]
) -> Iterator[Problem]:
    """Steps that fail in one sequence back each other up. What a fault tree holds by itself is reported there."""
    below = forest.names_below(tree.outcomes.values())
    yield from check_counted_twice(document, "steps", below, forest)
    yield from check_backups_below(document, "steps", below, forest, tubs, checked | longer_sequences(tree))


def shortest_sequences(tree: EventTree) -> list[str]:
    """Those whose failures are all needed: no sequence gets to the same outcome with only some of them."""
    shortest = []
    found: dict[str | None, list[frozenset[str]]] = {}
    for name, entry in sorted(tree.sequences.items(), key=lambda item: len(item[1].failed_steps)):
        failed = entry.failed_steps
        known = found.setdefault(entry.outcome, [])
        if not any(other < failed for other in known):
            known.append(failed)
            shortest.append(name)
    return shortest


def longer_sequences(tree: EventTreeGates) -> set[str]:
    """The gates of the other sequences. Their steps are no backups, since the outcome does not need them all."""
    if tree.document is None:
        return set()
    shortest = set(shortest_sequences(tree.document))
    return {sequence.gate for sequence in tree.sequences if sequence.id not in shortest}
