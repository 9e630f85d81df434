"""The arithmetic of one top event. All but its probability is worked out only when asked for."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Protocol

from ramsfile.base.problems import Problem, problem
from ramsfile.methods.expressions import Term
from ramsfile.model.trees.forest import Forest
from ramsfile.results.averaging import OverTime
from ramsfile.results.variation import Part, Variation

if TYPE_CHECKING:
    from ramsfile.methods.trees.cut_sets import CutSets
    from ramsfile.methods.trees.solver import Importance, Solver

LISTED_CUT_SETS = 100


class Solved(Protocol):
    """A top event or an outcome: one figure that follows from the probabilities of the events."""

    @property
    def forest(self) -> Forest: ...

    @property
    def figure(self) -> float | None: ...

    def figure_with(self, probabilities: Mapping[str, float]) -> float: ...

    @property
    def over_time(self) -> OverTime: ...

    @property
    def names(self) -> list[str]: ...

    @property
    def events(self) -> list[str]: ...

    @property
    def events_by_tub(self) -> Mapping[str, list[str]]: ...

    @property
    def has_negation(self) -> bool: ...

    @property
    def single_points(self) -> list[str]: ...

    @property
    def importance(self) -> list["Importance"]: ...


@dataclass(frozen=True, eq=False)
class Solution:
    forest: Forest
    top: str
    node_limit: int
    _solver: "Solver | None" = None
    probability: float | None = None
    """None if an input has no figure, or the tree is past the node limit."""
    problems: tuple[Problem, ...] = ()

    @cached_property
    def names(self) -> list[str]:
        """All gates and inputs below the top, and the top itself."""
        return [name for name in self.forest.logic.below(self.top) if name in self.forest.nodes]

    @cached_property
    def events(self) -> list[str]:
        """The independent events: a member of a group is split into its own failure and the common ones."""
        return [name for name in self.forest.logic.events_below(self.top) if name in self.forest.nodes]

    @cached_property
    def events_by_tub(self) -> Mapping[str, list[str]]:
        return events_by_tub(self.forest, self.events)

    @property
    def figure(self) -> float | None:
        return self.probability

    def figure_with(self, probabilities: Mapping[str, float]) -> float:
        return self.probability_with(probabilities)

    @cached_property
    def over_time(self) -> OverTime:
        if self._solver is None:
            return OverTime(None, None)
        return OverTime(Variation(self.forest, self.events, [self.as_part()]), self.probability)

    def as_part(self, weight: Term = 1.0, event_tree: str | None = None) -> Part:
        """Only for a tree that has a probability."""
        assert self._solver is not None
        return Part(self._solver, weight, event_tree)

    @property
    def has_negation(self) -> bool:
        return self._solver is not None and self._solver.has_negation

    def probability_with(self, probabilities: Mapping[str, float]) -> float:
        """The top probability for other figures. Only for a tree that has a probability."""
        assert self._solver is not None
        return self._solver.probability(probabilities)

    @cached_property
    def cut_sets(self) -> "CutSets | None":
        """None without a probability too, or when only the cut sets are past their budget."""
        from ramsfile.methods.trees.diagrams import BudgetError

        if self._solver is None:
            return None
        try:
            return self._solver.cut_sets(self.forest.probabilities(), LISTED_CUT_SETS)
        except (BudgetError, MemoryError):
            return None

    @cached_property
    def single_points(self) -> list[str]:
        """The events that fail the top by themselves, the most probable first."""
        if self._solver is None:
            return []
        probabilities = self.forest.probabilities()
        return sorted(self._solver.single_points(), key=lambda name: (-probabilities[name], name))

    @cached_property
    def importance(self) -> list["Importance"]:
        """The most important event first."""
        if self._solver is None:
            return []
        return by_importance(self._solver.importance(self.forest.probabilities()))

    def importance_with(self, probabilities: Mapping[str, float]) -> list["Importance"]:
        """For other figures, and in no order. Only for a tree that has a probability."""
        assert self._solver is not None
        return self._solver.importance(probabilities)

    @cached_property
    def node_probabilities(self) -> Mapping[str, float]:
        """Of each gate. Empty if that takes more nodes than the limit allows."""
        if self._solver is None:
            return {}
        solver = _solver_within_limit(self.forest, self.top, self.node_limit, all_gates=True)
        if solver is None:
            return {}
        return solver.named_probabilities(self.forest.probabilities())


def solve(forest: Forest, top: str, node_limit: int) -> Solution:
    if not forest.is_sound(top):
        return Solution(forest, top, node_limit)
    solver = _solver_within_limit(forest, top, node_limit, all_gates=False)
    if solver is None:
        node = forest.nodes[top]
        too_large = problem(
            "limit-exceeded.nodes", node.place, tree=top if node.role == "gate" else node.label, limit=node_limit
        )
        return Solution(forest, top, node_limit, problems=(too_large.about(node.document),))
    return Solution(forest, top, node_limit, solver, solver.probability(forest.probabilities()))


def _solver_within_limit(forest: Forest, top: str, node_limit: int, all_gates: bool) -> "Solver | None":
    from ramsfile.methods.trees.diagrams import BudgetError
    from ramsfile.methods.trees.solver import Solver

    try:
        return Solver(forest.logic, top, node_limit, all_gates)
    except (BudgetError, MemoryError):
        return None


def events_by_tub(forest: Forest, events: Iterable[str]) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for event in events:
        for tub in forest.tubs_behind(event):
            found.setdefault(tub, []).append(event)
    return found


def by_importance(events: Iterable["Importance"]) -> list["Importance"]:
    return sorted(events, key=_rank)


def _rank(importance: "Importance") -> tuple[float, str]:
    # Rounded, so that noise in the last digits does not decide the order of equal events.
    rounded = float(f"{importance.fussell_vesely or 0:.10e}")
    return -rounded, importance.event
