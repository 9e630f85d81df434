"""How a TUB is used: how often it runs, and whether its failure could go unnoticed."""

from dataclasses import dataclass

from ramsfile.methods.questionnaire import UNKNOWN
from ramsfile.model.resolved import ResolvedTub

FREQUENT_PER_YEAR = 365
"""The guide gives no figure for frequent use. Ours is daily."""
_MONTHS = 12


@dataclass(frozen=True)
class Use:
    per_year: float | None
    """None if the TUB has no figure for it."""
    is_continuous: bool
    """Whether any of its code runs all the time."""

    @property
    def is_frequent(self) -> bool | None:
        if self.is_continuous:
            return True
        if self.per_year is None:
            return None
        return self.per_year >= FREQUENT_PER_YEAR


def use_of(tub: ResolvedTub) -> Use:
    return Use(_runs_per_year(tub), any(entry.mode == "continuous" for entry in tub.code))


def _runs_per_year(tub: ResolvedTub) -> float | None:
    """The highest of its own figures. Field data are worldwide, so they tell only of software that is not bought in."""
    monitoring = tub.given("monitoring")
    checks = tub.document.cross_checks
    figures = [monitoring.runs_per_year, monitoring.demands_per_year]
    for check in (checks.growth, checks.residual_defects):
        if check:
            figures.append(check.demands_per_year)
    known = [figure for figure in figures if figure is not None]
    per_month = tub.given("field_data").demands_per_month
    if not known and per_month is not None and not tub.document.cots:
        return per_month * _MONTHS
    return max(known, default=None)


def may_fail_unnoticed(tub: ResolvedTub) -> bool:
    """Whether it waits for a demand, with nothing to show that it is still alive (2011 report, §4.3.3)."""
    modes = {entry.mode for entry in tub.code}
    is_on_demand = "on-demand" in modes or "continuous" not in modes
    return is_on_demand and tub.answers.get("monitoring", UNKNOWN) in ("none", UNKNOWN)
