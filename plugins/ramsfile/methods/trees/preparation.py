"""Makes a tree ready for solving: gates merged, independent inputs grouped, and modules marked."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

from ramsfile.methods.trees.graph import Graph, constant
from ramsfile.methods.trees.logic import Logic
from ramsfile.methods.trees.modules import find_modules

# The kinds whose inputs can be regrouped freely.
_ASSOCIATIVE_KINDS = ("and", "or")


def prepare(logic: Logic, top: str, keep_gates: bool = False) -> Graph:
    """With `keep_gates`, no gate is merged away, so that each can be given its own probability."""
    graph = Graph()
    for name in logic.below(top):
        graph.named[name] = _node_for(graph, logic, name)
    graph.top = graph.named[top]
    if not keep_gates:
        _merge_like_gates(graph)
        _group_independent_inputs(graph)
    graph.modules = find_modules(graph)
    return graph


def _node_for(graph: Graph, logic: Logic, name: str) -> int:
    if name in logic.houses:
        return constant(logic.houses[name])
    if gate := logic.gates.get(name):
        inputs = [graph.named[each] for each in gate.inputs]
        return graph.gate(gate.kind, inputs, gate.at_least)
    causes = [_node_for_cause(graph, logic, cause) for cause in logic.causes.get(name, (name,))]
    return graph.gate("or", causes)


def _node_for_cause(graph: Graph, logic: Logic, cause: str) -> int:
    gate = logic.gates.get(cause)
    if gate is None:
        return graph.event(cause)
    inputs = [_node_for_cause(graph, logic, each) for each in gate.inputs]
    graph.named[cause] = graph.gate(gate.kind, inputs, gate.at_least)
    return graph.named[cause]


def _merge_like_gates(graph: Graph) -> None:
    """A gate takes over the inputs of each gate of its own kind that serves no other."""
    nodes = graph.nodes()
    parents = graph.parent_counts(nodes)
    merged: set[int] = set()
    for node in reversed(nodes):
        if graph.kinds[node] in _ASSOCIATIVE_KINDS and node not in merged:
            merged.update(_absorb_like_inputs(graph, node, parents))


def _absorb_like_inputs(graph: Graph, gate: int, parents: Counter[int]) -> list[int]:
    """Returns the gates that were absorbed."""
    kind = graph.kinds[gate]
    absorbed = []
    inputs = []
    waiting = list(reversed(graph.children[gate]))
    while waiting:
        child = waiting.pop()
        if graph.kinds[child] == kind and parents[child] == 1:
            absorbed.append(child)
            waiting += reversed(graph.children[child])
        else:
            inputs.append(child)
    graph.children[gate] = tuple(dict.fromkeys(inputs))
    return absorbed


def _group_independent_inputs(graph: Graph) -> None:
    """Inputs that always stand together, in gates of one kind, become one module and so one variable."""
    group_of: dict[int, int] = {}
    changed_gates: set[int] = set()
    for gates, inputs in _independent_inputs_by_gates(graph).items():
        if _is_worth_grouping(graph, gates, inputs):
            group = graph.add(graph.kinds[gates[0]], inputs)
            group_of.update(dict.fromkeys(inputs, group))
            changed_gates.update(gates)
    for gate in changed_gates:
        inputs = [group_of.get(child, child) for child in graph.children[gate]]
        graph.children[gate] = tuple(dict.fromkeys(inputs))


def _independent_inputs_by_gates(graph: Graph) -> Mapping[tuple[int, ...], list[int]]:
    """The events and the lower modules, by the gates that they are an input of."""
    lower_modules = find_modules(graph)[:-1]
    independent = {*lower_modules, *graph.events.values()}
    parents = defaultdict(list)
    for node in graph.nodes():
        for child in graph.children[node]:
            if child in independent:
                parents[child].append(node)
    inputs = defaultdict(list)
    for child, gates in parents.items():
        inputs[tuple(gates)].append(child)
    return inputs


def _is_worth_grouping(graph: Graph, gates: Sequence[int], inputs: Sequence[int]) -> bool:
    if len(inputs) < 2:
        return False
    is_a_gate_already = len(gates) == 1 and len(inputs) == len(graph.children[gates[0]])
    if is_a_gate_already:
        return False
    kinds = {graph.kinds[gate] for gate in gates}
    return len(kinds) == 1 and kinds.issubset(_ASSOCIATIVE_KINDS)
