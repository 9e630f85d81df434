"""The mean of a function of time."""

import math
import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from operator import mul

Curve = Callable[[Sequence[float]], Sequence[float]]
"""Gives its values at many times at once."""
_Stretch = tuple[float, float]

# Kronrod's rule of seven points on −1…1. Each second point is one of Gauss's rule of three.
_POINTS = (
    -0.9604912687080203,
    -0.7745966692414834,
    -0.43424374934680254,
    0.0,
    0.43424374934680254,
    0.7745966692414834,
    0.9604912687080203,
)
_WEIGHTS = (
    0.10465622602646726,
    0.26848808986833345,
    0.40139741477596225,
    0.45091653865847414,
    0.40139741477596225,
    0.26848808986833345,
    0.10465622602646726,
)
_GAUSS_WEIGHTS = (5 / 9, 8 / 9, 5 / 9)
POINTS_IN_A_STRETCH = len(_POINTS)
# A stretch is halved while the two rules differ by more than this share of the whole.
_TOLERANCE = 1e-8
_STANDARD_ERRORS = 3


@dataclass(frozen=True)
class Rule:
    """Times, each with its weight in a mean."""

    times: Sequence[float]
    weights: Sequence[float]

    def mean(self, values: Sequence[float]) -> float:
        return math.fsum(map(mul, self.weights, values))


@dataclass(frozen=True)
class Mean:
    value: float
    hours: float
    rule: Rule
    """Serves for the same curve with other figures."""
    is_estimate: bool = False


def integrated_mean(curve: Curve, moments: Sequence[float], most_points: int) -> Mean | None:
    """From the first moment to the last. The curve may jump at each. None if it takes more than `most_points`."""
    settled: dict[_Stretch, float] = {}
    waiting = list(pairwise(moments))
    while waiting:
        most_points -= len(waiting) * POINTS_IN_A_STRETCH
        if most_points < 0:
            return None
        waiting = _settle(curve, waiting, settled)
    hours = moments[-1] - moments[0]
    return Mean(math.fsum(settled.values()) / hours, hours, _gauss_rule(sorted(settled), hours))


def _settle(curve: Curve, stretches: Sequence[_Stretch], settled: dict[_Stretch, float]) -> list[_Stretch]:
    """Adds the area of each stretch to `settled`, or else returns its halves."""
    values = curve(_times_in(stretches, _POINTS))
    areas = []
    errors = []
    for index, (start, end) in enumerate(stretches):
        own = values[index * POINTS_IN_A_STRETCH : (index + 1) * POINTS_IN_A_STRETCH]
        area = sum(map(mul, _WEIGHTS, own)) * (end - start) / 2
        rough_area = sum(map(mul, _GAUSS_WEIGHTS, own[1::2])) * (end - start) / 2
        areas.append(area)
        errors.append(abs(area - rough_area))
    allowed = _TOLERANCE * (sum(areas) + sum(settled.values()))
    halves = []
    for (start, end), area, error in zip(stretches, areas, errors, strict=True):
        middle = (start + end) / 2
        if error > allowed and start < middle < end:
            halves += [(start, middle), (middle, end)]
        else:
            settled[start, end] = area
    return halves


def _times_in(stretches: Sequence[_Stretch], points: Sequence[float]) -> list[float]:
    times = []
    for start, end in stretches:
        middle = (start + end) / 2
        times += [middle + point * (end - middle) for point in points]
    return times


def _gauss_rule(stretches: Sequence[_Stretch], hours: float) -> Rule:
    weights = []
    for start, end in stretches:
        weights += [weight * (end - start) / 2 / hours for weight in _GAUSS_WEIGHTS]
    return Rule(_times_in(stretches, _POINTS[1::2]), weights)


def scattered_times(hours: float, count: int) -> list[float]:
    """One in each of `count` equal parts. They are seeded, and not evenly spaced, so that no test keeps step."""
    generator = random.Random(0)
    return [(index + generator.random()) * hours / count for index in range(count)]


def scattered_rule(hours: float, count: int) -> Rule:
    return Rule(scattered_times(hours, count), [1 / count] * count)


def estimated_mean(curve: Curve, hours: float, count: int) -> Mean:
    """For a curve with too many jumps to follow. It is raised by its possible error, so that it does not flatter."""
    rule = scattered_rule(hours, count)
    values = curve(rule.times)
    squares = math.fsum((second - first) ** 2 for first, second in pairwise(values))
    standard_error = math.sqrt(squares / 2) / count
    return Mean(rule.mean(values) + _STANDARD_ERRORS * standard_error, hours, rule, is_estimate=True)
