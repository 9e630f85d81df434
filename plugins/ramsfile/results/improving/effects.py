"""What steps do to one top event or one outcome."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from ramsfile.checks.outcomes import meets
from ramsfile.documents.fault_tree import EventEntry
from ramsfile.methods.expressions import Term, value_of
from ramsfile.methods.opinions.digrel import FAILURE_MODES
from ramsfile.methods.trees.events import Specification
from ramsfile.methods.variation.laws import tested_or_repaired
from ramsfile.results.improving.steps import HalvedInterval, Step
from ramsfile.results.trees import Judged

AVERAGED = 60
"""An average over time is slow to work out. Only this many changes get one: the best by the plain figure."""
_NOISE = 1e-9
_DIGITS = 10
"""Figures that differ only further on are equal, so that rounding errors do not decide the order."""

_Change = frozenset[tuple[str, float]]
"""The new Q of each TUB, or the new test interval of an event."""


@dataclass(frozen=True)
class Effect:
    steps: Sequence[Step]
    """Any one of these has this effect."""
    qs: Mapping[str, float]
    """The new Qs, of the TUBs that the figure rests on."""
    figure: float
    """As a requirement is judged: the worse of the plain figure and its average over time."""
    gain: float
    """The share of the present figure that goes."""
    meets_requirement: bool | None
    at_floor: bool
    """Whether a shared specification keeps a TUB from its new Q."""


class Ranker:
    """Only for a top event or an outcome whose figure is above 0."""

    def __init__(self, target: Judged) -> None:
        self._target = target
        self._solution = target.solution
        self._forest = target.solution.forest
        self._before = target.judged or 0.0
        self._events = set(target.solution.events)

    def ranked(self, steps: Iterable[Step]) -> list[Effect]:
        """Those that lower the figure, the largest gain first."""
        alike: dict[_Change, list[Step]] = {}
        for step in steps:
            if change := self._change(step):
                alike.setdefault(change, []).append(step)
        plain = [(self._plain_figure(group[0]), group) for group in alike.values()]
        plain.sort(key=lambda pair: _rounded(pair[0]))
        if not self._solution.over_time.equals_point:
            del plain[AVERAGED:]
        effects = filter(None, (self._effect(group, figure) for figure, group in plain))
        return sorted(effects, key=lambda effect: _rounded(effect.figure))

    def _change(self, step: Step) -> _Change:
        if isinstance(step, HalvedInterval) and step.event in self._events:
            return frozenset([(step.event, step.hours)])
        return frozenset(self._qs(step).items())

    def _qs(self, step: Step) -> dict[str, float]:
        if isinstance(step, HalvedInterval):
            return {}
        return {tub: q for tub, q in step.qs.items() if tub in self._solution.events_by_tub}

    def _effect(self, steps: Sequence[Step], plain: float) -> Effect | None:
        average = self._average(steps[0], plain)
        if average is None:
            return None
        figure = max(plain, average)
        if figure >= self._before * (1 - _NOISE):
            return None
        requirement = self._target.requirement
        is_met = None if requirement is None else meets(figure, requirement)
        qs = self._qs(steps[0])
        return Effect(steps, qs, figure, 1 - figure / self._before, is_met, self._is_at_floor(qs))

    def _plain_figure(self, step: Step) -> float:
        figures = self._figures(step)
        if len(figures) == 1:
            ((name, value),) = figures.items()
            if line := self._straight_lines.get(name):
                if_working, slope = line
                return if_working + value * slope
        return self._solution.figure_with(self._forest.probabilities(figures))

    @cached_property
    def _straight_lines(self) -> Mapping[str, tuple[float, float]]:
        """The figure is a straight line in each event that is in no group, and so needs no further evaluation."""
        lines = {}
        for each in self._solution.importance:
            if self._forest.group_of(each.event) is None:
                lines[each.event] = each.if_working, each.birnbaum
        return lines

    def _average(self, step: Step, plain: float) -> float | None:
        over_time = self._solution.over_time
        if over_time.equals_point:
            return plain
        if isinstance(step, HalvedInterval):
            return over_time.with_changed({step.event: self._law(step)}).average
        return over_time.average_with(self._figures(step))

    def _figures(self, step: Step) -> dict[str, float]:
        """A TUB's failure modes move in proportion."""
        if isinstance(step, HalvedInterval):
            return {step.event: value_of(self._law(step))}
        present = self._forest.figures
        figures = self._qs(step)
        for tub, q in self._qs(step).items():
            for name in (f"{tub}.{mode}" for mode in FAILURE_MODES):
                if name in present:
                    figures[name] = present[name] * q / present[tub]
        return figures

    def _law(self, step: HalvedInterval) -> Term:
        entry = self._forest.nodes[step.event].entry
        assert isinstance(entry, EventEntry)
        return tested_or_repaired(entry.rate or 0.0, step.hours, entry.repair_time or 0.0, entry.first_test or 0.0)

    def _is_at_floor(self, qs: Mapping[str, float]) -> bool:
        for tub, q in qs.items():
            group = self._forest.group_of(tub)
            if isinstance(group, Specification) and not meets(self._forest.figures[group.faulty] * group.factors[0], q):
                return True
        return False


def _rounded(figure: float) -> float:
    return float(f"{figure:.{_DIGITS}e}")
