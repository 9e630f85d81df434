"""The average of a top event or an outcome over time, and its curve."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

from ramsfile.base import limits
from ramsfile.base.problems import Problem
from ramsfile.methods.expressions import UNAVAILABILITY, Term
from ramsfile.results.variation import Variation

if TYPE_CHECKING:
    from ramsfile.methods.variation.quadrature import Mean, Rule
    from ramsfile.methods.variation.schedule import Schedule

# A very large diagram gets fewer points in time, so that its average takes seconds.
_MOST_WORK = 2 * 10**9
_FEWEST_POINTS = 2000
_AVERAGES_FOR_OTHER_FIGURES = 20
"""So many of those take as long as the average itself may."""
_CYCLES_DRAWN = 10
_POINTS_DRAWN = 400
_MOMENTS_DRAWN = 4000
_BESIDE_A_MOMENT = 1e-9
"""As a share of the time that is drawn."""


class _NoValueError(Exception):
    def __init__(self, time: float) -> None:
        self.time = time


@dataclass(frozen=True)
class Curve:
    times: Sequence[float]
    values: Sequence[float]
    hours: float


@dataclass(frozen=True, eq=False)
class OverTime:
    """Both are None for a figure that could not be worked out."""

    variation: Variation | None
    point: float | None
    """The top probability, or the outcome's frequency."""

    @property
    def depends_on_time(self) -> bool:
        return self.variation is not None and bool(self.variation.timed_laws)

    @cached_property
    def equals_point(self) -> bool:
        """With one tested event, the figure is a straight line in that event, and so has that event's own mean."""
        if self.variation is None:
            return True
        return [law.tag for law in self.variation.timed_laws] in ([], [UNAVAILABILITY])

    @property
    def average(self) -> float | None:
        if self.equals_point:
            return self.point
        if isinstance(self._mean, Problem):
            return None
        return self._mean.value

    @property
    def judged(self) -> float | None:
        """What a requirement is held against: the worse of the two."""
        if self.point is None or self.average is None:
            return None
        return max(self.point, self.average)

    @property
    def average_is_worse(self) -> bool:
        """By more than the noise of arithmetic."""
        return self.judged is not None and not math.isclose(self.judged, self.point or 0.0, rel_tol=1e-9)

    @property
    def problems(self) -> list[Problem]:
        if not self.equals_point and isinstance(self._mean, Problem):
            return [self._mean]
        return []

    @property
    def is_estimate(self) -> bool:
        """Whether it has too many tests to follow each."""
        return not self.equals_point and not isinstance(self._mean, Problem) and self._mean.is_estimate

    @property
    def hours(self) -> float:
        """Over which it is averaged. Only for a figure that depends on time."""
        if self.equals_point or isinstance(self._mean, Problem):
            return self.schedule.hours
        return self._mean.hours

    def rule_within(self, most_points: int) -> "Rule":
        """For averaging with other figures. With the present ones it gives the average itself, which must exist."""
        from ramsfile.methods.variation.quadrature import Rule, scattered_rule

        assert not isinstance(self._mean, Problem)
        rule = self._mean.rule
        if len(rule.times) > most_points:
            rule = scattered_rule(self._mean.hours, most_points)
        rough = rule.mean(self._variation.over(rule.times))
        if not rough > 0:
            return rule
        return Rule(rule.times, [weight * self._mean.value / rough for weight in rule.weights])

    @cached_property
    def schedule(self) -> "Schedule":
        """Only for a figure that depends on time."""
        from ramsfile.methods.variation.schedule import schedule_of

        return schedule_of(self._variation.timed_laws)

    @property
    def _variation(self) -> Variation:
        assert self.variation is not None
        return self.variation

    @cached_property
    def _most_points(self) -> int:
        return max(_FEWEST_POINTS, min(_MOST_WORK // self._variation.work, limits.POINTS_IN_TIME))

    @cached_property
    def _mean(self) -> "Mean | Problem":
        try:
            return max(map(self._mean_over, self.schedule.spans), key=lambda mean: mean.value)
        except _NoValueError as error:
            return self._variation.without_value("no-figure.over-time", [error.time])

    def _mean_over(self, hours: float) -> "Mean":
        from ramsfile.methods.variation.quadrature import POINTS_IN_A_STRETCH, estimated_mean, integrated_mean

        moments = self.schedule.moments(hours, self._most_points // POINTS_IN_A_STRETCH)
        if moments and (mean := integrated_mean(self._values_at, moments, self._most_points)):
            return mean
        return estimated_mean(self._values_at, hours, self._most_points)

    def _values_at(self, times: Sequence[float]) -> list[float]:
        values = self._variation.over(times)
        for time, value in zip(times, values, strict=True):
            if math.isnan(value):
                raise _NoValueError(time)
        return values

    def with_changed(self, changed: Mapping[str, Term]) -> "OverTime":
        """The same figure with other inputs, which may be tested at other times."""
        variation = replace(self._variation, changed=changed)
        return OverTime(variation, variation.at())

    def average_with(self, figures: Mapping[str, float]) -> float:
        """With other fixed figures for some inputs. It is quicker than `with_changed`, and needs an average."""
        variation = replace(self._variation, changed=figures)
        if self.equals_point:
            return float(variation.at())
        return self._rule_for_other_figures.mean(variation.over(self._rule_for_other_figures.times))

    @cached_property
    def _rule_for_other_figures(self) -> "Rule":
        return self.rule_within(self._most_points // _AVERAGES_FOR_OTHER_FIGURES)

    @cached_property
    def if_tested_together(self) -> float | None:
        """The average if tests at about the same interval fell together. None if they do already."""
        if self.equals_point or self.average is None:
            return None
        from ramsfile.methods.variation.laws import tested_together

        changed = tested_together(self._variation.inputs)
        if not changed:
            return None
        return self.with_changed(changed).average

    @cached_property
    def curve(self) -> Curve | None:
        """Its first cycles. None if it does not depend on time."""
        if not self.depends_on_time or self.average is None:
            return None
        hours = self._hours_drawn()
        times = self._times_drawn(hours)
        values = self._variation.over(times)
        points = [(time, value) for time, value in zip(times, values, strict=True) if not math.isnan(value)]
        return Curve([time for time, _ in points], [value for _, value in points], hours)

    def _times_drawn(self, hours: float) -> list[float]:
        from ramsfile.methods.variation.quadrature import scattered_times

        most_moments = min(_MOMENTS_DRAWN, self._most_points // 2)
        if moments := self.schedule.moments(hours, most_moments):
            return _around(moments, hours)
        return scattered_times(hours, 2 * most_moments)

    def _hours_drawn(self) -> float:
        """A steady state is drawn for at least two cycles, so that it is seen to repeat."""
        schedule = self.schedule
        if not schedule.has_tests:
            return min(schedule.hours, _CYCLES_DRAWN * schedule.longest_cycle)
        return max(2 * schedule.longest_cycle, min(schedule.hours, _CYCLES_DRAWN * schedule.longest_cycle))


def _around(moments: Sequence[float], hours: float) -> list[float]:
    """Times on both sides of each moment, and evenly between those."""
    times = [hours * (index + 0.5) / _POINTS_DRAWN for index in range(_POINTS_DRAWN)]
    gap = hours * _BESIDE_A_MOMENT
    for moment in moments:
        times += [moment - gap, moment + gap]
    return sorted(time for time in times if 0 < time < hours)
