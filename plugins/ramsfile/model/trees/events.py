"""A tree's own basic events and house events."""

from ramsfile.base.words import one_line
from ramsfile.documents.fault_tree import EventEntry, FaultTree
from ramsfile.methods.expressions import Term
from ramsfile.methods.variation import laws
from ramsfile.model.trees.builder import ForestBuilder
from ramsfile.model.trees.forest import Node, Role
from ramsfile.model.trees.scope import TreeScope


def add_events(scope: TreeScope) -> None:
    tree = scope.tree
    grouped: set[str] = set()
    for group in tree.common_cause.values():
        grouped.update(group.members)
    for name, entry in tree.events.items():
        role: Role = "event" if entry.state is None else "house"
        path = ("events", name)
        scope.declare_event(Node(role, name, one_line(entry.title or ""), tree.place(*path), tree.id, entry, path))
        if tree.has_rejected(*path):
            scope.forest.broken.add(name)
        elif name in grouped:
            _check_member(scope.forest, name, entry)
        else:
            _give_figure(scope.forest, tree, name)


def _figures_given(entry: EventEntry) -> int:
    return sum(figure is not None for figure in (entry.probability, entry.rate, entry.state))


def _check_member(forest: ForestBuilder, name: str, entry: EventEntry) -> None:
    """A member of a common-cause group gets its figure from the group."""
    if _figures_given(entry) or entry.is_tested_or_repaired or entry.varies:
        forest.refuse(name, "no-figure.grouped", name=name)


def _give_figure(forest: ForestBuilder, tree: FaultTree, name: str) -> None:
    entry = tree.events[name]
    if _figures_given(entry) > 1 or (entry.is_tested_or_repaired and entry.rate is None):
        forest.refuse(name, "no-figure.several", name=name)
    elif entry.first_test is not None and entry.test_interval is None:
        forest.refuse(name, "no-figure.first-test", name=name)
    elif entry.state is not None and entry.error_factor is not None:
        forest.refuse(name, "no-figure.house-spread", name=name)
    elif entry.state is not None:
        forest.houses[name] = entry.state
    elif entry.probability is not None:
        forest.give_figure(name, _with_spread(entry.probability, entry, name))
    elif entry.rate is None:
        forest.refuse(name, "no-figure", name=name)
    else:
        _give_rate(forest, tree, name, _with_spread(entry.rate, entry, name))


def _give_rate(forest: ForestBuilder, tree: FaultTree, name: str, rate: Term) -> None:
    entry = tree.events[name]
    if entry.is_tested_or_repaired:
        times = (entry.test_interval or 0.0, entry.repair_time or 0.0, entry.first_test or 0.0)
        forest.give_figure(name, laws.tested_or_repaired(rate, *times))
    elif tree.mission_time is not None:
        forest.give_figure(name, laws.over_mission(rate, tree.mission_time))
    elif not tree.was_rejected("mission_time"):
        forest.refuse(name, "no-figure.mission-time", name=name)


def _with_spread(mean: float, entry: EventEntry, name: str) -> Term:
    return laws.around_mean(mean, entry.error_factor, f"event {name}")
