"""What a count of demands and failures says: a statistical demonstration, and a Bayesian update."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from ramsfile.methods.opinions.residual import HOURS_PER_YEAR

CONFIDENCE = 0.95
DEFAULT_PRIOR_STRENGTH = 0.5


@dataclass(frozen=True)
class Demonstration:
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


@dataclass(frozen=True)
class Plan:
    target: float
    confidence: float
    failures: int
    demands_needed: int
    hours: float | None


def plan_demonstration(
    target: float, level: float, failures: int, seconds_per_demand: float | None, demands_per_year: float | None
) -> Plan:
    demands = demands_needed(target, level, failures)
    hours_each = (
        seconds_per_demand / 3600
        if seconds_per_demand
        else HOURS_PER_YEAR / demands_per_year
        if demands_per_year
        else None
    )
    return Plan(target, level, failures, demands, hours_each and demands * hours_each)


def demonstrate(demands: int, failures: int, q: float | None) -> Demonstration:
    """One-sided Clopper–Pearson bounds."""
    from scipy.special import betaincinv

    return Demonstration(
        demands=demands,
        failures=failures,
        upper_95=float(betaincinv(failures + 1, demands - failures, CONFIDENCE)) if failures < demands else 1.0,
        lower_95=float(betaincinv(failures, demands - failures + 1, 1 - CONFIDENCE)) if failures else 0.0,
        confidence=None if q is None else confidence(q, demands, failures),
        demands_needed=None if q is None else demands_needed(q, CONFIDENCE, failures),
    )


def confidence(q: float, demands: int, failures: int = 0) -> float:
    """1 − BinomCDF(failures; demands, q). Any software meets Q = 1."""
    from scipy.special import betainc

    if q >= 1:
        return 1.0
    return float(betainc(failures + 1, float(demands - failures), q)) if failures < demands else 0.0


def demands_needed(q: float, level: float, failures: int = 0) -> int:
    """The fewest demands, `failures` among them, that show `q` with confidence `level`."""

    def enough(demands: int) -> bool:
        return confidence(q, demands, failures) >= level or math.isclose(
            confidence(q, demands, failures), level, rel_tol=1e-14
        )

    too_few, plenty = failures, failures + 1
    while not enough(plenty):
        too_few, plenty = plenty, plenty * 2
    while plenty - too_few > 1:
        middle = (too_few + plenty) // 2
        too_few, plenty = (too_few, middle) if enough(middle) else (middle, plenty)
    return plenty


def update(priors: Mapping[float, float], demands: int, failures: int, strength: float) -> Posterior:
    """Update a mixture of Beta priors, given as weights by mean, exactly."""
    from scipy.optimize import brentq
    from scipy.special import betainc, betaln

    parts = []
    for mean, weight in priors.items():
        # No Beta distribution has mean 1, so Jeffreys' prior stands in.
        alpha, beta = (strength, strength * (1 - mean) / mean) if mean < 1 else (0.5, 0.5)
        after = alpha + failures, beta + demands - failures
        parts.append((math.log(weight) + float(betaln(*after) - betaln(alpha, beta)), *after))
    heaviest = max(log_weight for log_weight, _, _ in parts)
    scale = sum(math.exp(log_weight - heaviest) for log_weight, _, _ in parts)
    mixture = [(math.exp(log_weight - heaviest) / scale, alpha, beta) for log_weight, alpha, beta in parts]

    def quantile(level: float) -> float:
        def excess(log_q: float) -> float:
            return float(sum(weight * betainc(a, b, math.exp(log_q)) for weight, a, b in mixture)) - level

        return 0.0 if excess(-700) > 0 else math.exp(brentq(excess, -700, 0, xtol=1e-12))

    return Posterior(
        sum(weight * a / (a + b) for weight, a, b in mixture), quantile(1 - CONFIDENCE), quantile(CONFIDENCE)
    )
