"""Over how long a figure is averaged, and the moments at which it may jump or turn sharply."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from itertools import islice

from ramsfile.base import limits
from ramsfile.methods.expressions import TIME, UNAVAILABILITY, Expression, Term, expressions_in, is_timed, value_of
from ramsfile.methods.variation.operations import COMPARISONS

# After a start, a rate has played out within these multiples of its mean time.
_SETTLING = (2, 8, 32)
_PARTS_OF_A_MISSION = 16
_LARGEST_DENOMINATOR = 10**6


@dataclass(frozen=True)
class _Series:
    """Moments at a fixed distance from each other, for as long as the time runs."""

    first: float
    interval: float = math.inf

    def until(self, end: float) -> Iterator[float]:
        count = 0
        moment = self.first
        while moment < end:
            yield moment
            count += 1
            moment = self.first + count * self.interval


@dataclass(frozen=True)
class Schedule:
    hours: float
    """The common multiple of the cycles, or as many of the longest as fit within the horizon."""
    longest_cycle: float
    is_cut_short: bool
    has_tests: bool
    """Whether it has a steady state, and is not only a mission."""
    _tests: frozenset[_Series]
    _missions: frozenset[tuple[float, _Series]]
    """Moments within each mission of this length."""

    @property
    def spans(self) -> list[float]:
        """The hours over which to average; the worst counts.

        Otherwise one very long interval would stretch the horizon, and let all other tests drift apart.
        """
        if self.has_tests and self.hours > limits.HORIZON_HOURS:
            return [self.hours, limits.HORIZON_HOURS]
        return [self.hours]

    def moments(self, end: float, most: int) -> list[float] | None:
        """From 0 to `end`, with both. None if there are more than `most`."""
        found = {0.0, end}
        for moments in self._each_series(end):
            own = list(islice(moments, most + 1))
            found.update(own)
            if len(own) > most or len(found) > most:
                return None
        return sorted(found)

    def _each_series(self, end: float) -> Iterator[Iterator[float]]:
        for series in self._tests:
            yield series.until(end)
        for length, series in self._missions:
            yield _in_each_mission(length, series, end)


def _in_each_mission(length: float, series: _Series, end: float) -> Iterator[float]:
    for start in _Series(0.0, length).until(end):
        for moment in series.until(min(length, end - start)):
            yield start + moment


def schedule_of(terms: Iterable[Term]) -> Schedule:
    """At least one of the terms depends on time."""
    tests: set[_Series] = set()
    missions: set[tuple[float, _Series]] = set()
    lengths: dict[Expression, float] = {}
    for expression in filter(is_timed, expressions_in(terms)):
        if expression.tag == UNAVAILABILITY:
            tests.update(_steady_tests(*map(value_of, expression.arguments)))
            continue
        length = _mission_length(expression, lengths)
        lengths[expression] = length
        missions.update((length, series) for series in _moments_in(expression) if 0 <= series.first < length)
    cycles = sorted({*lengths.values(), *(series.interval for series in tests)})
    hours, is_cut_short = _hours_for(cycles)
    return Schedule(hours, cycles[-1], is_cut_short, bool(tests), frozenset(tests), frozenset(missions))


def _mission_length(expression: Expression, lengths: dict[Expression, float]) -> float:
    if expression.tag == TIME:
        return expression.value
    return next(lengths[each] for each in expression.arguments if isinstance(each, Expression) and each.is_timed)


def _hours_for(cycles: Sequence[float]) -> tuple[float, bool]:
    """Also says whether the horizon has cut it short. It never cuts into the longest cycle."""
    longest = cycles[-1]
    most = max(1, math.floor(limits.HORIZON_HOURS / longest))
    needed = reduce(math.lcm, [_cycles_until_together(longest, cycle) for cycle in cycles])
    return min(needed, most) * longest, needed > most


def _cycles_until_together(longest: float, other: float) -> int:
    """Times such as 0.1 hours count as what was written, and not as the nearest float."""
    return (Fraction(longest) / Fraction(other)).limit_denominator(_LARGEST_DENOMINATOR).denominator


def _steady_tests(rate: float, interval: float, repair_time: float, first_test: float) -> Iterator[_Series]:
    for delay in _delays([rate], interval):
        yield _Series((first_test % interval + delay) % interval, interval)


def _moments_in(expression: Expression) -> Iterator[_Series]:
    """Others, which only the formula as a whole knows, are found by halving."""
    values = list(map(value_of, expression.arguments))
    constants = [value_of(each) for each in expression.arguments if not is_timed(each)]
    match expression.tag, values:
        case "periodic-test", [rate, interval, first, _]:
            yield from _tests_from(first, interval, [rate])
        case "periodic-test", [rate, repair_rate, interval, first, _]:
            yield from _tests_from(first, interval, [rate, repair_rate])
        case "periodic-test", [rate, rate_in_test, repair_rate, interval, first, _, duration, *_]:
            yield from _tests_from(first, interval, [rate, rate_in_test, repair_rate])
            yield from _tests_from(first + duration, interval, [rate, repair_rate])
        case "GLM", [_, rate, repair_rate, _]:
            yield from map(_Series, _delays([rate + repair_rate]))
        case "exponential", [rate, _]:
            yield from map(_Series, _delays([rate]))
        case "Weibull", [_, _, shift, _]:
            yield _Series(shift)
        case "mod", [_, divisor] if divisor > 0:
            yield _Series(0.0, divisor)
    if expression.tag == TIME:
        yield _Series(0.0, expression.value / _PARTS_OF_A_MISSION)
    if (expression.tag, len(values)) in COMPARISONS:
        yield from map(_Series, constants)


def _tests_from(first: float, interval: float, rates: Sequence[float]) -> Iterator[_Series]:
    if not interval > 0:
        return
    for delay in _delays(rates, interval):
        yield _Series(first + delay, interval)


def _delays(rates: Sequence[float], within: float = math.inf) -> Iterator[float]:
    """A start itself, and the moments after it that keep a quick change from slipping between two points."""
    yield 0.0
    for rate in rates:
        for multiple in _SETTLING:
            if rate > 0 and multiple / rate < within:
                yield multiple / rate
