"""Reliability growth: a trend test, then three Poisson-process models fitted by maximum likelihood.

Each model expects a·F(b·t) failures by time t. For a given b the best a is known, so a fit is a search over b alone.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from scipy.optimize import brentq, minimize_scalar
from scipy.special import gammainc, gammaincc, lambertw

from ramsfile.methods.opinions.failures import Failures

MINIMUM_FAILURES = 10
SIGNIFICANT = -1.645
"""A Laplace factor below this shows growth, one-sided at 5 %."""
_HALF_CHI_SQUARED = 2.705543454 / 2
"""The drop in log-likelihood at the ends of a 90 % interval."""
_LOG_B = np.linspace(math.log(1e-4), math.log(1e8), 57)
"""Where b is sought, with the whole period as the unit of time."""

Curve = Callable[[Any], Any]


@dataclass(frozen=True)
class _Model:
    shape: Curve
    log_slope: Curve
    between: Callable[[Any, Any], Any]
    """F(y) − F(x), in a form that keeps its digits far out in the tail."""


def _s_shaped_between(x: Any, y: Any) -> Any:
    return np.where(x < 1, gammainc(2, y) - gammainc(2, x), gammaincc(2, x) - gammaincc(2, y))


_MODELS = {
    "goel-okumoto": _Model(lambda x: -np.expm1(-x), lambda x: -x, lambda x, y: -np.exp(-x) * np.expm1(x - y)),
    "delayed-s-shaped": _Model(lambda x: gammainc(2, x), lambda x: np.log(x) - x, _s_shaped_between),
    "musa-okumoto": _Model(np.log1p, lambda x: -np.log1p(x), lambda x, y: np.log1p((y - x) / (1 + x))),
}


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
        return float(self.a * _MODELS[self.model].shape(self.b * time))


@dataclass(frozen=True)
class Growth:
    failures: Failures
    laplace: float | None
    fits: tuple[Fit, ...] = ()
    """The models that converged, the best by AIC first."""
    not_converged: tuple[str, ...] = ()
    no_figure: Literal["too-few", "no-growth", "no-fit"] | None = None


def analyse(failures: Failures) -> Growth:
    trend = laplace(failures)
    if trend is None or failures.total < MINIMUM_FAILURES:
        return Growth(failures, trend, no_figure="too-few")
    if trend > SIGNIFICANT:
        return Growth(failures, trend, no_figure="no-growth")
    results = {name: fit(name, failures) for name in _MODELS}
    fits = sorted((result for result in results.values() if result), key=lambda result: result.aic)
    failed = tuple(name for name, result in results.items() if not result)
    return Growth(failures, trend, tuple(fits), failed, None if fits else "no-fit")


def laplace(failures: Failures) -> float | None:
    """How many standard deviations the mean failure time lies after the middle of the period."""
    if not failures.total or failures.end <= 0:
        return None
    times = np.asarray(failures.times, dtype=float) / failures.end
    if failures.counts is None:
        # A log that stops at a failure says nothing by that last one.
        times = times[:-1] if times[-1] == 1 else times
        return float((times.mean() - 0.5) * math.sqrt(12 * len(times))) if len(times) else None
    if len(times) < 3:
        return None
    widths = np.diff(times, prepend=0)
    middles = times - widths / 2
    variance = widths @ (middles - 0.5) ** 2
    return float((np.asarray(failures.counts) @ (middles - 0.5)) / math.sqrt(failures.total * variance))


def fit(name: str, failures: Failures) -> Fit | None:
    """None if the likelihood has no maximum inside the range of b."""
    model, total = _MODELS[name], failures.total
    likelihood = _profile_likelihood(model, failures)
    on_grid = np.array([likelihood(log_b) for log_b in _LOG_B])
    peak = int(on_grid.argmax())
    # A likelihood that only levels off has its "peak" wherever rounding puts it.
    if not on_grid[peak] > max(on_grid[0], on_grid[-1]) + 1e-6 or not np.isfinite(on_grid[peak - 1 : peak + 2]).all():
        return None
    bounds = _LOG_B[peak - 1], _LOG_B[peak + 1]
    log_b = float(minimize_scalar(lambda x: -likelihood(x), bounds=bounds, method="bounded", options={"xatol": 1e-9}).x)
    highest, b = likelihood(log_b), math.exp(log_b)

    def rate_at(log_b: float) -> float:
        b = math.exp(log_b)
        return float(total * b * np.exp(model.log_slope(b)) / model.shape(b) / failures.end)

    def room(log_b: float) -> float:
        return max(likelihood(log_b) - highest + _HALF_CHI_SQUARED, -1e6)

    ends = [end if room(end) > 0 else brentq(room, end, log_b) for end in (_LOG_B[0], _LOG_B[-1])]
    rates = [
        rate_at(x) * factor
        for x in (*np.linspace(ends[0], log_b, 25), *np.linspace(log_b, ends[1], 25))
        for factor in _scale_factors(room(x) / total)
    ]
    if not rate_at(log_b) > 0:
        return None
    return Fit(
        name, total / float(model.shape(b)), b / failures.end, 4 - 2 * highest, rate_at(log_b), min(rates), max(rates)
    )


def _scale_factors(drop: float) -> list[float]:
    """The two factors u on a that cost `drop` log-likelihood per failure: u − 1 − ln u = drop."""
    if drop < 1e-12:
        return [1.0]
    return [float(-lambertw(-math.exp(-1 - drop), branch).real) for branch in (0, -1)]


def _profile_likelihood(model: _Model, failures: Failures) -> Callable[[float], float]:
    times = np.asarray(failures.times, dtype=float) / failures.end
    total = failures.total
    constant = total * math.log(total) - total
    if failures.counts is None:
        constant -= total * math.log(failures.end)

        def of_data(b: float) -> Any:
            return total * math.log(b) + model.log_slope(b * times).sum()
    else:
        counts = np.asarray(failures.counts)
        seen = counts > 0
        starts, ends, weights = np.concatenate(([0.0], times[:-1]))[seen], times[seen], counts[seen]
        constant -= sum(math.lgamma(count + 1) for count in failures.counts)

        def of_data(b: float) -> Any:
            return (weights * np.log(model.between(b * starts, b * ends))).sum()

    def likelihood(log_b: float) -> float:
        b = math.exp(log_b)
        with np.errstate(all="ignore"):
            value = float(constant + of_data(b) - total * np.log(model.shape(b)))
        return value if math.isfinite(value) else -math.inf

    return likelihood
