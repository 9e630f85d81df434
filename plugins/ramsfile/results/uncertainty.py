"""How sure a top event or an outcome is, by seeded sampling. Only commands that show it import this module."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ramsfile.base.problems import Problem
from ramsfile.checks.outcomes import meets
from ramsfile.methods.amounts import Amount
from ramsfile.methods.expressions import is_random
from ramsfile.methods.variation.draws import Draws, Streams
from ramsfile.results.averaging import OverTime
from ramsfile.results.variation import Variation

_USUAL_TRIALS = (100_000, 10_000, 1000)
"""Unless a number is asked for: the first of these that takes no more than `_MOST_WORK`."""
_MOST_WORK = 10**9
# The average of a trial takes many times the work of its probability, so fewer trials may get one.
_MOST_WORK_ON_AVERAGES = 10**9
_FEWEST_AVERAGES = 100
_FEWEST_POINTS = 50
_MOST_POINTS = 400
_SMALLEST_DRAWN = 1e-300
_BARS = 48
_TAIL_NOT_DRAWN = 0.001


@dataclass(frozen=True)
class Histogram:
    """On a log scale, without the far ends."""

    edges: Sequence[float]
    shares: Sequence[float]


@dataclass(frozen=True)
class Uncertainty:
    """Of the top probability, or of the outcome's frequency."""

    mean: float
    sigma: float
    q05: float
    median: float
    q95: float
    chance_of_meeting: float | None
    """The share of the trials in which the average meets the requirement too."""
    trials: int
    without_uncertainty: Sequence[str]
    """The inputs that are the same in each trial. An initiator goes by the id of its event tree."""
    histogram: Histogram | None
    """None if all trials give about the same."""
    is_sampled: bool = True
    """False if no input has an uncertainty."""


def sample(over_time: OverTime, requirement: float | None, trials: int | None = None) -> Uncertainty | Problem | None:
    """None for a figure that could not be worked out. The problem names an input that cannot be drawn."""
    variation = over_time.variation
    if variation is None or over_time.point is None or over_time.judged is None:
        return None
    trials = trials or _usual_trials(variation)
    fixed = _fixed_inputs(variation)
    if not any(map(is_random, variation.laws)):
        point = over_time.point
        chance = None if requirement is None else float(meets(over_time.judged, requirement))
        return Uncertainty(point, 0.0, point, point, point, chance, trials, fixed, histogram=None, is_sampled=False)
    samples = np.empty(trials)
    with np.errstate(all="ignore"):
        for part, draws in _batches(trials, variation.batch):
            samples[part] = np.ravel(variation.at(draws=draws))
            if not np.isfinite(samples[part]).all():
                return variation.without_value("no-figure.deviate", draws=draws)
        chance = None if requirement is None else _chance_of_meeting(over_time, variation, samples, requirement)
    mean = float(samples.mean())
    sigma = float(samples.std(ddof=1))
    samples.sort()
    q05, median, q95 = (_quantile(samples, level) for level in (0.05, 0.5, 0.95))
    return Uncertainty(mean, sigma, q05, median, q95, chance, trials, fixed, _histogram(samples))


def _usual_trials(variation: Variation) -> int:
    for trials in _USUAL_TRIALS:
        if trials * variation.work <= _MOST_WORK:
            return trials
    return _USUAL_TRIALS[-1]


def _fixed_inputs(variation: Variation) -> list[str]:
    names = [name for name in variation.inputs if name not in variation.random_inputs]
    names += [part.event_tree for part in variation.parts if part.event_tree and not is_random(part.weight)]
    return sorted(names)


def _batches(trials: int, size: int) -> Iterator[tuple[slice, Draws]]:
    """Each call goes through the same trials."""
    streams = Streams()
    for start in range(0, trials, size):
        count = min(size, trials - start)
        yield slice(start, start + count), Draws(streams, count)


def _chance_of_meeting(over_time: OverTime, variation: Variation, samples: Amount, requirement: float) -> float:
    is_met = np.asarray(meets(samples, requirement))
    if over_time.equals_point or not is_met.any():
        return float(is_met.mean())
    averages = _first_averages(over_time, variation, len(samples))
    average_is_met = np.asarray(meets(averages, requirement))[is_met[: len(averages)]]
    if not len(average_is_met):
        return 0.0
    return float(is_met.mean() * average_is_met.mean())


def _first_averages(over_time: OverTime, variation: Variation, trials: int) -> Amount:
    """Of as many of the trials as the work allows."""
    affordable = _MOST_WORK_ON_AVERAGES // (_FEWEST_AVERAGES * variation.work)
    rule = over_time.rule_within(max(_FEWEST_POINTS, min(affordable, _MOST_POINTS)))
    times = np.array(rule.times)
    weights = np.array(rule.weights)
    trials = min(trials, max(_FEWEST_AVERAGES, _MOST_WORK_ON_AVERAGES // (len(times) * variation.work)))
    times_at_once = min(len(times), variation.batch)
    averages = np.zeros(trials)
    for part, draws in _batches(trials, variation.batch // times_at_once):
        variation.at(draws=draws)  # draws each deviate as the first pass did, even one whose shape depends on time
        for start in range(0, len(times), times_at_once):
            some = slice(start, start + times_at_once)
            averages[part] += (variation.at(times[np.newaxis, some], draws) * weights[some]).sum(axis=1)
    return averages


def _quantile(ordered: Amount, level: float) -> float:
    below, fraction = divmod(level * (len(ordered) - 1), 1)
    low, high = ordered[int(below) : int(below) + 2]
    return float(low + fraction * (high - low))


def _histogram(ordered: Amount) -> Histogram | None:
    above_zero = ordered[np.searchsorted(ordered, _SMALLEST_DRAWN) :]
    if len(above_zero) < 2:
        return None
    low = _quantile(above_zero, _TAIL_NOT_DRAWN)
    high = _quantile(above_zero, 1 - _TAIL_NOT_DRAWN)
    if high < low * 1.001:
        return None
    edges = np.geomspace(low, high, _BARS + 1)
    below = [*np.searchsorted(ordered, edges[:-1]), np.searchsorted(ordered, high, side="right")]
    return Histogram(edges.tolist(), (np.diff(below) / len(ordered)).tolist())
