"""A tree made ready for solving: constants folded, gates merged, and independent modules marked."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from ramsfile.methods.trees.logic import Gate, Logic, post_order

FALSE, TRUE = 0, 1
EVENT = "event"


@dataclass
class Graph:
    """Nodes are numbers. The first two are the constants."""

    kinds: list[str] = field(default_factory=lambda: ["false", "true"])
    children: list[tuple[int, ...]] = field(default_factory=lambda: [(), ()])
    thresholds: list[int] = field(default_factory=lambda: [0, 0])
    events: dict[str, int] = field(default_factory=dict)
    named: dict[str, int] = field(default_factory=dict)
    top: int = FALSE
    modules: list[int] = field(default_factory=list)
    """Gates that can be solved by themselves, lower ones first and the top last."""
    _known: dict[tuple[str, frozenset[int]], int] = field(default_factory=dict)

    def add(self, kind: str, children: Sequence[int] = (), threshold: int = 0) -> int:
        self.kinds.append(kind)
        self.children.append(tuple(children))
        self.thresholds.append(threshold)
        return len(self.kinds) - 1

    def nodes(self) -> list[int]:
        return list(post_order([self.top], self.children.__getitem__))

    def event(self, name: str) -> int:
        if name not in self.events:
            self.events[name] = self.add(EVENT)
        return self.events[name]

    def gate(self, kind: str, inputs: Sequence[int], threshold: int = 0) -> int:
        """A node for this gate: an existing one or a constant, where that is the same."""
        open_inputs = [node for node in inputs if node > TRUE]
        failed = inputs.count(TRUE)
        if kind in ("not", "xor"):
            if len(open_inputs) == 2:
                return self.add(kind, open_inputs)
            inverted = (failed + (kind == "not")) % 2
            if not open_inputs:
                return inverted
            return self._shared("not", open_inputs) if inverted else open_inputs[0]
        needed = {"and": len(inputs), "or": 1}.get(kind, threshold) - failed
        if needed <= 0 or needed > len(open_inputs):
            return TRUE if needed <= 0 else FALSE
        if 1 < needed < len(open_inputs):
            return self.add("at_least", open_inputs, needed)
        distinct = list(dict.fromkeys(open_inputs))
        return distinct[0] if len(distinct) == 1 else self._shared("or" if needed == 1 else "and", distinct)

    def _shared(self, kind: str, children: list[int]) -> int:
        key = kind, frozenset(children)
        if key not in self._known:
            self._known[key] = self.add(kind, children)
        return self._known[key]


def prepare(logic: Logic, top: str, keep_gates: bool = False) -> Graph:
    """With `keep_gates`, no gate is merged away, so that each can be given its own probability."""
    graph = Graph()
    for name in logic.below(top):
        if name in logic.houses:
            graph.named[name] = TRUE if logic.houses[name] else FALSE
        elif gate := logic.gates.get(name):
            graph.named[name] = _node_for(graph, gate)
        else:
            graph.named[name] = graph.gate("or", [graph.event(event) for event in logic.events_of(name)])
    graph.top = graph.named[top]
    if not keep_gates:
        _merge_like_gates(graph)
        _group_independent_inputs(graph)
    graph.modules = _modules(graph)
    return graph


def _node_for(graph: Graph, gate: Gate) -> int:
    return graph.gate(gate.kind, [graph.named[name] for name in gate.inputs], gate.at_least)


def _parent_counts(graph: Graph) -> Counter[int]:
    return Counter(child for node in graph.nodes() for child in graph.children[node])


def _merge_like_gates(graph: Graph) -> None:
    parents = _parent_counts(graph)
    merged: set[int] = set()
    for node in reversed(graph.nodes()):
        kind = graph.kinds[node]
        if kind not in ("and", "or") or node in merged:
            continue
        inputs, waiting = [], list(reversed(graph.children[node]))
        while waiting:
            child = waiting.pop()
            if graph.kinds[child] == kind and parents[child] == 1:
                merged.add(child)
                waiting += reversed(graph.children[child])
            else:
                inputs.append(child)
        graph.children[node] = tuple(dict.fromkeys(inputs))


def _group_independent_inputs(graph: Graph) -> None:
    """Inputs that always stand together, in gates of one kind, become one module and so one variable."""
    independent = set(_modules(graph)[:-1]) | set(graph.events.values())
    parents: dict[int, list[int]] = {}
    for node in graph.nodes():
        for child in graph.children[node]:
            if child in independent:
                parents.setdefault(child, []).append(node)
    together: dict[tuple[int, ...], list[int]] = {}
    for child, gates in parents.items():
        together.setdefault(tuple(gates), []).append(child)
    replaced: dict[int, int] = {}
    for shared_by, inputs in together.items():
        kinds = {graph.kinds[gate] for gate in shared_by}
        whole_gate = len(shared_by) == 1 and len(inputs) == len(graph.children[shared_by[0]])
        if len(inputs) > 1 and kinds in ({"and"}, {"or"}) and not whole_gate:
            replaced |= dict.fromkeys(inputs, graph.add(kinds.pop(), inputs))
    for gate in {gate for child in replaced for gate in parents[child]}:
        graph.children[gate] = tuple(dict.fromkeys(replaced.get(child, child) for child in graph.children[gate]))


def _modules(graph: Graph) -> list[int]:
    """Dutuit and Rauzy's linear test: all below a module is met only while the walk is inside it.

    A gate with negation below it is no module: one minus a probability near 1 would lose its digits, and its
    cut sets could not be substituted.
    """
    first, left, last = {graph.top: 0}, {}, {}
    order = []
    clock = 0
    stack = [(graph.top, iter(graph.children[graph.top]))]
    while stack:
        clock += 1
        child = next(stack[-1][1], None)
        if child is None:
            order.append(stack.pop()[0])
            left[order[-1]] = last[order[-1]] = clock
        elif child in first:
            last[child] = clock
        else:
            first[child] = clock
            stack.append((child, iter(graph.children[child])))
    modules = []
    earliest, latest = dict(first), dict(last)
    negating: set[int] = set()
    for node in order[:-1]:
        if children := graph.children[node]:
            low, high = min(earliest[child] for child in children), max(latest[child] for child in children)
            earliest[node], latest[node] = min(low, first[node]), max(high, last[node])
            if graph.kinds[node] in ("not", "xor") or not negating.isdisjoint(children):
                negating.add(node)
            elif first[node] < low and high < left[node]:
                modules.append(node)
    return [*modules, graph.top]
