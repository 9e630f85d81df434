"""The arithmetic of one outcome: the sum over the event trees, each weighted by the frequency of its initiator."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from math import fsum
from typing import TYPE_CHECKING

from ramsfile.model.event_trees.structure import EventTreeGates
from ramsfile.model.trees.forest import Forest
from ramsfile.results.averaging import OverTime
from ramsfile.results.solving import LISTED_CUT_SETS, Solution, by_importance, events_by_tub
from ramsfile.results.variation import Variation

if TYPE_CHECKING:
    from ramsfile.methods.trees.solver import Importance


@dataclass(frozen=True, eq=False)
class Term:
    """What one event tree adds to an outcome."""

    tree: EventTreeGates
    solution: Solution
    """Of all the tree's sequences that end in the outcome, given the initiator."""

    @property
    def weight(self) -> float:
        """The initiator's frequency. A tree that lacks it has no solution either."""
        return self.tree.frequency or 0.0

    @property
    def frequency(self) -> float | None:
        if self.solution.probability is None:
            return None
        return self.weight * self.solution.probability


@dataclass(frozen=True)
class OutcomeCutSet:
    event_tree: str
    events: tuple[str, ...]
    probability: float
    """Given the initiator."""
    frequency: float


@dataclass(frozen=True)
class OutcomeCutSets:
    count: int
    most_frequent: list[OutcomeCutSet]


@dataclass(frozen=True, eq=False)
class OutcomeSum:
    """It offers what a `Solution` does, per year."""

    forest: Forest
    terms: Sequence[Term]
    is_complete: bool
    """False if a term may be missing."""

    @cached_property
    def figure(self) -> float | None:
        """The frequency, per year. None if a term is missing, or has no number."""
        frequencies = [term.frequency for term in self.terms]
        if not self.is_complete or None in frequencies:
            return None
        return fsum(filter(None, frequencies))

    def figure_with(self, probabilities: Mapping[str, float]) -> float:
        """The frequency for other figures. Only for an outcome that has a frequency."""
        return fsum(term.weight * term.solution.figure_with(probabilities) for term in self.terms)

    @cached_property
    def over_time(self) -> OverTime:
        if self.figure is None:
            return OverTime(None, None)
        parts = [term.solution.as_part(term.tree.frequency_law, term.tree.id) for term in self.terms]
        return OverTime(Variation(self.forest, self.events, parts), self.figure)

    @cached_property
    def names(self) -> list[str]:
        """All gates and inputs of its terms, inputs before their gates."""
        return list(dict.fromkeys(chain.from_iterable(term.solution.names for term in self.terms)))

    @cached_property
    def events(self) -> list[str]:
        return list(dict.fromkeys(chain.from_iterable(term.solution.events for term in self.terms)))

    @cached_property
    def events_by_tub(self) -> Mapping[str, list[str]]:
        return events_by_tub(self.forest, self.events)

    @property
    def has_negation(self) -> bool:
        return any(term.solution.has_negation for term in self.terms)

    @cached_property
    def needs_no_failure(self) -> bool:
        """Whether each of its event trees ends in it when nothing fails. Only for an outcome that has a frequency."""
        nothing_fails = dict.fromkeys(self.events, 0.0)
        return bool(self.terms) and all(term.solution.figure_with(nothing_fails) == 1 for term in self.terms)

    @cached_property
    def cut_sets(self) -> OutcomeCutSets | None:
        """None without a frequency too, or when the cut sets of a term are past their budget."""
        if self.figure is None:
            return None
        count = 0
        found = []
        for term in self.terms:
            sets = term.solution.cut_sets
            if sets is None:
                return None
            count += sets.count
            for each in sets.most_probable:
                found.append(OutcomeCutSet(term.tree.id, each.events, each.probability, term.weight * each.probability))
        found.sort(key=_cut_set_rank)
        return OutcomeCutSets(count, found[:LISTED_CUT_SETS])

    @cached_property
    def single_points(self) -> list[str]:
        """The events that lead from an initiator to the outcome by themselves, the most probable first."""
        if self.figure is None:
            return []
        names = set(chain.from_iterable(term.solution.single_points for term in self.terms))
        probabilities = self.forest.probabilities()
        return sorted(names, key=lambda name: (-probabilities[name], name))

    @cached_property
    def importance(self) -> list["Importance"]:
        """The most important event first. Where a top event has a probability, these have a frequency."""
        if self.figure is None:
            return []
        by_term = [{each.event: each for each in term.solution.importance} for term in self.terms]
        return by_importance(self._importance_of(event, self.figure, by_term) for event in self.events)

    def _importance_of(self, event: str, total: float, by_term: Sequence[Mapping[str, "Importance"]]) -> "Importance":
        from ramsfile.methods.trees.solver import Importance

        if_working = if_failed = slope = 0.0
        for term, by_event in zip(self.terms, by_term, strict=True):
            if own := by_event.get(event):
                if_working += term.weight * own.if_working
                if_failed += term.weight * own.if_failed
                slope += term.weight * own.birnbaum
            else:
                if_working += term.frequency or 0.0
                if_failed += term.frequency or 0.0
        return Importance(event, self.forest.probabilities()[event], total, if_working, if_failed, slope)


def _cut_set_rank(cut_set: OutcomeCutSet) -> float:
    # Rounded, so that equal products keep the order that their terms gave them.
    return -float(f"{cut_set.frequency:.10e}")
