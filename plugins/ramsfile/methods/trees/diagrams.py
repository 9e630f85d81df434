"""Decision diagrams. This is the only module that knows `oxidd`; the rest reads its diagrams as plain lists."""

import os
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import pairwise
from operator import and_, or_, xor
from typing import Any

from oxidd.bdd import BDDManager
from oxidd.util import DDMemoryError
from oxidd.zbdd import ZBDDManager

from ramsfile.methods.trees.graph import FALSE, TRUE, Graph
from ramsfile.methods.trees.large_stack import STACK_BYTES
from ramsfile.methods.trees.logic import post_order
from ramsfile.methods.trees.orders import variable_orders

FIRST_NODE_ROW = 2
"""The rows before it are the terminals, `FALSE` and `TRUE`."""

_OPERATORS = {"and": and_, "or": or_, "xor": xor}
_FIRST_CAP = 2**16
_CAP_GROWTH = 6
_LARGEST_CACHE = 2**20
_THREADS = 1
# A manager gets at least this many variables, so that it can serve many small modules.
_FEWEST_VARIABLES = 64
# A ZBDD manager aborts the process if it has no room for the nodes that come with its variables.
_NODES_PER_VARIABLE = 4
# Dropping negated events takes a whole BDD operation for each node, so such a node counts for this many.
_CLOSURE_COST = 50

# oxidd recurses once for each variable, and would otherwise reserve 1 GiB of stack for each manager.
os.environ.setdefault("OXIDD_STACK_SIZE", str(STACK_BYTES))


class BudgetError(Exception):
    """The diagram needs more nodes than allowed."""


@dataclass(frozen=True)
class Diagram:
    """A decision diagram as a table, with a row for each node."""

    variables: Sequence[int]
    """The graph's node at each level."""
    rows: list[tuple[int, int, int]]
    """From `FIRST_NODE_ROW` on, each node as (level, row if true, row if false). Children come first."""
    roots: dict[int, int]
    """The row of each gate that was asked for."""

    def node_at(self, row: int) -> tuple[int, int, int]:
        """The level, the row if true and the row if false."""
        return self.rows[row - FIRST_NODE_ROW]


class Workspace:
    """Builds diagrams under growing node caps. The smallest manager is shared, as most modules are tiny."""

    def __init__(self, node_limit: int) -> None:
        self.node_limit = node_limit
        self._nodes_kept = 0
        self._shared_managers: dict[type, Any] = {}

    def build(self, graph: Graph, module: int, variables: Collection[int], all_gates: bool) -> Diagram:
        """The module's BDD over the `variables` below it. With `all_gates`, each of its gates is a root."""
        diagram = self._first_that_fits(graph, module, variables, all_gates)
        self._nodes_kept += len(diagram.rows)
        if self._nodes_kept > self.node_limit:
            raise BudgetError
        return diagram

    def minimal_sets(self, diagram: Diagram, module: int, monotone: bool) -> Diagram:
        """The minimal sets of true variables that make the module true, as a zero-suppressed diagram."""
        if not monotone:
            if len(diagram.rows) * _CLOSURE_COST > self.node_limit:
                raise BudgetError
            diagram = self._derive(_upward_closure, BDDManager, diagram, module)
        return self._derive(_minimal_sets, ZBDDManager, diagram, module)

    def _first_that_fits(self, graph: Graph, module: int, variables: Collection[int], all_gates: bool) -> Diagram:
        """Each variable order is tried under one cap, before any is tried under the next."""
        gates, inputs = _gates_and_inputs(graph, module, variables)
        for cap in self._caps():
            for order in variable_orders(graph, gates, inputs):
                try:
                    return _diagram(self._manager(BDDManager, cap, len(order)), graph, gates, order, all_gates)
                except DDMemoryError:
                    continue
        raise BudgetError

    def _derive(
        self, work: Callable[[Any, Diagram, int], Diagram], kind: type, source: Diagram, module: int
    ) -> Diagram:
        """Do `work` on `source`, in the smallest manager of this `kind` that has room for it."""
        smallest_useful_cap = min(len(source.rows), self.node_limit)
        for cap in self._caps():
            if cap < smallest_useful_cap:
                continue
            try:
                return work(self._manager(kind, cap, len(source.variables)), source, module)
            except DDMemoryError:
                continue
        raise BudgetError

    def _caps(self) -> Iterator[int]:
        cap = _FIRST_CAP
        while cap * 2 < self.node_limit:
            yield cap
            cap *= _CAP_GROWTH
        yield self.node_limit

    def _manager(self, kind: type, cap: int, variables: int) -> Any:
        if cap < _NODES_PER_VARIABLE * variables:
            raise DDMemoryError
        if cap > _FIRST_CAP:
            return _new_manager(kind, cap, variables)
        manager = self._shared_managers.get(kind)
        if manager is None or manager.num_vars() < variables:
            manager = _new_manager(kind, cap, variables)
            self._shared_managers[kind] = manager
        elif manager.approx_num_inner_nodes() > cap // 8:
            manager.gc()
        return manager


def _new_manager(kind: type, cap: int, variables: int) -> Any:
    cache_size = min(cap // 4, _LARGEST_CACHE)
    manager = kind(cap, cache_size, _THREADS)
    manager.add_vars(max(variables, _FEWEST_VARIABLES))
    return manager


def _gates_and_inputs(graph: Graph, module: int, variables: Collection[int]) -> tuple[list[int], set[int]]:
    """The module's own gates, with its top last, and the variables that they rest on."""

    def children_inside(node: int) -> Sequence[int]:
        if node in variables and node != module:
            return ()
        return graph.children[node]

    gates = []
    inputs = set()
    for node in post_order([module], children_inside):
        if children_inside(node):
            gates.append(node)
        else:
            inputs.add(node)
    return gates, inputs


def _diagram(manager: Any, graph: Graph, gates: list[int], order: list[int], all_gates: bool) -> Diagram:
    functions = _gate_functions(manager, graph, gates, order, keep_all=all_gates)
    roots = {gate: functions[gate] for gate in gates if gate in functions}
    return _export(roots, order, manager.false(), manager.true())


def _gate_functions(manager: Any, graph: Graph, gates: list[int], order: list[int], keep_all: bool) -> dict[int, Any]:
    """Unless `keep_all`, each function is let go after its last use. That frees its nodes, and leaves only the top."""
    functions = {node: manager.var(level) for level, node in enumerate(order)}
    last_use = _last_uses(graph, gates)
    for gate in gates:
        inputs = [functions[child] for child in graph.children[gate]]
        functions[gate] = _apply(manager, graph.kinds[gate], inputs, graph.thresholds[gate])
        for child in graph.children[gate]:
            if last_use[child] == gate and not keep_all:
                functions.pop(child, None)
    return functions


def _last_uses(graph: Graph, gates: list[int]) -> dict[int, int]:
    """For each input, the last of `gates` that needs it."""
    last_use = {}
    for gate in gates:
        for child in graph.children[gate]:
            last_use[child] = gate
    return last_use


def _apply(manager: Any, kind: str, inputs: list[Any], threshold: int) -> Any:
    if kind == "not":
        return ~inputs[0]
    # From the bottom of the order up, each step adds its nodes on top instead of rebuilding the rest.
    inputs = sorted(inputs, key=_level, reverse=True)
    if kind == "at_least":
        return _at_least(manager, inputs, threshold)
    return reduce(_OPERATORS[kind], inputs)


def _level(function: Any) -> int:
    level: int | None = function.node_level()
    if level is None:
        return -1
    return level


def _at_least(manager: Any, inputs: list[Any], threshold: int) -> Any:
    # Entry n is true when at least n of the inputs so far are.
    reached = [manager.true()] + [manager.false()] * threshold
    for function in inputs:
        reached[1:] = [function.ite(one_fewer, as_many) for one_fewer, as_many in pairwise(reached)]
    return reached[threshold]


def _upward_closure(manager: Any, diagram: Diagram, module: int) -> Diagram:
    """The function with its negated events dropped."""
    variables = [manager.var(level) for level in range(len(diagram.variables))]
    closed = [manager.false(), manager.true()]
    for level, high, low in diagram.rows:
        closed.append(variables[level].ite(closed[high] | closed[low], closed[low]))
    root = closed[diagram.roots[module]]
    return _export({module: root}, diagram.variables, closed[FALSE], closed[TRUE])


def _minimal_sets(manager: Any, diagram: Diagram, module: int) -> Diagram:
    """Rauzy's recursion. For a monotone function, a plain difference removes all that is not minimal."""
    variables = [manager.singleton(level) for level in range(len(diagram.variables))]
    sets = [manager.empty(), manager.base()]
    for level, high, low in diagram.rows:
        only_with_variable = sets[low].imp_strict(sets[high])
        sets.append(variables[level].make_node(only_with_variable, sets[low]))
    root = sets[diagram.roots[module]]
    return _export({module: root}, diagram.variables, sets[FALSE], sets[TRUE])


def _export(functions: dict[int, Any], variables: Sequence[int], false: Any, true: Any) -> Diagram:
    """oxidd's `functions`, by gate, as one table."""
    row_of = {false: FALSE, true: TRUE}
    rows: list[tuple[int, int, int]] = []
    for root in functions.values():
        if root not in row_of:
            _add_rows(root, rows, row_of)
    roots = {gate: row_of[function] for gate, function in functions.items()}
    return Diagram(variables, rows, roots)


def _add_rows(root: Any, rows: list[tuple[int, int, int]], row_of: dict[Any, int]) -> None:
    """Give a row to `root`, and first to each node below it that has none."""
    stack = [(root, *root.cofactors())]
    while stack:
        function, high, low = stack[-1]
        high_row = row_of.get(high)
        if high_row is None:
            stack.append((high, *high.cofactors()))
            continue
        low_row = row_of.get(low)
        if low_row is None:
            stack.append((low, *low.cofactors()))
            continue
        stack.pop()
        row_of[function] = FIRST_NODE_ROW + len(rows)
        rows.append((function.node_level(), high_row, low_row))
