"""Three Poisson-process models of reliability growth, and their likelihood.

Each model expects a·F(b·t) failures by time t. For a given b the best a is known, so the likelihood depends on b alone.
The whole period of the log is the unit of time.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from scipy.special import gammainc, gammaincc

from ramsfile.methods.opinions.failures import Failures

Likelihood = Callable[[float], float]
"""The log-likelihood of a log of failures, as a function of log b."""


class GrowthModel(ABC):
    """Its functions take numbers or arrays."""

    @abstractmethod
    def shape(self, x: Any) -> Any:
        """F(x)."""

    @abstractmethod
    def log_slope(self, x: Any) -> Any:
        """The logarithm of F′(x)."""

    @abstractmethod
    def between(self, x: Any, y: Any) -> Any:
        """F(y) − F(x), in a form that keeps its digits far out in the tail."""


class _GoelOkumoto(GrowthModel):
    def shape(self, x: Any) -> Any:
        return -np.expm1(-x)

    def log_slope(self, x: Any) -> Any:
        return -x

    def between(self, x: Any, y: Any) -> Any:
        return -np.exp(-x) * np.expm1(x - y)


class _DelayedSShaped(GrowthModel):
    def shape(self, x: Any) -> Any:
        return gammainc(2, x)

    def log_slope(self, x: Any) -> Any:
        return np.log(x) - x

    def between(self, x: Any, y: Any) -> Any:
        near_the_start = gammainc(2, y) - gammainc(2, x)
        in_the_tail = gammaincc(2, x) - gammaincc(2, y)
        return np.where(x < 1, near_the_start, in_the_tail)


class _MusaOkumoto(GrowthModel):
    def shape(self, x: Any) -> Any:
        return np.log1p(x)

    def log_slope(self, x: Any) -> Any:
        return -np.log1p(x)

    def between(self, x: Any, y: Any) -> Any:
        return np.log1p((y - x) / (1 + x))


MODELS: Mapping[str, GrowthModel] = {
    "goel-okumoto": _GoelOkumoto(),
    "delayed-s-shaped": _DelayedSShaped(),
    "musa-okumoto": _MusaOkumoto(),
}


def relative_times(failures: Failures) -> Any:
    """The times of the log as an array, with its end at 1."""
    return np.asarray(failures.times, dtype=float) / failures.end


def profile_likelihood(model: GrowthModel, failures: Failures) -> Likelihood:
    """The likelihood with the best a for each b. It is −∞ where it cannot be worked out."""
    total = failures.total
    constant = total * math.log(total) - total
    if failures.counts is None:
        constant -= total * math.log(failures.end)
        data_term = _term_for_times(model, relative_times(failures))
    else:
        constant -= sum(math.lgamma(count + 1) for count in failures.counts)
        data_term = _term_for_counts(model, relative_times(failures), failures.counts)

    def likelihood(log_b: float) -> float:
        b = math.exp(log_b)
        with np.errstate(all="ignore"):
            value = float(constant + data_term(b) - total * np.log(model.shape(b)))
        if not math.isfinite(value):
            return -math.inf
        return value

    return likelihood


def _term_for_times(model: GrowthModel, times: Any) -> Callable[[float], Any]:
    def term(b: float) -> Any:
        return len(times) * math.log(b) + model.log_slope(b * times).sum()

    return term


def _term_for_counts(model: GrowthModel, period_ends: Any, counts: Sequence[int]) -> Callable[[float], Any]:
    period_starts = np.concatenate(([0.0], period_ends[:-1]))
    all_counts = np.asarray(counts)
    has_failures = all_counts > 0
    starts = period_starts[has_failures]
    ends = period_ends[has_failures]
    weights = all_counts[has_failures]

    def term(b: float) -> Any:
        return (weights * np.log(model.between(b * starts, b * ends))).sum()

    return term
