"""Decision diagrams. This is the only module that knows `oxidd`; the rest reads its diagrams as plain lists."""

import os
import threading
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from operator import and_, or_, xor
from typing import Any, TypeVar

from oxidd.bdd import BDDManager
from oxidd.util import DDMemoryError
from oxidd.zbdd import ZBDDManager

from ramsfile.methods.trees.graph import Graph
from ramsfile.methods.trees.logic import post_order
from ramsfile.methods.trees.orders import variable_orders

Result = TypeVar("Result")

# oxidd recurses once for each variable, and would otherwise reserve 1 GiB of stack for each manager.
_STACK_BYTES = 128 << 20
_FIRST_CAP = 1 << 16
_CAP_GROWTH = 6
# Dropping negated events takes a whole BDD operation for each node, so such a node counts for this many.
_CLOSURE_COST = 50
os.environ.setdefault("OXIDD_STACK_SIZE", str(_STACK_BYTES))


class BudgetError(Exception):
    """The diagram needs more nodes than allowed."""


@dataclass(frozen=True)
class Diagram:
    """Row i + 2 is a node as (level, row if true, row if false). Rows 0 and 1 are terminals; children come first."""

    variables: Sequence[int]
    """The graph's node at each level."""
    rows: list[tuple[int, int, int]]
    roots: dict[int, int]
    """The row of each gate that was asked for."""


def on_large_stack(work: Callable[[], Result]) -> Result:
    results: list[Result] = []
    errors: list[BaseException] = []

    def run() -> None:
        try:
            results.append(work())
        except BaseException as error:
            errors.append(error)

    previous = threading.stack_size(_STACK_BYTES)
    try:
        thread = threading.Thread(target=run, daemon=True)
        thread.start()
    finally:
        threading.stack_size(previous)
    while thread.is_alive():
        thread.join(0.2)  # on Windows, a wait with no time limit ignores Ctrl-C
    if errors:
        raise errors[0]
    return results[0]


class Workspace:
    """Builds diagrams under growing node caps. The smallest manager is shared, as most modules are tiny."""

    def __init__(self, node_limit: int) -> None:
        self.node_limit = node_limit
        self._kept = 0
        self._small: dict[type, Any] = {}

    def build(self, graph: Graph, module: int, variables: Collection[int], all_gates: bool) -> Diagram:
        nodes = list(
            post_order([module], lambda node: () if node in variables and node != module else graph.children[node])
        )
        gates = [node for node in nodes if graph.children[node] and (node == module or node not in variables)]
        inputs = set(nodes).difference(gates)
        for cap in self._caps():
            for order in variable_orders(graph, gates, inputs):
                try:
                    diagram = _diagram(self._manager(BDDManager, cap, len(order)), graph, gates, order, all_gates)
                except DDMemoryError:
                    continue
                self._kept += len(diagram.rows)
                if self._kept > self.node_limit:
                    raise BudgetError
                return diagram
        raise BudgetError

    def minimal_sets(self, diagram: Diagram, module: int, monotone: bool) -> Diagram:
        """The minimal sets of true variables that make the module true, as a zero-suppressed diagram."""
        if not monotone:
            if len(diagram.rows) * _CLOSURE_COST > self.node_limit:
                raise BudgetError
            diagram = self._retried(BDDManager, diagram, lambda manager: _upward_closure(manager, diagram, module))
        return self._retried(ZBDDManager, diagram, lambda manager: _minimal_sets(manager, diagram, module))

    def _retried(self, kind: type, diagram: Diagram, work: Callable[[Any], Diagram]) -> Diagram:
        for cap in self._caps():
            if cap < min(len(diagram.rows), self.node_limit):
                continue
            try:
                return work(self._manager(kind, cap, len(diagram.variables)))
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
        # A ZBDD manager aborts the process if it has no room for the nodes that come with its variables.
        if cap < 4 * variables:
            raise DDMemoryError
        manager = self._small.get(kind) if cap <= _FIRST_CAP else None
        if manager is None or manager.num_vars() < variables:
            manager = kind(cap, min(cap // 4, 1 << 20), 1)
            manager.add_vars(max(variables, 64))
            if cap <= _FIRST_CAP:
                self._small[kind] = manager
        elif manager.approx_num_inner_nodes() > cap // 8:
            manager.gc()
        return manager


def _diagram(manager: Any, graph: Graph, gates: list[int], order: list[int], all_gates: bool) -> Diagram:
    functions = {node: manager.var(level) for level, node in enumerate(order)}
    last_use = {child: gate for gate in gates for child in graph.children[gate]}
    for gate in gates:
        # From the bottom of the order up, each step adds its nodes on top instead of rebuilding the rest.
        inputs = sorted((functions[child] for child in graph.children[gate]), key=_level, reverse=True)
        functions[gate] = _apply(manager, graph.kinds[gate], inputs, graph.thresholds[gate])
        for child in graph.children[gate]:
            if last_use[child] == gate and not all_gates:
                functions.pop(child, None)
    wanted = gates if all_gates else gates[-1:]
    return _export({gate: functions[gate] for gate in wanted}, order, manager.false(), manager.true())


def _level(function: Any) -> int:
    level: int | None = function.node_level()
    return -1 if level is None else level


def _apply(manager: Any, kind: str, inputs: list[Any], threshold: int) -> Any:
    if kind == "not":
        return ~inputs[0]
    if kind != "at_least":
        return reduce({"and": and_, "or": or_, "xor": xor}[kind], inputs)
    reached = [manager.true(), *[manager.false()] * threshold]
    for function in inputs:
        reached[1:] = [function.ite(reached[count - 1], reached[count]) for count in range(1, threshold + 1)]
    return reached[threshold]


def _upward_closure(manager: Any, diagram: Diagram, module: int) -> Diagram:
    """The function with its negated events dropped."""
    variables = [manager.var(level) for level in range(len(diagram.variables))]
    closed = [manager.false(), manager.true()]
    for level, high, low in diagram.rows:
        closed.append(variables[level].ite(closed[high] | closed[low], closed[low]))
    return _export({module: closed[diagram.roots[module]]}, diagram.variables, closed[0], closed[1])


def _minimal_sets(manager: Any, diagram: Diagram, module: int) -> Diagram:
    """Rauzy's recursion. For a monotone function, a plain difference removes all that is not minimal."""
    variables = [manager.singleton(level) for level in range(len(diagram.variables))]
    sets = [manager.empty(), manager.base()]
    for level, high, low in diagram.rows:
        sets.append(variables[level].make_node(sets[low].imp_strict(sets[high]), sets[low]))
    return _export({module: sets[diagram.roots[module]]}, diagram.variables, sets[0], sets[1])


def _export(functions: dict[int, Any], variables: Sequence[int], false: Any, true: Any) -> Diagram:
    row_of = {false: 0, true: 1}
    rows: list[tuple[int, int, int]] = []

    known = row_of.get
    for root in functions.values():
        stack = [] if root in row_of else [(root, *root.cofactors())]
        while stack:
            function, high, low = stack[-1]
            if (high_row := known(high)) is None:
                stack.append((high, *high.cofactors()))
            elif (low_row := known(low)) is None:
                stack.append((low, *low.cofactors()))
            else:
                stack.pop()
                rows.append((function.node_level(), high_row, low_row))
                row_of[function] = len(rows) + 1
    return Diagram(variables, rows, {node: row_of[function] for node, function in functions.items()})
