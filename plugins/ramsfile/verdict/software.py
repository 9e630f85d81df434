"""Reservations on software that a top event leaves out."""

from collections.abc import Iterator, Sequence

from ramsfile.base.problems import Problem
from ramsfile.base.texts import Probability
from ramsfile.checks.outcomes import meets
from ramsfile.model.trees.software import UNFORESEEN
from ramsfile.results.analysis import Analysis
from ramsfile.results.trees import CheckedTree
from ramsfile.verdict.basis import Basis


def check_software(analysis: Analysis, basis: Basis) -> Iterator[Problem]:
    # A tree that has no figure may have lost inputs, and it has an error that says more.
    if not analysis.trees or any(tree.probability is None for tree in analysis.trees):
        return
    yield from _check_tasks(analysis)
    yield from _check_trees_without_requirement(analysis, basis)
    yield from _check_effect(basis.trees)
    for tree in basis.trees:
        yield from _check_unforeseen_input(tree)
        yield from _check_negation(tree)
        yield from _check_range(tree)


def _check_tasks(analysis: Analysis) -> Iterator[Problem]:
    used: set[str] = set()
    for tree in analysis.trees:
        used.update(tree.solution.names)
    for task in analysis.tasks:
        if task.id not in used:
            yield task.problem("task-not-in-tree", ("id",), task=task.id)


def _check_trees_without_requirement(analysis: Analysis, basis: Basis) -> Iterator[Problem]:
    """A tree with no requirement is no place to put software that no other tree has."""
    judged = set(basis.nodes)
    inputs: set[str] = set()
    for gate in analysis.forest.gates.values():
        inputs.update(gate.inputs)
    for tree in analysis.trees:
        if tree.document is None or tree.id in judged or tree.id in inputs:
            continue
        software = [name for name in tree.solution.names if tree.forest.nodes[name].role in ("task", "tub", "mode")]
        if left_out := [name for name in software if name not in judged]:
            yield tree.document.problem("tree-without-requirement", ("top",), name=tree.id, software=left_out[-1])


def _check_effect(trees: Sequence[CheckedTree]) -> Iterator[Problem]:
    """Logic can switch a TUB off: a house event, an input that absorbs it, or only its unforeseen input cited."""
    effective: set[str] = set()
    for tree in trees:
        effective.update(_effective_tubs(tree))
    for tree in trees:
        for tub in tree.tubs:
            if tree.document and tub.id not in effective and _is_cited(tub.id, tree):
                yield tree.document.problem("tub-without-effect", ("top",), tub=tub.id, name=tree.id)


def _effective_tubs(tree: CheckedTree) -> Iterator[str]:
    if not tree.tubs:
        return
    for each in tree.solution.importance:
        node = tree.forest.nodes[each.event]
        if node.role in ("tub", "mode") and node.document and each.birnbaum > 0:
            yield node.document


def _is_cited(tub: str, tree: CheckedTree) -> bool:
    """False for a TUB that only shares a common cause with one that is."""
    return any(tree.forest.nodes[event].role != "common" for event in tree.solution.events_by_tub[tub])


def _check_unforeseen_input(tree: CheckedTree) -> Iterator[Problem]:
    """The failure modes divide only the Q."""
    for tub in tree.tubs:
        event = f"{tub.id}.{UNFORESEEN}"
        is_left_out = event not in tree.solution.events_by_tub[tub.id]
        if tree.document and tub.document.unforeseen_input and is_left_out and _is_cited(tub.id, tree):
            yield tree.document.problem("unforeseen-input-left-out", ("top",), tub=tub.id, event=event)


def _check_negation(tree: CheckedTree) -> Iterator[Problem]:
    """Under a negation a failure can count as good news, and backups can hide from the rule on common causes."""
    if tree.document is None or not tree.solution.has_negation:
        return
    forest = tree.forest
    with_software: set[str] = set()
    for name in tree.solution.names:
        gate = forest.gates.get(name)
        if gate is None and forest.tubs_behind(name):
            with_software.add(name)
        elif gate and not with_software.isdisjoint(gate.inputs):
            with_software.add(name)
            if gate.kind in ("not", "xor"):
                yield tree.document.problem("negated-software", ("top",), gate=forest.nodes[name].label)


def _check_range(tree: CheckedTree) -> Iterator[Problem]:
    if tree.document is None or tree.requirement is None or not tree.meets_requirement or tree.software.band is None:
        return
    _, worst = tree.software.band
    if not meets(worst, tree.requirement):
        yield tree.document.problem(
            "range-misses-requirement", ("requirement",), name=tree.id, worst=Probability(worst)
        )
