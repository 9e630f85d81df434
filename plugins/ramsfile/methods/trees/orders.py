"""Variable orders for a module's BDD. None always wins, so several are tried."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence

from ramsfile.methods.trees.graph import Graph
from ramsfile.methods.trees.logic import post_order


def variable_orders(graph: Graph, gates: Sequence[int], variables: Collection[int]) -> Iterator[list[int]]:
    """Orders from depth-first walks, the one that most often wins first. `gates` has the module's top last."""
    children = graph.children
    parents = Counter(child for gate in gates for child in children[gate])
    size = dict.fromkeys(variables, 1)
    for gate in gates:
        size[gate] = sum(size[child] for child in children[gate])

    def walk(key: Callable[[int], tuple[int, ...]]) -> list[int]:
        nodes = post_order([gates[-1]], lambda node: () if node in variables else sorted(children[node], key=key))
        return [node for node in nodes if node in variables]

    yield walk(lambda node: (-size[node], -parents[node]))
    yield walk(lambda node: (size[node], -parents[node]))
    yield walk(lambda node: (node in variables, -parents[node]))
    yield walk(lambda node: ())
