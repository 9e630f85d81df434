"""What a TUB's second opinions say."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from ramsfile.base.problems import Problem
from ramsfile.documents.cross_checks import CrossChecks
from ramsfile.methods.opinions import operation, plausibility, residual
from ramsfile.methods.opinions.dependencies import Rescored

if TYPE_CHECKING:
    from ramsfile.methods.opinions.growth import Growth

Estimator = Literal[
    "topaas", "demonstration", "update", "digrel", "growth", "residual_defects", "expert", "dependencies"
]
"""A method that gives a probability per demand."""


@dataclass(frozen=True)
class Estimate:
    """A probability per demand by one method, with the interval that the method gives."""

    method: Estimator
    value: float
    low: float | None = None
    high: float | None = None

    @property
    def at_least(self) -> float:
        """What the method shows the probability to be at least. An upper bound alone is no bad news."""
        if self.method in ("demonstration", "residual_defects"):
            return self.low or 0.0
        return self.value


@dataclass(frozen=True)
class Digrel:
    baseline: float
    posterior: operation.Posterior
    classes: Mapping[str, str]
    modes: Mapping[str, float] = field(default_factory=dict)
    """The Q in use, divided over the failure modes."""


@dataclass(frozen=True)
class Opinions:
    """An opinion is None if it was not asked for, or could not be worked out."""

    given: CrossChecks = field(default_factory=CrossChecks)
    demonstration: operation.Demonstration | None = None
    update: operation.Posterior | None = None
    prior_refuted: bool = False
    """Whether the counted demands refute the TOPAAS estimate."""
    growth: "Growth | None" = None
    growth_unit: str = ""
    growth_may_be_totals: bool = False
    growth_file: str | None = None
    residual_defects: residual.Bound | None = None
    digrel: Digrel | None = None
    project: plausibility.Plausibility | None = None
    tdt: int | None = None
    expert: float | None = None
    dependencies: Rescored | None = None
    problems: tuple[Problem, ...] = ()

    def figure(self, method: str) -> float | None:
        """The probability per demand by one method."""
        for estimate in self.estimates():
            if estimate.method == method:
                return estimate.value
        return None

    def estimates(self) -> Iterator[Estimate]:
        if shown := self.demonstration:
            yield Estimate("demonstration", shown.upper_95, shown.lower_95, shown.upper_95)
        if self.update:
            yield _from_posterior("update", self.update)
        if self.digrel:
            yield _from_posterior("digrel", self.digrel.posterior)
        if self.growth and self.growth.fits:
            fit = self.growth.fits[0]
            yield from self._per_demand(Estimate("growth", fit.rate, fit.lower_95, fit.upper_95), self.growth_unit)
        if bound := self.residual_defects:
            yield from self._per_demand(Estimate("residual_defects", bound.worst, bound.best, bound.worst), bound.unit)
        if self.expert:
            yield Estimate("expert", self.expert)
        if self.dependencies:
            yield Estimate("dependencies", self.dependencies.q)

    def demands_per_year(self, method: str) -> float | None:
        """The demand rate that turns this method's failure rate into a probability per demand."""
        check = self.given.growth if method == "growth" else self.given.residual_defects
        if check is None:
            return None
        return check.demands_per_year

    def _per_demand(self, rate: Estimate, unit: str) -> Iterator[Estimate]:
        """Nothing, for a rate over time with no demand rate to go by."""
        demands_per_year = self.demands_per_year(rate.method)
        value = residual.per_demand(rate.value, unit, demands_per_year)
        if value is not None:
            low = residual.per_demand(rate.low or 0.0, unit, demands_per_year)
            high = residual.per_demand(rate.high or 0.0, unit, demands_per_year)
            yield Estimate(rate.method, value, low, high)


def _from_posterior(method: Estimator, posterior: operation.Posterior) -> Estimate:
    return Estimate(method, posterior.mean, posterior.lower_95, posterior.upper_95)


def check_behind(method: str) -> str:
    """The key in `cross_checks` that holds a method's input."""
    if method in ("demonstration", "update"):
        return "operation"
    return method
