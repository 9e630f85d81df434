"""Exact probability and importance, from one BDD for each module."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from ramsfile.methods.amounts import Amount, is_plain
from ramsfile.methods.trees.cut_sets import CutSets, minimal_cut_sets
from ramsfile.methods.trees.diagrams import Diagram, Workspace
from ramsfile.methods.trees.evaluation import Effect, row_probabilities, variable_effects
from ramsfile.methods.trees.graph import FALSE, NEGATING_KINDS, TRUE
from ramsfile.methods.trees.large_stack import on_large_stack
from ramsfile.methods.trees.logic import Logic
from ramsfile.methods.trees.preparation import prepare

if TYPE_CHECKING:
    from ramsfile.methods.trees.batches import Batch

Probabilities = Mapping[str, float]
"""By independent event."""


@dataclass(frozen=True)
class Importance:
    """How much the top event depends on one event. A ratio is None if the top cannot happen."""

    event: str
    probability: float
    top: float
    if_working: float
    if_failed: float
    birnbaum: float

    @property
    def fussell_vesely(self) -> float | None:
        """The share of the top's probability that goes away if the event cannot happen."""
        if not self.top:
            return None
        return self.probability * self.birnbaum / self.top

    @property
    def raw(self) -> float | None:
        """Risk achievement worth: the factor by which the top rises once the event has happened."""
        if not self.top:
            return None
        return self.if_failed / self.top

    @property
    def rrw(self) -> float | None:
        """Risk reduction worth: the factor by which the top falls if the event cannot happen."""
        if not self.top:
            return None
        if not self.if_working:
            return math.inf
        return self.top / self.if_working


class _Evaluation(NamedTuple):
    of_node: dict[int, float]
    """The probability of each event, and of each gate that is a root."""
    of_rows: dict[int, list[float]]
    """By module, the probability of each row of its diagram."""


class Solver:
    """A tree's diagrams, for any probabilities. Raises `BudgetError` past `node_limit`."""

    def __init__(self, logic: Logic, top: str, node_limit: int, all_gates: bool = False) -> None:
        self.graph = prepare(logic, top, keep_gates=all_gates)
        self.has_negation = any(self.graph.kinds[node] in NEGATING_KINDS for node in self.graph.nodes())
        self._node_limit = node_limit
        workspace = Workspace(node_limit)
        self._diagrams = on_large_stack(lambda: self._build_diagrams(workspace, all_gates))
        self._batches: dict[int, Batch] = {}

    def _build_diagrams(self, workspace: Workspace, all_gates: bool) -> dict[int, Diagram]:
        variables = {*self.graph.modules, *self.graph.events.values()}
        diagrams = {}
        for module in self.graph.modules:
            if self.graph.children[module]:
                diagrams[module] = workspace.build(self.graph, module, variables, all_gates)
        return diagrams

    def probability(self, probabilities: Probabilities) -> float:
        """Of the top event."""
        return self._evaluate(probabilities).of_node[self.graph.top]

    @property
    def size(self) -> int:
        """The rows of all its diagrams."""
        return sum(len(diagram.rows) for diagram in self._diagrams.values())

    def probability_of_many(self, probabilities: Mapping[str, Amount]) -> Amount:
        """Of the top event, where events may have an array of probabilities."""
        of_node: dict[int, Amount] = {FALSE: 0.0, TRUE: 1.0}
        for name, node in self.graph.events.items():
            of_node[node] = probabilities[name]
        for module, diagram in self._diagrams.items():
            chances = [of_node[node] for node in diagram.variables]
            if is_plain(*chances):
                of_node[module] = row_probabilities(diagram, chances)[diagram.roots[module]]
            else:
                of_node[module] = self._batch(module).probability(chances)
        return of_node[self.graph.top]

    def _batch(self, module: int) -> "Batch":
        from ramsfile.methods.trees.batches import Batch

        if module not in self._batches:
            diagram = self._diagrams[module]
            self._batches[module] = Batch(diagram, diagram.roots[module])
        return self._batches[module]

    def named_probabilities(self, probabilities: Probabilities) -> dict[str, float]:
        """Of a solver with `all_gates`: each gate and input, except those that a house event switches off."""
        of_node = self._evaluate(probabilities).of_node
        return {name: of_node[node] for name, node in self.graph.named.items() if node in of_node}

    def _evaluate(self, probabilities: Probabilities) -> _Evaluation:
        of_node = {FALSE: 0.0, TRUE: 1.0}
        for name, node in self.graph.events.items():
            of_node[node] = probabilities[name]
        of_rows = {}
        for module, diagram in self._diagrams.items():
            chances = [of_node[node] for node in diagram.variables]
            values = row_probabilities(diagram, chances)
            of_rows[module] = values
            for gate, row in diagram.roots.items():
                of_node[gate] = values[row]
        return _Evaluation(of_node, of_rows)

    def importance(self, probabilities: Probabilities) -> list[Importance]:
        """Of each event."""
        evaluation = self._evaluate(probabilities)
        top = evaluation.of_node[self.graph.top]
        effects = self._effects_on_top(evaluation)
        no_effect = Effect(if_working=top, if_failed=top, slope=0.0)
        found = []
        for name, node in self.graph.events.items():
            effect = effects.get(node, no_effect)
            found.append(Importance(name, probabilities[name], top, effect.if_working, effect.if_failed, effect.slope))
        return found

    def _effects_on_top(self, evaluation: _Evaluation) -> dict[int, Effect]:
        """By node, from the top module down."""
        effects = {self.graph.top: Effect(if_working=0.0, if_failed=1.0, slope=1.0)}
        for module, diagram in reversed(self._diagrams.items()):
            chances = [evaluation.of_node[node] for node in diagram.variables]
            on_module = variable_effects(diagram, diagram.roots[module], chances, evaluation.of_rows[module])
            for node, effect in zip(diagram.variables, on_module, strict=True):
                effects[node] = effect.through(effects[module])
        return effects

    def single_points(self) -> list[str]:
        """The events that are a minimal cut set by themselves."""
        fails_the_top = {self.graph.top}
        for module, diagram in reversed(self._diagrams.items()):
            if module in fails_the_top:
                fails_the_top.update(_enough_alone(diagram, diagram.roots[module]))
        return [name for name, node in self.graph.events.items() if node in fails_the_top]

    def cut_sets(self, probabilities: Probabilities, listed: int) -> CutSets:
        """Raises `BudgetError` if the sets, which have a budget of their own, need too many nodes."""
        workspace = Workspace(self._node_limit)
        families = on_large_stack(lambda: self._build_families(workspace))
        return minimal_cut_sets(self.graph, families, probabilities, listed)

    def _build_families(self, workspace: Workspace) -> dict[int, Diagram]:
        families = {}
        for module, diagram in self._diagrams.items():
            # No lower module has negation in it.
            monotone = module != self.graph.top or not self.has_negation
            families[module] = workspace.minimal_sets(diagram, module, monotone)
        return families


def _enough_alone(diagram: Diagram, root: int) -> Iterator[int]:
    """The variables that make `root` true while all others are false."""
    if_none_fail = row_probabilities(diagram, [0.0] * len(diagram.variables))
    row = root
    while row > TRUE and not if_none_fail[row]:
        level, high, low = diagram.node_at(row)
        if if_none_fail[high]:
            yield diagram.variables[level]
        row = low
