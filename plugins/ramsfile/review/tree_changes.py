"""How the top events differ between two revisions, and what moved them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ramsfile.documents.comparing import changed_parts
from ramsfile.reading.open_psa import HELPER
from ramsfile.results.trees import CheckedTree
from ramsfile.review.changes import ChangeKind


@dataclass(frozen=True)
class TreeChange:
    id: str
    title: str
    kind: ChangeKind
    before: float | None
    after: float | None
    requirement: float | None
    meets_requirement: bool | None
    requirement_before: float | None
    figures: tuple[tuple[str, float, float], ...] = ()
    """The events other than TUBs whose probability changed, with before and after."""
    logic: tuple[str, ...] = ()
    """The gates, scenarios, house events and common causes that were added, removed or changed."""


def tree_changes(before: Sequence[CheckedTree], after: Sequence[CheckedTree]) -> list[TreeChange]:
    old = {tree.id: tree for tree in before}
    new = {tree.id: tree for tree in after}
    changes = []
    for name in sorted(old | new):
        if name not in old:
            changes.append(_added(new[name]))
        elif name not in new:
            changes.append(_removed(old[name]))
        elif _differ(old[name], new[name]):
            changes.append(_changed(old[name], new[name]))
    return changes


def _added(tree: CheckedTree) -> TreeChange:
    return replace(_as_it_stands(tree), kind="added", before=None)


def _removed(tree: CheckedTree) -> TreeChange:
    return replace(_as_it_stands(tree), kind="removed", after=None, meets_requirement=None)


def _as_it_stands(tree: CheckedTree) -> TreeChange:
    return TreeChange(
        id=tree.id,
        title=tree.title,
        kind="changed",
        before=tree.probability,
        after=tree.probability,
        requirement=tree.requirement,
        meets_requirement=tree.meets_requirement,
        requirement_before=tree.requirement,
    )


def _differ(before: CheckedTree, after: CheckedTree) -> bool:
    if before.requirement != after.requirement:
        return True
    if before.probability is None or after.probability is None:
        return before.probability != after.probability
    # Another order of gates multiplies in another order, which moves the last digit.
    return not math.isclose(before.probability, after.probability, rel_tol=1e-9)


def _changed(before: CheckedTree, after: CheckedTree) -> TreeChange:
    change = replace(_as_it_stands(after), before=before.probability, requirement_before=before.requirement)
    if before.probability is None or after.probability is None:
        return change
    old = _nodes_of(before)
    new = _nodes_of(after)
    figures = []
    logic = []
    for name in sorted(changed_parts(old, new)):
        was = old.get(name)
        now = new.get(name)
        if isinstance(was, float) and isinstance(now, float):
            figures.append((name, was, now))
        elif not isinstance(was, float) and not isinstance(now, float):
            logic.append(name.removeprefix(f"{after.id}.").partition(HELPER)[0])
    return replace(change, figures=tuple(figures), logic=tuple(dict.fromkeys(logic)))


def _nodes_of(tree: CheckedTree) -> dict[str, object]:
    """Each event's probability, and what each gate, house event and group is."""
    forest = tree.forest
    nodes: dict[str, object] = {}
    for name in tree.solution.names:
        if gate := forest.gates.get(name):
            nodes[name] = (gate.kind, gate.at_least, sorted(gate.inputs))
        elif name in forest.houses:
            nodes[name] = forest.houses[name]
        elif forest.nodes[name].role == "event":
            nodes[name] = float(forest.figures[name])
        if group := forest.group_of(name):
            nodes[group.name] = (group.model, sorted(group.members), group.factors)
    return nodes
