"""A tree's common-cause groups."""

from collections.abc import Collection, Iterator

from ramsfile.base.problems import suggestion
from ramsfile.base.words import one_line
from ramsfile.documents.fault_tree import CommonCauseEntry, FaultTree, words_of_lost_groups
from ramsfile.documents.page import Unreadable
from ramsfile.documents.tub import Tub
from ramsfile.methods.trees.events import Group
from ramsfile.methods.variation import laws
from ramsfile.model.document_index import DocumentIndex
from ramsfile.model.trees.forest import Node
from ramsfile.model.trees.scope import TreeScope
from ramsfile.model.trees.specifications import add_specification


def declare_members(scope: TreeScope) -> None:
    """A group with a probability defines those of its members that nothing else does."""
    tree = scope.tree
    for label, entry in tree.common_cause.items():
        if entry.probability is None or entry.model == "specification":
            continue
        place = tree.place("common_cause", label, "members")
        for member in entry.members:
            if member not in scope.forest.nodes and member not in scope.documents.by_id:
                scope.declare_event(Node("event", member, "", place, tree.id))


def add_groups(scope: TreeScope) -> None:
    for label in scope.tree.common_cause:
        _add_group(scope, label)


def _add_group(scope: TreeScope, label: str) -> None:
    forest = scope.forest
    entry = scope.tree.common_cause[label]
    path = ("common_cause", label)
    place = scope.tree.place(*path)
    if scope.tree.has_rejected(*path):
        forest.broken.update(entry.members)
        return
    if fault := _fault_in(scope, entry):
        scope.report(fault, place, group=label)
        forest.broken.update(entry.members)
        return
    node = Node("common", label, one_line(entry.title or ""), place, scope.tree.id, entry, path)
    if entry.model == "specification":
        add_specification(forest, entry, node)
        return
    forest.add_group(Group(label, entry.model, entry.members, entry.all_factors), node)
    if entry.probability is not None:
        total = laws.around_mean(entry.probability, entry.error_factor, f"group {label}")
        for member in entry.members:
            forest.give_figure(member, total)


def _fault_in(scope: TreeScope, entry: CommonCauseEntry) -> str | None:
    """A group is one of TUBs, which keep their own Q, or one of this tree's events, which get the group's figure."""
    nodes = [scope.forest.nodes.get(member) for member in entry.members]
    roles = {node.role if node else None for node in nodes}
    if entry.model == "specification":
        return None if roles == {"tub"} else "invalid-common-cause.not-tubs"
    if "tub" in roles and entry.error_factor is not None:
        return "invalid-common-cause.tub-spread"
    if "tub" in roles:
        is_right = roles == {"tub"} and entry.model == "beta" and entry.probability is None
        return None if is_right else "invalid-common-cause.tubs"
    if entry.probability is None:
        return "invalid-common-cause.probability"
    if not all(_is_event_of(scope.tree, node) for node in nodes):
        return "invalid-common-cause.not-events"
    return None


def _is_event_of(tree: FaultTree, node: Node | None) -> bool:
    return node is not None and node.role == "event" and node.document == tree.id


def refuse_mistyped_members(scope: TreeScope, used: Collection[str]) -> None:
    """A group that lost a member would flatter each tree that has it. So if a member looks mistyped, it is refused."""
    forest = scope.forest
    tree = scope.tree
    for label, entry in tree.common_cause.items():
        for member in entry.members:
            if member in used or member in tree.events or member not in scope.defined:
                continue
            ungrouped = [name for name in used if name not in forest.gates and name not in forest.groups_by_member]
            if hint := suggestion(member, sorted(ungrouped)):
                scope.report("undefined-name", tree.place("common_cause", label, "members"), name=member, hint=hint)


def tubs_in_lost_groups(documents: DocumentIndex) -> Iterator[str]:
    """A common cause holds in all trees, so one that cannot be read puts its members in doubt in all of them."""
    for document in (*documents.of_kind(FaultTree), *documents.of_kind(Unreadable)):
        for word in words_of_lost_groups(document):
            if documents.named(word, Tub):
                yield word
