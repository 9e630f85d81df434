"""Variable orders for a module's BDD. None always wins, so several are tried."""

from collections.abc import Callable, Collection, Iterator, Sequence

from ramsfile.methods.trees.graph import Graph
from ramsfile.methods.trees.logic import post_order


def variable_orders(graph: Graph, gates: Sequence[int], variables: Collection[int]) -> Iterator[list[int]]:
    """Orders from depth-first walks, the one that most often wins first. `gates` has the module's top last."""
    parents = graph.parent_counts(gates)
    size = dict.fromkeys(variables, 1)
    for gate in gates:
        size[gate] = sum(size[child] for child in graph.children[gate])

    def largest_first(node: int) -> tuple[int, ...]:
        return -size[node], -parents[node]

    def smallest_first(node: int) -> tuple[int, ...]:
        return size[node], -parents[node]

    def gates_first(node: int) -> tuple[int, ...]:
        return node in variables, -parents[node]

    def as_written(node: int) -> tuple[int, ...]:
        return ()

    for rank in (largest_first, smallest_first, gates_first, as_written):
        yield _depth_first(graph, gates[-1], variables, rank)


def _depth_first(
    graph: Graph, top: int, variables: Collection[int], rank: Callable[[int], tuple[int, ...]]
) -> list[int]:
    """The variables as a walk meets them that takes each gate's inputs by `rank`."""

    def ranked_inputs(node: int) -> Sequence[int]:
        if node in variables:
            return ()
        return sorted(graph.children[node], key=rank)

    return [node for node in post_order([top], ranked_inputs) if node in variables]
