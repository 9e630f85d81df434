"""Probabilities of basic events: from failure rates, and from common-cause models as Open-PSA defines them."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Literal

Model = Literal["beta", "mgl", "alpha", "phi"]
OPEN_PSA_MODELS: Mapping[str, Model] = {
    "beta-factor": "beta",
    "MGL": "mgl",
    "alpha-factor": "alpha",
    "phi-factor": "phi",
}


def failed_within(rate: float, hours: float) -> float:
    return -math.expm1(-rate * hours)


def unavailability(rate: float, test_interval: float | None, repair_time: float | None) -> float:
    """The mean share of time that a part is down, unnoticed between tests or under repair."""
    hidden = rate * (test_interval or 0)
    repair = rate * (repair_time or 0)
    # For a small λT the closed form cancels to noise; its series does not.
    between_tests = hidden / 2 - hidden**2 / 6 + hidden**3 / 24 if hidden < 1e-4 else 1 + math.expm1(-hidden) / hidden
    return min(1.0, between_tests + repair / (1 + repair))


@dataclass(frozen=True)
class Group:
    name: str
    model: Model
    members: tuple[str, ...]
    factors: tuple[float, ...]

    @property
    def factors_needed(self) -> int:
        return {"beta": 1, "mgl": len(self.members) - 1}.get(self.model, len(self.members))

    @property
    def first_level(self) -> int:
        """The number of failed members that the first factor is about."""
        return {"beta": len(self.members), "mgl": 2}.get(self.model, 1)

    def common_events(self) -> dict[str, tuple[str, ...]]:
        """Each event that fails several members at once, with those members."""
        size = len(self.members)
        return {
            f"{self.name}[{'all' if count == size else ' '.join(members)}]": members
            for count in range(size if self.model == "beta" else 2, size + 1)
            for members in combinations(self.members, count)
        }

    def split(self, totals: Mapping[str, float]) -> dict[str, float]:
        """The probability of each common event, and under each member's name that of its failing alone."""
        lowest = min(totals[member] for member in self.members)
        common = {name: lowest * self._share(len(members)) for name, members in self.common_events().items()}
        # Members differ only in a beta group of TUBs, where each keeps the rest of its own Q.
        return common | {member: totals[member] - lowest + lowest * self._share(1) for member in self.members}

    def _share(self, count: int) -> float:
        """The part of a member's probability that goes to one event which fails exactly `count` members."""
        factors: Sequence[float] = self.factors
        ways = math.comb(len(self.members) - 1, count - 1) if self.model != "beta" else 1
        if self.model == "beta":
            return 1 - factors[0] if count == 1 else factors[0]
        if self.model == "mgl":
            return math.prod(factors[: count - 1]) * (1 - [*factors, 0.0][count - 1]) / ways
        if self.model == "alpha":
            return count * factors[count - 1] / ways / sum(level * alpha for level, alpha in enumerate(factors, 1))
        return factors[count - 1]
