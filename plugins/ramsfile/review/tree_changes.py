"""How the top events and the outcomes of event trees differ between two revisions, and what moved them."""

import math
from dataclasses import dataclass, replace

from ramsfile.model.trees.forest import SOFTWARE_ROLES
from ramsfile.reading.open_psa import HELPER
from ramsfile.results.trees import CheckedTree, Judged
from ramsfile.review.changes import ChangeKind, got_worse
from ramsfile.review.tree_nodes import NodeState, nodes_below

# Another order of gates multiplies in another order, which moves the last digit.
_NOISE = 1e-9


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
    judged_before: float | None
    judged_after: float | None
    """What the requirement is judged on. That is the average over time, if it is worse."""
    formerly: str | None = None
    figures: tuple[tuple[str, float, float], ...] = ()
    """The events other than TUBs whose probability changed, with before and after."""
    tubs: tuple[str, ...] = ()
    """The TUBs in it whose figures changed."""
    logic: tuple[str, ...] = ()
    """The gates, scenarios, house events and common causes that were added, removed or changed."""
    has_other_top: bool = False
    """Whether `top` names another gate, which leaves out events. The figure of the earlier top event is then lost."""
    is_a_failure: bool = True
    """False for an outcome with no requirement that needs something to work. More of it may be good news."""

    @property
    def is_worse(self) -> bool:
        if not self.is_a_failure and self.after is not None:
            return False
        return self.has_other_top or got_worse(*self.telling_figures)

    @property
    def telling_figures(self) -> tuple[float | None, float | None]:
        """Before and after: the probability if that gets worse, and otherwise the figure that is judged."""
        if got_worse(self.before, self.after):
            return self.before, self.after
        return self.judged_before, self.judged_after


def tree_change(before: "Judged | None", after: "Judged | None") -> TreeChange | None:
    """None if nothing changed in its figures, its logic, its requirement or its id."""
    if before and after:
        return _changed(before, after)
    if before:
        return replace(_as_it_stands(before), kind="removed", after=None, judged_after=None, meets_requirement=None)
    if after:
        return replace(_as_it_stands(after), kind="added", before=None, judged_before=None)
    return None


def _as_it_stands(tree: Judged) -> TreeChange:
    return TreeChange(
        id=tree.id,
        title=tree.title,
        kind="changed",
        before=tree.solution.figure,
        after=tree.solution.figure,
        requirement=tree.requirement,
        meets_requirement=tree.meets_requirement,
        requirement_before=tree.requirement,
        judged_before=tree.judged,
        judged_after=tree.judged,
    )


def _changed(before: Judged, after: Judged) -> TreeChange | None:
    unchanged = _as_it_stands(after)
    change = replace(unchanged, requirement_before=before.requirement)
    if before.id != after.id:
        change = replace(change, formerly=before.id)
    if not _same_figure(before.solution.figure, after.solution.figure):
        change = replace(change, before=before.solution.figure)
    if not _same_figure(before.judged, after.judged):
        change = replace(change, judged_before=before.judged)
    if change.before is not None and change.after is not None:
        change = _with_causes(change, before, after)
    if change == unchanged:
        return None
    return replace(change, is_a_failure=_is_a_failure(before) or _is_a_failure(after))


def _is_a_failure(judged: Judged) -> bool:
    if isinstance(judged, CheckedTree) or judged.requirement is not None:
        return True
    return all(judged.forest.nodes[name].role != "success" for name in judged.solution.names)


def _nodes_of(judged: Judged) -> dict[str, NodeState]:
    if isinstance(judged, CheckedTree):
        return nodes_below(judged.forest, [judged.id], judged.id)
    terms = judged.solution.terms
    nodes = nodes_below(judged.forest, [term.solution.top for term in terms])
    for term in terms:
        nodes[f"{term.tree.id}.initiator"] = NodeState("event", term.tree.id, term.weight)
    return nodes


def _same_figure(before: float | None, after: float | None) -> bool:
    if before is None or after is None:
        return before == after
    return math.isclose(before, after, rel_tol=_NOISE)


def _with_causes(change: TreeChange, before: Judged, after: Judged) -> TreeChange:
    old = _nodes_of(before)
    new = _nodes_of(after)
    figures = []
    tubs = []
    logic = []
    for name in sorted(old | new):
        was = old.get(name)
        now = new.get(name)
        if _logic_of(was) != _logic_of(now):
            logic.append(name.partition(HELPER)[0] or "top")
        if was is None or now is None or was.figure is None or now.figure is None or was.figure == now.figure:
            continue
        if now.role in SOFTWARE_ROLES:
            tubs.append(now.document or name)
        else:
            figures.append((name, float(was.figure), float(now.figure)))
    return replace(
        change,
        figures=tuple(figures),
        tubs=tuple(dict.fromkeys(tubs)),
        logic=tuple(dict.fromkeys(logic)),
        has_other_top=change.before != change.after and _has_narrower_top(before, after),
    )


def _logic_of(node: NodeState | None) -> object:
    return node.logic if node else None


def _has_narrower_top(before: Judged, after: Judged) -> bool:
    if not isinstance(before, CheckedTree) or not isinstance(after, CheckedTree):
        return False
    if before.document is None or after.document is None or before.document.top == after.document.top:
        return False
    return not set(before.solution.events) <= set(after.solution.events)
