"""What the software does to a top event or an outcome: its share, and the figure with other Qs."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from ramsfile.methods import topaas
from ramsfile.results.solving import Solved
from ramsfile.results.tubs import CheckedTub

if TYPE_CHECKING:
    from ramsfile.methods.trees.solver import Importance

STEP = 10
"""TOPAAS moves a Q in steps of this factor, which is also its accuracy."""
_LOWEST_Q = 1e-30
_BISECTIONS = 50


@dataclass(frozen=True)
class Sensitivity:
    tub: str
    share: float | None
    """How much of the top probability would go if this TUB never failed."""
    better: float
    worse: float
    needed_q: float | None
    """For a tree that misses its requirement: the highest Q with which it would meet it, if there is one."""


@dataclass(frozen=True, eq=False)
class SoftwareEffect:
    _solution: Solved
    _tubs: Sequence[CheckedTub]
    _missed_requirement: float | None

    @cached_property
    def share(self) -> float | None:
        """How much of the top probability would go if no software failed."""
        events: list[str] = []
        for of_one_tub in self._solution.events_by_tub.values():
            events += of_one_tub
        return self._share_of(events)

    @cached_property
    def all_moved(self) -> tuple[float, float] | None:
        """The top probability with all TUBs ten times better, and ten times worse."""
        if self._solution.figure is None or not self._tubs:
            return None
        return self._top_with_all_times(1 / STEP), self._top_with_all_times(STEP)

    @cached_property
    def band(self) -> tuple[float, float] | None:
        """The top probability with each TUB at the best of its ranges, and at the worst."""
        best, worst = self._ends_of_ranges()
        if self._solution.figure is None or not best:
            return None
        return self._top_if(best), self._top_if(worst)

    @cached_property
    def worst_judged(self) -> float | None:
        """With each TUB at the worst of its ranges: the worse of the top probability and its average."""
        if self.band is None or self._solution.over_time.average is None:
            return None
        _, worst = self._ends_of_ranges()
        return max(self._top_if(worst), self._average_if(worst))

    def _ends_of_ranges(self) -> tuple[dict[str, float], dict[str, float]]:
        best = {}
        worst = {}
        for tub in self._tubs:
            if tub.has_ranges and tub.total_span and tub.quantified_by == "topaas":
                best[tub.id] = topaas.q_of(tub.total_span.best)
                worst[tub.id] = topaas.q_of(tub.total_span.worst)
        return best, worst

    @cached_property
    def by_tub(self) -> Mapping[str, Sensitivity]:
        if self._solution.figure is None:
            return {}
        importance = {each.event: each for each in self._solution.importance}
        return {tub.id: self._sensitivity(tub, importance) for tub in self._tubs}

    def _sensitivity(self, tub: CheckedTub, importance: Mapping[str, "Importance"]) -> Sensitivity:
        events = self._solution.events_by_tub[tub.id]
        if events == [tub.id]:
            # For a TUB that is one event, the top is a straight line in its Q, and needs no further evaluation.
            line = importance[tub.id]
            return self._along(tub, line.fussell_vesely, lambda q: line.if_working + q * line.birnbaum)
        return self._along(tub, self._share_of(events), lambda q: self._top_if({tub.id: q}))

    def _along(self, tub: CheckedTub, share: float | None, top_at: Callable[[float], float]) -> Sensitivity:
        q = tub.q or 0
        needed_q = None
        if self._missed_requirement is not None:
            needed_q = _highest_q(top_at, q, self._missed_requirement)
            if needed_q is not None and not self._solution.over_time.equals_point:
                needed_q = _highest_q(self._average_along(tub.id), needed_q, self._missed_requirement)
        return Sensitivity(tub.id, share, top_at(q / STEP), top_at(min(1.0, q * STEP)), needed_q)

    def _average_along(self, tub: str) -> Callable[[float], float]:
        if self._solution.events_by_tub[tub] != [tub]:
            return lambda q: self._average_if({tub: q})
        if_working = self._average_if({tub: 0.0})
        slope = self._average_if({tub: 1.0}) - if_working
        return lambda q: if_working + q * slope

    def _share_of(self, events: Sequence[str]) -> float | None:
        solution = self._solution
        if not solution.figure:
            return None
        if not events:
            return 0.0
        without = {**solution.forest.probabilities(), **dict.fromkeys(events, 0.0)}
        return 1 - solution.figure_with(without) / solution.figure

    def judged_with_all_times(self, factor: float) -> float:
        """With each Q multiplied: the worse of the top probability and its average. It needs both to exist."""
        qs = self._all_times(factor)
        if self._solution.over_time.equals_point:
            return self._top_if(qs)
        return max(self._top_if(qs), self._average_if(qs))

    def _top_with_all_times(self, factor: float) -> float:
        return self._top_if(self._all_times(factor))

    def _all_times(self, factor: float) -> dict[str, float]:
        return {tub.id: min(1.0, (tub.q or 0) * factor) for tub in self._tubs}

    def _top_if(self, qs: Mapping[str, float]) -> float:
        """The top probability with other Qs."""
        return self._solution.figure_with(self._solution.forest.probabilities(self._figures_for(qs)))

    def _average_if(self, qs: Mapping[str, float]) -> float:
        return self._solution.over_time.average_with(self._figures_for(qs))

    def _figures_for(self, qs: Mapping[str, float]) -> dict[str, float]:
        """A TUB's failure modes move in proportion."""
        forest = self._solution.forest
        figures = dict(qs)
        for tub, q in qs.items():
            for event in self._solution.events_by_tub[tub]:
                if forest.nodes[event].role == "mode":
                    figures[event] = min(1.0, forest.figures[event] * q / forest.figures[tub])
        return figures


def _highest_q(top_at: Callable[[float], float], present: float, requirement: float) -> float | None:
    good = _LOWEST_Q
    bad = present
    if top_at(good) >= requirement:
        return None
    for _ in range(_BISECTIONS):
        middle = (good * bad) ** 0.5
        if top_at(middle) <= requirement:
            good = middle
        else:
            bad = middle
    return good
