"""Finds a tree's modules: the gates whose events occur nowhere else."""

from typing import NamedTuple

from ramsfile.methods.trees.graph import NEGATING_KINDS, Graph


class _Visits(NamedTuple):
    """The times, by node, of one depth-first walk."""

    entered: dict[int, int]
    left: dict[int, int]
    """In the order of leaving, so inputs stand before their gates."""
    last_met: dict[int, int]


def find_modules(graph: Graph) -> list[int]:
    """Lower modules first, and the top last.

    This is Dutuit and Rauzy's linear test: all below a module is met only while the walk is inside it.

    A gate with negation below it is no module: one minus a probability near 1 would lose its digits, and its
    cut sets could not be substituted.
    """
    visits = _walk(graph)
    gates = [node for node in visits.left if graph.children[node] and node != graph.top]
    negating = _with_negation(graph, gates)
    modules = [gate for gate in _self_contained(graph, gates, visits) if gate not in negating]
    return [*modules, graph.top]


def _walk(graph: Graph) -> _Visits:
    entered = {graph.top: 0}
    left = {}
    last_met = {}
    clock = 0
    stack = [(graph.top, iter(graph.children[graph.top]))]
    while stack:
        clock += 1
        node, children_left = stack[-1]
        child = next(children_left, None)
        if child is None:
            stack.pop()
            left[node] = clock
            last_met[node] = clock
        elif child in entered:
            last_met[child] = clock
        else:
            entered[child] = clock
            stack.append((child, iter(graph.children[child])))
    return _Visits(entered, left, last_met)


def _self_contained(graph: Graph, gates: list[int], visits: _Visits) -> list[int]:
    # When the walk first and last met each node, or anything below it.
    earliest = dict(visits.entered)
    latest = dict(visits.last_met)
    found = []
    for gate in gates:
        earliest_below = min(earliest[child] for child in graph.children[gate])
        latest_below = max(latest[child] for child in graph.children[gate])
        if visits.entered[gate] < earliest_below and latest_below < visits.left[gate]:
            found.append(gate)
        earliest[gate] = min(earliest[gate], earliest_below)
        latest[gate] = max(latest[gate], latest_below)
    return found


def _with_negation(graph: Graph, gates: list[int]) -> set[int]:
    negating: set[int] = set()
    for gate in gates:
        if graph.kinds[gate] in NEGATING_KINDS or not negating.isdisjoint(graph.children[gate]):
            negating.add(gate)
    return negating
