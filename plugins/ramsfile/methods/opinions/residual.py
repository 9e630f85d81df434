"""The Bishop–Bloomfield bound on the failure rate after a period of use, forwards and in reverse."""

import math
from dataclasses import dataclass

HOURS_PER_YEAR = 8766
_PER_YEAR = {"hours": HOURS_PER_YEAR, "days": 365.25, "weeks": 365.25 / 7, "months": 12, "years": 1}
_WORST_OVER_BEST = 10
# A SIL's band per hour lies this many powers of ten below its band per demand.
_HOURLY_SHIFT = 4


@dataclass(frozen=True)
class Bound:
    """Rates and the target are per `unit`."""

    defects: float
    period: float
    unit: str
    failures_per_fix: float = 1
    target: float | None = None
    defects_per_line: float | None = None

    @property
    def worst(self) -> float:
        """The highest rate that the defects can give after the period, whatever their sizes."""
        return self.defects * self.failures_per_fix / (math.e * self.period)

    @property
    def best(self) -> float:
        """The rate in the best case, a tenth of the worst."""
        return self.worst / _WORST_OVER_BEST

    @property
    def defects_allowed(self) -> tuple[float, float] | None:
        """The defects that the target allows in the worst case and in the best."""
        if self.target is None:
            return None
        fewest = self.target * math.e * self.period / self.failures_per_fix
        return fewest, fewest * _WORST_OVER_BEST

    @property
    def lines_allowed(self) -> tuple[int, int] | None:
        """The largest program that the target allows at this density of defects, in the worst case and in the best."""
        if self.defects_allowed is None or not self.defects_per_line:
            return None
        fewest, most = self.defects_allowed
        return math.floor(fewest / self.defects_per_line), math.floor(most / self.defects_per_line)

    @property
    def period_needed(self) -> int | None:
        """The use or testing after which the worst case meets the target."""
        if self.target is None:
            return None
        return math.ceil(self.defects * self.failures_per_fix / (math.e * self.target))


def sil_target(sil: int, unit: str) -> float:
    """The top of a SIL's band, per demand, per hour or per year."""
    if unit == "demands":
        return float(f"1e-{sil}")
    per_hour = float(f"1e-{sil + _HOURLY_SHIFT}")
    return per_hour * HOURS_PER_YEAR / _PER_YEAR[unit]


def per_demand(rate: float, unit: str, demands_per_year: float | None) -> float | None:
    """A rate as a probability per demand. None for a rate in time, unless the user gave a demand rate."""
    if unit == "demands":
        return min(1.0, rate)
    if demands_per_year is None:
        return None
    return min(1.0, rate * _PER_YEAR[unit] / demands_per_year)


def days_in(unit: str) -> float:
    """The length of a unit of time, in days."""
    return _PER_YEAR["days"] / _PER_YEAR[unit]
