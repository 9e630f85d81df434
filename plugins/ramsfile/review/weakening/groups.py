"""Common causes that are removed or made smaller."""

from collections.abc import Iterator

from ramsfile.base.texts import Message
from ramsfile.methods.trees.events import Group, Specification
from ramsfile.model.trees.forest import Forest
from ramsfile.review.sides import Side, Sides
from ramsfile.review.tree_nodes import definition_of
from ramsfile.review.weakening.weakening import Weakening, evidence_in, has_new_evidence


def weakened_groups(sides: Sides) -> Iterator[Weakening]:
    """A group holds in all trees, and may move or get another name. So it goes by its members."""
    before = sides.before.analysis.forest
    after = sides.after.analysis.forest
    for old in before.groups:
        remaining = {sides.id_now(name) for name in old.members} & after.nodes.keys()
        if len(remaining) < 2:
            continue  # its members have left the trees, and that is told
        new = next((group for group in after.groups if remaining <= set(group.members)), None)
        message: Message | None = Message("review.weaker.common-cause-removed", name=old.name)
        if new:
            message = _lowered_share(old, new, sides)
        if message:
            yield Weakening(sides.id_now(_owner_of(old, before)), message)


def _lowered_share(old: Group, new: Group, sides: Sides) -> Message | None:
    old_forest = sides.before.analysis.forest
    new_forest = sides.after.analysis.forest
    if definition_of(old, old_forest) == definition_of(new, new_forest):
        return None
    before = _share_of(old, old_forest)
    after = _share_of(new, new_forest)
    if before is None or after is None or after >= before:
        return None
    if has_new_evidence(_evidence_of(old, sides.before), _evidence_of(new, sides.after)):
        return None
    return Message("review.weaker.common-cause-lowered", name=new.name, before=before, after=after)


def _share_of(group: Group, forest: Forest) -> float | None:
    if not isinstance(group, Specification):
        return group.common_share
    if not all(member in forest.figures for member in group.members):
        return None
    first, second, *_ = sorted(group.members)
    return group.shared_by(first, second, forest.figures)


def _owner_of(group: Group, forest: Forest) -> str:
    event = group.faulty if isinstance(group, Specification) else next(iter(group.common_events()))
    return forest.nodes[event].document or group.name


def _evidence_of(group: Group, side: Side) -> list[object]:
    library = side.analysis.library
    tree = library.documents.by_id.get(_owner_of(group, side.analysis.forest))
    if tree is None:
        return []
    citations = tree.citations_at("common_cause", group.name) + tree.citations_at("evidence")
    return evidence_in(citations, library)
