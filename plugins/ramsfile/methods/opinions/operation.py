"""What a count of demands and failures says: a statistical demonstration, and a Bayesian update."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ramsfile.methods.opinions.residual import HOURS_PER_YEAR

CONFIDENCE = 0.95
DEFAULT_PRIOR_STRENGTH = 0.5
_SECONDS_PER_HOUR = 3600
# A confidence that misses its level by this little has only been rounded.
_ROUNDING = 1e-14
# Quantiles are sought by their logarithm, from about the smallest that a float can hold.
_LOWEST_LOG = -700
_LOG_TOLERANCE = 1e-12

Betas = tuple[tuple[float, float, float], ...]
"""A mixture of Beta distributions: the weight, α and β of each."""


@dataclass(frozen=True)
class Demonstration:
    """What demands and failures show about the probability of failure on demand."""

    demands: int
    failures: int
    upper_95: float
    lower_95: float
    confidence: float | None
    """That the TOPAAS Q holds."""
    demands_needed: int | None


@dataclass(frozen=True)
class Posterior:
    mean: float
    lower_95: float
    upper_95: float
    betas: Betas = ()


@dataclass(frozen=True)
class Plan:
    """What it takes to demonstrate a target."""

    target: float
    confidence: float
    failures: int
    demands_needed: int
    hours: float | None


def plan_demonstration(
    target: float, level: float, failures: int, seconds_per_demand: float | None, demands_per_year: float | None
) -> Plan:
    """The demands that show `target` with confidence `level`, and their duration if a pace is given."""
    demands = demands_needed(target, level, failures)
    hours = None
    if seconds_per_demand:
        hours = demands * (seconds_per_demand / _SECONDS_PER_HOUR)
    elif demands_per_year:
        hours = demands * (HOURS_PER_YEAR / demands_per_year)
    return Plan(target, level, failures, demands, hours)


def demonstrate(demands: int, failures: int, q: float | None) -> Demonstration:
    """One-sided Clopper–Pearson bounds, and how far they bear out `q`."""
    upper = _upper_bound(demands, failures)
    lower = _lower_bound(demands, failures)
    if q is None:
        return Demonstration(demands, failures, upper, lower, confidence=None, demands_needed=None)
    reached = confidence(q, demands, failures)
    needed = demands_needed(q, CONFIDENCE, failures)
    return Demonstration(demands, failures, upper, lower, reached, needed)


def confidence_distribution(demands: int, failures: int) -> Betas:
    """The distribution whose 95% point is the upper bound. There is none if each demand failed."""
    if failures >= demands:
        return ()
    return ((1.0, failures + 1.0, float(demands - failures)),)


def _upper_bound(demands: int, failures: int) -> float:
    from scipy.special import betaincinv

    if failures >= demands:
        return 1.0
    return float(betaincinv(failures + 1, demands - failures, CONFIDENCE))


def _lower_bound(demands: int, failures: int) -> float:
    from scipy.special import betaincinv

    if not failures:
        return 0.0
    return float(betaincinv(failures, demands - failures + 1, 1 - CONFIDENCE))


def confidence(q: float, demands: int, failures: int = 0) -> float:
    """1 − BinomCDF(failures; demands, q). Any software meets Q = 1."""
    from scipy.special import betainc

    if q >= 1:
        return 1.0
    if failures >= demands:
        return 0.0
    return float(betainc(failures + 1, float(demands - failures), q))


def demands_needed(q: float, level: float, failures: int = 0) -> int:
    """The fewest demands, `failures` among them, that show `q` with confidence `level`."""

    def is_enough(demands: int) -> bool:
        reached = confidence(q, demands, failures)
        return reached >= level or math.isclose(reached, level, rel_tol=_ROUNDING)

    too_few = failures
    plenty = failures + 1
    while not is_enough(plenty):
        too_few = plenty
        plenty *= 2
    while plenty - too_few > 1:
        middle = (too_few + plenty) // 2
        if is_enough(middle):
            plenty = middle
        else:
            too_few = middle
    return plenty


class _Beta(NamedTuple):
    alpha: float
    beta: float

    def after(self, demands: int, failures: int) -> "_Beta":
        """The posterior, with this distribution as the prior."""
        return _Beta(self.alpha + failures, self.beta + demands - failures)


_JEFFREYS_PRIOR = _Beta(0.5, 0.5)
_Mixture = Sequence[tuple[float, _Beta]]
"""Distributions, each after its weight."""


def update(priors: Mapping[float, float], demands: int, failures: int, strength: float) -> Posterior:
    """Update a mixture of Beta priors, given as weights by mean, exactly."""
    from scipy.special import betaln

    posteriors = []
    log_weights = []
    for mean, weight in priors.items():
        prior = _prior(mean, strength)
        posterior = prior.after(demands, failures)
        log_likelihood = float(betaln(posterior.alpha, posterior.beta) - betaln(prior.alpha, prior.beta))
        posteriors.append(posterior)
        log_weights.append(math.log(weight) + log_likelihood)
    mixture = list(zip(_shares(log_weights), posteriors, strict=True))
    betas = tuple((weight, part.alpha, part.beta) for weight, part in mixture)
    return Posterior(_mean(mixture), _quantile(mixture, 1 - CONFIDENCE), _quantile(mixture, CONFIDENCE), betas)


def _prior(mean: float, strength: float) -> _Beta:
    # No Beta distribution has mean 1.
    if mean >= 1:
        return _JEFFREYS_PRIOR
    return _Beta(strength, strength * (1 - mean) / mean)


def _shares(log_weights: Sequence[float]) -> list[float]:
    """Weights that add up to 1. They are taken relative to the heaviest, so that they do not all underflow."""
    heaviest = max(log_weights)
    weights = [math.exp(log_weight - heaviest) for log_weight in log_weights]
    scale = sum(weights)
    return [weight / scale for weight in weights]


def _mean(mixture: _Mixture) -> float:
    return sum(weight * part.alpha / (part.alpha + part.beta) for weight, part in mixture)


def _quantile(mixture: _Mixture, level: float) -> float:
    from scipy.optimize import brentq
    from scipy.special import betainc

    def excess(log_q: float) -> float:
        q = math.exp(log_q)
        below_q = sum(weight * betainc(part.alpha, part.beta, q) for weight, part in mixture)
        return float(below_q) - level

    if excess(_LOWEST_LOG) > 0:
        return 0.0
    return math.exp(brentq(excess, _LOWEST_LOG, 0, xtol=_LOG_TOLERANCE))
