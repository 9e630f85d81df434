"""Reliability growth: a trend test, then the models of `growth_models.py` fitted by maximum likelihood."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from scipy.optimize import brentq, minimize_scalar
from scipy.special import lambertw

from ramsfile.methods.opinions.failures import Failures
from ramsfile.methods.opinions.growth_models import MODELS, GrowthModel, Likelihood, profile_likelihood, relative_times

MINIMUM_FAILURES = 10
SIGNIFICANT = -1.645
"""A Laplace factor below this shows growth, one-sided at 5 %."""
_MINIMUM_PERIODS = 3
_PARAMETERS = 2
"""Each model has a and b."""

_LOG_B = np.linspace(math.log(1e-4), math.log(1e8), 57)
"""Where b is sought, with the whole period as the unit of time."""
_LOG_B_TOLERANCE = 1e-9
_LEAST_PEAK = 1e-6
"""A likelihood that rises less than this above its ends only levels off, and rounding decides where it peaks."""

_HALF_CHI_SQUARED = 2.705543454 / 2
"""The drop in log-likelihood at the ends of a 90 % interval."""
_POINTS_PER_SIDE = 25
_FAR_OUTSIDE = -1e6
"""Stands in for −∞, which the root finder cannot take."""
_NO_DROP = 1e-12


@dataclass(frozen=True)
class Fit:
    model: str
    a: float
    b: float
    aic: float
    rate: float
    """The failure rate at the end of the log, with the ends of its 90 % profile-likelihood interval."""
    lower_95: float
    upper_95: float

    def expected(self, time: float) -> float:
        """The number of failures that the fit expects by `time`."""
        return float(self.a * MODELS[self.model].shape(self.b * time))


@dataclass(frozen=True)
class Growth:
    failures: Failures
    laplace: float | None
    fits: tuple[Fit, ...] = ()
    """The models that converged, the best by AIC first."""
    not_converged: tuple[str, ...] = ()
    no_figure: Literal["too-few", "no-growth", "no-fit"] | None = None


def analyse(failures: Failures) -> Growth:
    """Fit each model, if the log is long enough and shows growth."""
    trend = laplace(failures)
    if trend is None or failures.total < MINIMUM_FAILURES:
        return Growth(failures, trend, no_figure="too-few")
    if trend > SIGNIFICANT:
        return Growth(failures, trend, no_figure="no-growth")
    fits = []
    not_converged = []
    for name in MODELS:
        if fitted := fit(name, failures):
            fits.append(fitted)
        else:
            not_converged.append(name)
    if not fits:
        return Growth(failures, trend, not_converged=tuple(not_converged), no_figure="no-fit")
    fits.sort(key=lambda fitted: fitted.aic)
    return Growth(failures, trend, tuple(fits), tuple(not_converged))


def laplace(failures: Failures) -> float | None:
    """How many standard deviations the mean failure time lies after the middle of the period."""
    if not failures.total or failures.end <= 0:
        return None
    if failures.counts is None:
        return _laplace_of_times(relative_times(failures))
    return _laplace_of_counts(relative_times(failures), failures.counts)


def _laplace_of_times(times: Any) -> float | None:
    # A log that stops at a failure says nothing by that last one.
    if times[-1] == 1:
        times = times[:-1]
    if len(times) == 0:
        return None
    # Times that are spread evenly from 0 to 1 have mean 1/2 and variance 1/12.
    return float((times.mean() - 0.5) * math.sqrt(12 * len(times)))


def _laplace_of_counts(period_ends: Any, counts: Sequence[int]) -> float | None:
    if len(period_ends) < _MINIMUM_PERIODS:
        return None
    widths = np.diff(period_ends, prepend=0)
    middles = period_ends - widths / 2
    offsets = middles - 0.5
    variance = widths @ offsets**2
    return float((np.asarray(counts) @ offsets) / math.sqrt(sum(counts) * variance))


def fit(name: str, failures: Failures) -> Fit | None:
    """None if the likelihood has no maximum inside the range of b."""
    model = MODELS[name]
    likelihood = profile_likelihood(model, failures)
    log_b = _most_likely(likelihood)
    if log_b is None:
        return None
    rate = _final_rate(model, failures, log_b)
    if math.isnan(rate) or rate <= 0:
        return None
    b = math.exp(log_b)
    rates = list(_rates_in_interval(model, failures, likelihood, log_b))
    return Fit(
        model=name,
        a=failures.total / float(model.shape(b)),
        b=b / failures.end,
        aic=2 * _PARAMETERS - 2 * likelihood(log_b),
        rate=rate,
        lower_95=min(rates),
        upper_95=max(rates),
    )


def _most_likely(likelihood: Likelihood) -> float | None:
    """The log b at the peak: first found on a grid, then refined between the grid's neighbouring points."""
    on_grid = np.array([likelihood(log_b) for log_b in _LOG_B])
    peak = int(on_grid.argmax())
    if on_grid[peak] <= max(on_grid[0], on_grid[-1]) + _LEAST_PEAK:
        return None
    if not np.isfinite(on_grid[peak - 1 : peak + 2]).all():
        return None
    refined = minimize_scalar(
        lambda log_b: -likelihood(log_b),
        bounds=(_LOG_B[peak - 1], _LOG_B[peak + 1]),
        method="bounded",
        options={"xatol": _LOG_B_TOLERANCE},
    )
    return float(refined.x)


def _final_rate(model: GrowthModel, failures: Failures, log_b: float) -> float:
    """The failure rate at the end of the log, with the best a for this b."""
    b = math.exp(log_b)
    return float(failures.total * b * np.exp(model.log_slope(b)) / model.shape(b) / failures.end)


def _rates_in_interval(model: GrowthModel, failures: Failures, likelihood: Likelihood, peak: float) -> Iterator[float]:
    """The final rates along the edge of the 90 % region of a and b, around the log b of `peak`."""
    highest = likelihood(peak)

    def room(log_b: float) -> float:
        """The log-likelihood that a change of a may still cost. It is negative outside the region."""
        return max(likelihood(log_b) - highest + _HALF_CHI_SQUARED, _FAR_OUTSIDE)

    def edge_towards(end: float) -> float:
        if room(end) > 0:
            return end
        return float(brentq(room, end, peak))

    below = np.linspace(edge_towards(_LOG_B[0]), peak, _POINTS_PER_SIDE)
    above = np.linspace(peak, edge_towards(_LOG_B[-1]), _POINTS_PER_SIDE)
    total = failures.total
    for log_b in (*below, *above):
        rate = _final_rate(model, failures, log_b)
        for factor in _scale_factors(room(log_b) / total):
            yield rate * factor


def _scale_factors(drop: float) -> list[float]:
    """The two factors u on a that cost `drop` log-likelihood per failure: u − 1 − ln u = drop."""
    if drop < _NO_DROP:
        return [1.0]
    argument = -math.exp(-1 - drop)
    return [float(-lambertw(argument, branch).real) for branch in (0, -1)]
