"""Reservations on the figures in fault trees. They are as much a claim as a TUB's answers."""

from collections.abc import Iterable, Iterator
from itertools import combinations

from ramsfile.base.problems import Problem
from ramsfile.base.texts import Probability
from ramsfile.documents.document import Document
from ramsfile.documents.fault_tree import EventEntry, FaultTree
from ramsfile.documents.tub import Tub
from ramsfile.methods.trees.events import Specification
from ramsfile.model.document_index import DocumentIndex
from ramsfile.model.trees.forest import Forest, Node
from ramsfile.reading.open_psa import HELPER

LEAST_COMMON_SHARE = 0.005
"""The lowest β that IEC 61508-6 (Annex D) gives, for logic that is well guarded against common causes."""
_SHORTEST_MISSION_HOURS = 1
_NEGLIGIBLE = 1e-12


def check_events(names: Iterable[str], forest: Forest, documents: DocumentIndex) -> Iterator[Problem]:
    for name in names:
        node = forest.nodes[name]
        owner = documents.by_id.get(node.document or "")
        if isinstance(owner, Tub) and node.role == "mode":
            yield from _check_mode(name, forest, owner)
        elif isinstance(owner, FaultTree) and node.role in ("event", "house", "common"):
            yield from _check_evidence(name, forest, owner)
            yield from _check_figure(name, forest, owner)


def is_negligible(figure: float) -> bool:
    """Whether a figure is not 0, but does the same."""
    return 0 < figure < _NEGLIGIBLE


def _check_mode(name: str, forest: Forest, tub: Tub) -> Iterator[Problem]:
    """A tree that cites one mode leaves out the rest of the Q, so the division matters."""
    path = ("cross_checks", "digrel")
    if not tub.citations_at(*path):
        yield tub.problem("figure-without-evidence.modes", path).mended_at(*path, "evidence")
    figure = forest.figures.get(name)
    if figure == 0:
        yield tub.problem("zero-probability", (*path, "fatal_fraction"), name=name)
    elif figure and is_negligible(figure):
        values = {"name": name, "figure": Probability(figure)}
        yield tub.problem("zero-probability.negligible", (*path, "fatal_fraction"), **values)


def _check_evidence(name: str, forest: Forest, tree: FaultTree) -> Iterator[Problem]:
    node = forest.nodes[name]
    if node.place.file != tree.file:
        if not tree.citations_at("evidence"):
            yield tree.problem("figure-without-evidence.import", ("import",)).mended_at("evidence")
    elif node.role == "common" or forest.group_of(name) is None:  # a member has its figure from its group
        yield from _check_own_evidence(node, tree)


def _check_own_evidence(node: Node, tree: FaultTree) -> Iterator[Problem]:
    if node.path and not tree.citations_at(*node.path):
        found = tree.problem("figure-without-evidence", node.path, name=node.path[-1])
        yield found.mended_at(*node.path, "evidence")


def _check_figure(name: str, forest: Forest, tree: FaultTree) -> Iterator[Problem]:
    node = forest.nodes[name]
    figure = None if HELPER in name else forest.figures.get(name)
    if figure == 0:
        yield _problem_at(node, tree, "zero-probability", name=name)
    elif figure and is_negligible(figure):
        yield _problem_at(node, tree, "zero-probability.negligible", name=name, figure=Probability(figure))
    if node.role == "common" and node.part in (None, "faulty"):
        yield from _check_common_share(node, forest, tree)
    if _runs_for_the_mission(node) and (tree.mission_time or _SHORTEST_MISSION_HOURS) < _SHORTEST_MISSION_HOURS:
        yield tree.problem("short-mission-time", ("mission_time",), hours=tree.mission_time)


def _runs_for_the_mission(node: Node) -> bool:
    """An imported event may."""
    if isinstance(node.entry, EventEntry):
        return node.entry.rate is not None and not node.entry.is_tested_or_repaired
    return node.entry is None


def _check_common_share(node: Node, forest: Forest, tree: FaultTree) -> Iterator[Problem]:
    group = forest.group_of(node.members[0])
    if isinstance(group, Specification):
        yield from _check_specification(group, node, forest, tree)
    elif group and group.common_share < LEAST_COMMON_SHARE:
        yield _problem_at(node, tree, "weak-common-cause", name=group.name, share=f"{group.common_share:.2g}")


def _check_specification(group: Specification, node: Node, forest: Forest, tree: FaultTree) -> Iterator[Problem]:
    """The pair that it ties least decides."""
    members = [member for member in group.members if member in forest.figures]
    shares = {pair: group.shared_by(*pair, forest.figures) for pair in combinations(members, 2)}
    if not shares or min(shares.values()) >= LEAST_COMMON_SHARE:
        return
    first, second = min(shares, key=shares.__getitem__)
    share = f"{max(0, shares[first, second]):.2g}"
    key = "weak-common-cause.specification"
    yield _problem_at(node, tree, key, name=group.name, first=first, second=second, share=share)


def _problem_at(node: Node, owner: Document, key: str, /, **values: object) -> Problem:
    """For an imported node, at the tree's `import`."""
    if node.place.file != owner.file:
        return owner.problem(key, ("import",), **values)
    return owner.problem(key, node.path or ("common_cause",), **values)
