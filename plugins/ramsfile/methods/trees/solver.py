"""Exact probability and importance, from one BDD for each module."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from ramsfile.methods.trees.cut_sets import CutSets, minimal_cut_sets
from ramsfile.methods.trees.diagrams import Diagram, Workspace, on_large_stack
from ramsfile.methods.trees.graph import FALSE, TRUE, prepare
from ramsfile.methods.trees.logic import Logic

Probabilities = Mapping[str, float]
# A difference this much smaller than its terms has lost too many digits, and is worked out directly.
_CANCELLATION = 1e-6


@dataclass(frozen=True)
class Importance:
    event: str
    probability: float
    top: float
    if_working: float
    if_failed: float
    birnbaum: float

    @property
    def fussell_vesely(self) -> float | None:
        return self.probability * self.birnbaum / self.top if self.top else None

    @property
    def raw(self) -> float | None:
        return self.if_failed / self.top if self.top else None

    @property
    def rrw(self) -> float | None:
        if not self.top:
            return None
        return self.top / self.if_working if self.if_working else math.inf


class Solver:
    """A tree's diagrams, for any probabilities. Raises `BudgetError` past `node_limit`."""

    def __init__(self, logic: Logic, top: str, node_limit: int, all_gates: bool = False) -> None:
        self.graph = graph = prepare(logic, top, keep_gates=all_gates)
        self._node_limit = node_limit
        self.has_negation = any(graph.kinds[node] in ("not", "xor") for node in graph.nodes())
        variables = {*graph.modules, *graph.events.values()}
        workspace = Workspace(node_limit)
        self._diagrams: dict[int, Diagram] = on_large_stack(
            lambda: {
                module: workspace.build(graph, module, variables, all_gates)
                for module in graph.modules
                if graph.children[module]
            }
        )

    def probability(self, probabilities: Probabilities) -> float:
        return self._evaluate(probabilities)[0][self.graph.top]

    def named_probabilities(self, probabilities: Probabilities) -> dict[str, float]:
        """Of a solver with `all_gates`: each gate and input, except those that a house event switches off."""
        of_node = self._evaluate(probabilities)[0]
        return {name: of_node[node] for name, node in self.graph.named.items() if node in of_node}

    def _evaluate(self, probabilities: Probabilities) -> tuple[dict[int, float], dict[int, list[float]]]:
        of_node = {FALSE: 0.0, TRUE: 1.0} | {node: probabilities[name] for name, node in self.graph.events.items()}
        of_row = {}
        for module, diagram in self._diagrams.items():
            of_row[module] = values = _upwards(diagram, [of_node[node] for node in diagram.variables])
            of_node |= {gate: values[row] for gate, row in diagram.roots.items()}
        return of_node, of_row

    def importance(self, probabilities: Probabilities) -> list[Importance]:
        of_node, of_row = self._evaluate(probabilities)
        top = of_node[self.graph.top]
        # By node: the top's probability if it works, if it fails, and their difference.
        effect = {self.graph.top: (0.0, 1.0, 1.0)}
        for module, diagram in reversed(self._diagrams.items()):
            working, failed, slope = effect[module]
            chances = [of_node[node] for node in diagram.variables]
            local = _conditionals(diagram, diagram.roots[module], chances, of_row[module])
            for node, (low, high, local_slope) in zip(diagram.variables, local, strict=True):
                effect[node] = (
                    low * failed + (1 - low) * working,
                    high * failed + (1 - high) * working,
                    slope * local_slope,
                )
        return [
            Importance(name, probabilities[name], top, *effect.get(node, (top, top, 0.0)))
            for name, node in self.graph.events.items()
        ]

    def single_points(self) -> list[str]:
        """The events that are a minimal cut set by themselves."""
        enough = {self.graph.top}
        for module, diagram in reversed(self._diagrams.items()):
            if module in enough:
                if_none_fail = _upwards(diagram, [0.0] * len(diagram.variables))
                row = diagram.roots[module]
                while row > TRUE and not if_none_fail[row]:
                    level, high, row = diagram.rows[row - 2]
                    if if_none_fail[high]:
                        enough.add(diagram.variables[level])
        return [name for name, node in self.graph.events.items() if node in enough]

    def cut_sets(self, probabilities: Probabilities, listed: int) -> CutSets:
        """Raises `BudgetError` if the sets, which have a budget of their own, need too many nodes."""
        workspace = Workspace(self._node_limit)
        families = on_large_stack(
            lambda: {
                module: workspace.minimal_sets(diagram, module, module != self.graph.top or not self.has_negation)
                for module, diagram in self._diagrams.items()
            }
        )
        return minimal_cut_sets(self.graph, families, probabilities, listed)


def _upwards(diagram: Diagram, chances: list[float]) -> list[float]:
    values = [0.0, 1.0]
    append = values.append
    rest = [1 - chance for chance in chances]
    for level, high, low in diagram.rows:
        append(chances[level] * values[high] + rest[level] * values[low])
    return values


def _conditionals(
    diagram: Diagram, root: int, chances: list[float], values: list[float]
) -> list[tuple[float, float, float]]:
    """By level: the root's probability with that variable false, with it true, and their difference."""
    reach = [0.0] * len(values)
    reach[root] = 1.0
    slopes = [0.0] * len(chances)
    row = len(values)
    for level, high, low in reversed(diagram.rows):
        row -= 1
        mass, chance = reach[row], chances[level]
        reach[high] += mass * chance
        reach[low] += mass * (1 - chance)
        slopes[level] += mass * (values[high] - values[low])

    def given(level: int, state: float) -> float:
        value = values[root] + (state - chances[level]) * slopes[level]
        if value >= values[root] * _CANCELLATION:
            return min(value, 1.0)
        return _upwards(diagram, [*chances[:level], state, *chances[level + 1 :]])[root]

    return [(given(level, 0.0), given(level, 1.0), slope) for level, slope in enumerate(slopes)]
