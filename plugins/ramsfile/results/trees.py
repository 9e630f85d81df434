"""A fault tree's results. All but the top probability is worked out only when asked for."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from ramsfile.base.problems import Problem, problem
from ramsfile.base.texts import Probability
from ramsfile.checks.outcomes import meets
from ramsfile.methods import topaas
from ramsfile.model.forest import Forest, Tree
from ramsfile.reading.documents import Document
from ramsfile.results.findings import Finding
from ramsfile.results.tubs import ScoredTub

if TYPE_CHECKING:
    from ramsfile.methods.trees.cut_sets import CutSets
    from ramsfile.methods.trees.solver import Importance, Solver

LISTED_CUT_SETS = 100
_STEP = 10


@dataclass(frozen=True)
class Sensitivity:
    tub: str
    share: float | None
    """How much of the top probability would go if this TUB never failed."""
    better: float
    worse: float
    needed_q: float | None
    """For a tree that misses its requirement: the highest Q with which it would meet it, if there is one."""


class SolvedTree:
    def __init__(
        self,
        tree: Tree,
        forest: Forest,
        node_limit: int,
        document: Document | None = None,
        tubs: Mapping[str, ScoredTub] | None = None,
        documents: Mapping[str, Document] | None = None,
    ) -> None:
        self.id, self.top, self.forest, self.document = tree.id, tree.top, forest, document
        self.title = document.title if document else forest.nodes[tree.top].title or tree.id
        self.requirement: float | None = document.data.get("requirement") if document else None
        self.node_limit = node_limit
        self._all_tubs, self._documents = tubs or {}, documents or {}
        self.problems: list[Problem] = []
        self.findings: list[Finding] = []
        self._solver = self._solve(all_gates=False) if forest.is_sound(tree.top) else None
        self.probability = self._solver.probability(forest.probabilities()) if self._solver else None
        if self.meets_requirement is False and document:
            figures = {"q": Probability(self.probability or 0), "requirement": Probability(self.requirement or 0)}
            self.problems.append(
                document.problem("requirement-not-met.tree", ("requirement",), name=self.id, **figures)
            )

    def _solve(self, all_gates: bool) -> "Solver | None":
        from ramsfile.methods.trees.diagrams import BudgetError
        from ramsfile.methods.trees.solver import Solver

        try:
            return Solver(self.forest.logic, self.top, self.node_limit, all_gates)
        except (BudgetError, MemoryError):
            if not all_gates:
                node = self.forest.nodes[self.top]
                self.problems.append(
                    problem("limit-exceeded.nodes", node.place, tree=self.id, limit=self.node_limit).about(
                        node.document
                    )
                )
            return None

    @property
    def meets_requirement(self) -> bool | None:
        return (
            None if self.probability is None or self.requirement is None else meets(self.probability, self.requirement)
        )

    @property
    def has_negation(self) -> bool:
        return self._solver is not None and self._solver.has_negation

    @cached_property
    def names(self) -> list[str]:
        return [name for name in self.forest.logic.below(self.top) if name in self.forest.nodes]

    @cached_property
    def events(self) -> list[str]:
        return [name for name in self.forest.logic.events_below(self.top) if name in self.forest.nodes]

    @cached_property
    def tubs(self) -> list[ScoredTub]:
        names = dict.fromkeys(tub for event in self.events for tub in self.forest.tubs_behind(event))
        return [self._all_tubs[name] for name in names]

    @property
    def provisional(self) -> bool:
        return any(tub.provisional for tub in self.tubs)

    @property
    def draft(self) -> bool:
        owners = {self.forest.nodes[name].document or "" for name in (*self.names, *self.events)}
        drafts = (
            self._documents[name].data.get("status") == "draft" for name in {"", *owners} if name in self._documents
        )
        return any(drafts) or any(tub.draft for tub in self.tubs)

    @cached_property
    def cut_sets(self) -> "CutSets | None":
        """None without a probability too, or when only the cut sets are past their budget."""
        from ramsfile.methods.trees.diagrams import BudgetError

        try:
            return self._solver.cut_sets(self.forest.probabilities(), LISTED_CUT_SETS) if self._solver else None
        except (BudgetError, MemoryError):
            return None

    @cached_property
    def single_points(self) -> list[str]:
        probabilities = self.forest.probabilities()
        return (
            sorted(self._solver.single_points(), key=lambda name: (-probabilities[name], name)) if self._solver else []
        )

    @cached_property
    def importance(self) -> list["Importance"]:
        found = self._solver.importance(self.forest.probabilities()) if self._solver else []
        return sorted(found, key=lambda each: (-float(f"{each.fussell_vesely or 0:.10e}"), each.event))

    @cached_property
    def node_probabilities(self) -> Mapping[str, float]:
        solver = self._solve(all_gates=True) if self._solver else None
        return solver.named_probabilities(self.forest.probabilities()) if solver else {}

    def _top_with(self, probabilities: Mapping[str, float]) -> float:
        assert self._solver is not None
        return self._solver.probability(probabilities)

    @cached_property
    def _events_by_tub(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for event in self.events:
            for tub in self.forest.tubs_behind(event):
                found.setdefault(tub, []).append(event)
        return found

    def _share_of(self, events: list[str]) -> float | None:
        if not self.probability:
            return None
        if not events:
            return 0.0
        return 1 - self._top_with({**self.forest.probabilities(), **dict.fromkeys(events, 0.0)}) / self.probability

    @cached_property
    def software_share(self) -> float | None:
        return self._share_of([event for events in self._events_by_tub.values() for event in events])

    def _top_if(self, qs: Mapping[str, float]) -> float:
        """The top probability with other Qs. A TUB's failure modes move in proportion."""
        figures = dict(qs)
        for tub, q in qs.items():
            modes = (event for event in self._events_by_tub[tub] if self.forest.nodes[event].role == "mode")
            figures |= {mode: min(1.0, self.forest.figures[mode] * q / self.forest.figures[tub]) for mode in modes}
        return self._top_with(self.forest.probabilities(figures))

    @cached_property
    def all_tubs_moved(self) -> tuple[float, float] | None:
        """The top probability with all TUBs ten times better, and ten times worse."""
        if not self._solver or not self.tubs:
            return None
        better, worse = (
            {tub.id: min(1.0, (tub.q or 0) * factor) for tub in self.tubs} for factor in (1 / _STEP, _STEP)
        )
        return self._top_if(better), self._top_if(worse)

    @cached_property
    def band(self) -> tuple[float, float] | None:
        """The top probability with each TUB at the best of its ranges, and at the worst."""
        spans = {
            tub.id: tub.spans.total
            for tub in self.tubs
            if tub.has_ranges and tub.spans and tub.quantified_by == "topaas"
        }
        if not self._solver or not spans:
            return None
        best = {name: topaas.q_of(span.best) for name, span in spans.items()}
        return self._top_if(best), self._top_if({name: topaas.q_of(span.worst) for name, span in spans.items()})

    @cached_property
    def sensitivity(self) -> dict[str, Sensitivity]:
        importance = {each.event: each for each in self.importance}
        return {tub.id: self._sensitivity(tub, importance) for tub in self.tubs} if self._solver else {}

    def _sensitivity(self, tub: ScoredTub, importance: Mapping[str, "Importance"]) -> Sensitivity:
        q, events = tub.q or 0, self._events_by_tub[tub.id]
        # For a TUB that is one event, the top is a straight line in its Q, and needs no further evaluation.
        line = importance[tub.id] if events == [tub.id] else None

        def top_at(other: float) -> float:
            return line.if_working + other * line.birnbaum if line else self._top_if({tub.id: other})

        needed = _highest_q(top_at, q, self.requirement or 0) if self.meets_requirement is False else None
        share = line.fussell_vesely if line else self._share_of(events)
        return Sensitivity(tub.id, share, top_at(q / _STEP), top_at(min(1.0, q * _STEP)), needed)


def _highest_q(top_at: Callable[[float], float], present: float, requirement: float) -> float | None:
    good, bad = 1e-30, present
    if top_at(good) >= requirement:
        return None
    for _ in range(50):
        middle = (good * bad) ** 0.5
        good, bad = (middle, bad) if top_at(middle) <= requirement else (good, middle)
    return good
