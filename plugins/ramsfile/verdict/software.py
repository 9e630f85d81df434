"""Reservations on software that a top event or an outcome leaves out."""

from collections.abc import Collection, Iterator, Sequence

from ramsfile.base.problems import Problem
from ramsfile.base.texts import Probability
from ramsfile.checks.outcomes import meets
from ramsfile.model.trees.forest import Forest
from ramsfile.model.trees.software import UNFORESEEN
from ramsfile.results.analysis import Analysis
from ramsfile.results.trees import Judged
from ramsfile.verdict.basis import Basis, Top


def check_software(analysis: Analysis, basis: Basis) -> Iterator[Problem]:
    results: list[Judged] = [*analysis.trees, *analysis.outcomes]
    has_figure = [result.solution.figure is not None for result in results]
    if not any(has_figure):
        return
    if analysis.errors and not all(has_figure):
        return  # such a tree may have lost inputs, and its error says more
    tops = [top for top in basis.tops if top.solution.figure is not None]
    yield from _check_tasks(analysis)
    yield from _check_trees_without_requirement(analysis, basis)
    yield from _check_steps_without_requirement(analysis, basis)
    yield from _check_effect(tops)
    for top in tops:
        yield from _check_unforeseen_input(top)
        yield from _check_negation(top)
    for tree in basis.trees:
        yield from _check_range(tree, ("requirement",))
    for outcome in basis.outcomes:
        yield from _check_range(outcome, ("outcomes", outcome.id, "requirement"))


def _check_tasks(analysis: Analysis) -> Iterator[Problem]:
    used: set[str] = set()
    for tree in analysis.trees:
        used.update(tree.solution.names)
    for event_tree in analysis.event_trees:
        used.update(event_tree.names)
    for task in analysis.tasks:
        if task.id not in used:
            yield task.problem("task-not-in-tree", ("id",), task=task.id)


def _check_trees_without_requirement(analysis: Analysis, basis: Basis) -> Iterator[Problem]:
    """A tree with no requirement is no place to put software that no other tree has."""
    judged = set(basis.nodes)
    inputs = _inputs_of_trees(analysis)
    for tree in analysis.trees:
        if tree.document is None or tree.id in judged or tree.id in inputs:
            continue
        if left_out := _software_left_out(tree.solution.names, tree.forest, judged):
            yield tree.document.problem("tree-without-requirement", ("top",), name=tree.id, software=left_out[-1])


def _inputs_of_trees(analysis: Analysis) -> set[str]:
    """All that a top event or a step rests on. The input of a gate that nothing uses is not among it."""
    inputs: set[str] = set()
    for tree in analysis.trees:
        inputs.update(name for name in tree.solution.names if name != tree.id)
    for event_tree in analysis.event_trees:
        inputs.update(event_tree.forest.names_below(event_tree.gates.steps.values()))
    return inputs


def _check_steps_without_requirement(analysis: Analysis, basis: Basis) -> Iterator[Problem]:
    """Nor is a step that has no part in an outcome with a requirement."""
    judged = set(basis.nodes)
    for tree in analysis.event_trees:
        for step, gate in tree.gates.steps.items():
            left_out = _software_left_out(tree.forest.names_below([gate]), tree.forest, judged)
            if tree.document and left_out:
                yield tree.document.problem(
                    "tree-without-requirement.step", ("steps", step), name=step, software=left_out[-1]
                )


def _software_left_out(names: Sequence[str], forest: Forest, judged: Collection[str]) -> list[str]:
    return [name for name in names if forest.nodes[name].role in ("task", "tub", "mode") and name not in judged]


def _check_effect(tops: Sequence[Top]) -> Iterator[Problem]:
    """Logic can switch a TUB off: a house event, an input that absorbs it, or only its unforeseen input cited."""
    effective: set[str] = set()
    for top in tops:
        effective.update(_effective_tubs(top))
    for top in tops:
        for tub in top.tubs:
            if tub.id not in effective and _is_cited(tub.id, top):
                yield top.document.problem("tub-without-effect", top.path, tub=tub.id, name=top.name)


def _effective_tubs(top: Top) -> Iterator[str]:
    if not top.tubs:
        return
    for each in top.solution.importance:
        node = top.solution.forest.nodes[each.event]
        if node.role in ("tub", "mode") and node.document and each.birnbaum > 0:
            yield node.document


def _is_cited(tub: str, top: Top) -> bool:
    """False for a TUB that only shares a common cause with one that is."""
    return any(top.solution.forest.nodes[event].role != "common" for event in top.solution.events_by_tub[tub])


def _check_unforeseen_input(top: Top) -> Iterator[Problem]:
    """The failure modes divide only the Q."""
    for tub in top.tubs:
        event = f"{tub.id}.{UNFORESEEN}"
        is_left_out = event not in top.solution.events_by_tub[tub.id]
        if tub.document.unforeseen_input and is_left_out and _is_cited(tub.id, top):
            yield top.document.problem("unforeseen-input-left-out", top.path, tub=tub.id, event=event)


def _check_negation(top: Top) -> Iterator[Problem]:
    """Under a negation a failure can count as good news, and backups can hide from the rule on common causes."""
    if not top.solution.has_negation:
        return
    forest = top.solution.forest
    with_software: set[str] = set()
    for name in top.solution.names:
        gate = forest.gates.get(name)
        if gate is None and forest.tubs_behind(name):
            with_software.add(name)
        elif gate and not with_software.isdisjoint(gate.inputs):
            with_software.add(name)
            if gate.kind in ("not", "xor") and forest.nodes[name].role != "success":
                yield top.document.problem("negated-software", top.path, gate=forest.nodes[name].label)


def _check_range(tree: Judged, path: tuple[str, ...]) -> Iterator[Problem]:
    if tree.document is None or tree.requirement is None or not tree.meets_requirement:
        return
    worst = tree.software.worst_judged
    if worst is not None and not meets(worst, tree.requirement):
        yield tree.document.problem("range-misses-requirement", path, name=tree.id, worst=Probability(worst))
