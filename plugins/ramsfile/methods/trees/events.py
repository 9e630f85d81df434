"""Probabilities of basic events: from failure rates, and from common-cause models as Open-PSA defines them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import combinations
from typing import Literal

from ramsfile.methods.amounts import Amount, choose, expm1, greatest, least

Model = Literal["beta", "mgl", "alpha", "phi", "specification"]
OPEN_PSA_MODELS: Mapping[str, Model] = {
    "beta-factor": "beta",
    "MGL": "mgl",
    "alpha-factor": "alpha",
    "phi-factor": "phi",
}
# Below this λT the closed form of the mean unavailability cancels to noise; its series does not.
_SERIES_BELOW = 1e-4
# Keeps 0/0 out of a division, and changes no other result.
_TINY = 1e-300


def failed_within(rate: Amount, hours: Amount) -> Amount:
    """The probability that a part with a constant failure rate fails in this time."""
    return -expm1(-rate * hours)


def unavailability(rate: Amount, test_interval: float | None, repair_time: float | None) -> Amount:
    """The mean share of time that a part is down, unnoticed between tests or under repair."""
    between_tests = _down_between_tests(rate * (test_interval or 0))
    return least(between_tests + _under_repair(rate, repair_time or 0), 1.0)


def unavailability_at(rate: Amount, since_test: Amount, repair_time: float) -> Amount:
    """The same at one moment, so many hours after its last test."""
    return least(failed_within(rate, since_test) + _under_repair(rate, repair_time), 1.0)


def _under_repair(rate: Amount, repair_time: float) -> Amount:
    repair = rate * repair_time
    return repair / (1 + repair)


def _down_between_tests(expected_failures: Amount) -> Amount:
    few = least(expected_failures, _SERIES_BELOW)
    many = greatest(expected_failures, _SERIES_BELOW)
    return choose(expected_failures < _SERIES_BELOW, few / 2 - few**2 / 6 + few**3 / 24, 1 + expm1(-many) / many)


@dataclass(frozen=True)
class Group:
    """Events that can fail from a common cause."""

    name: str
    model: Model
    members: tuple[str, ...]
    factors: tuple[float, ...]

    @property
    def factors_needed(self) -> int:
        """One for each number of failed members, from the first level up."""
        return len(self.members) - self.first_level + 1

    @property
    def first_level(self) -> int:
        """The number of failed members that the first factor is about."""
        if self.model == "beta":
            return len(self.members)
        if self.model == "mgl":
            return 2
        return 1

    @property
    def common_share(self) -> float:
        """The part of a member's probability that it shares with others."""
        return round(1 - self._share(1), 12)

    def common_events(self) -> dict[str, tuple[str, ...]]:
        """Each event that fails several members at once, with those members."""
        size = len(self.members)
        fewest = size if self.model == "beta" else 2
        events = {}
        for count in range(fewest, size + 1):
            for members in combinations(self.members, count):
                events[self._event_name(members)] = members
        return events

    def _event_name(self, members: tuple[str, ...]) -> str:
        if len(members) == len(self.members):
            return f"{self.name}[all]"
        return f"{self.name}[{' '.join(members)}]"

    def split(self, totals: Mapping[str, Amount]) -> dict[str, Amount]:
        """The probability of each common event, and under each member's name that of its failing alone."""
        lowest = least(*[totals[member] for member in self.members])
        probabilities = {}
        for name, members in self.common_events().items():
            probabilities[name] = lowest * self._share(len(members))
        # Members differ only in a beta group of TUBs, where each keeps the rest of its own Q.
        for member in self.members:
            probabilities[member] = totals[member] - lowest + lowest * self._share(1)
        return probabilities

    def _share(self, count: int) -> float:
        """The part of a member's probability that goes to one event which fails exactly `count` members."""
        if self.model == "beta":
            return self._beta_share(count)
        if self.model == "mgl":
            return self._mgl_share(count)
        if self.model == "alpha":
            return self._alpha_share(count)
        return self.factors[count - 1]

    def _beta_share(self, count: int) -> float:
        beta = self.factors[0]
        if count == 1:
            return 1 - beta
        return beta

    def _mgl_share(self, count: int) -> float:
        # Each factor is the chance that a failure spreads to one more member. After the last, none is left.
        spreads = [*self.factors, 0.0]
        gets_this_far = math.prod(spreads[: count - 1])
        stops_here = 1 - spreads[count - 1]
        return gets_this_far * stops_here / self._events_per_member(count)

    def _alpha_share(self, count: int) -> float:
        mean_count = sum(level * alpha for level, alpha in enumerate(self.factors, start=1))
        return count * self.factors[count - 1] / self._events_per_member(count) / mean_count

    def _events_per_member(self, count: int) -> int:
        """How many of the events that fail `count` members include a given one."""
        return math.comb(len(self.members) - 1, count - 1)


@dataclass(frozen=True)
class Specification(Group):
    """TUBs that were built from one specification. They are independent once it is known whether that is faulty.

    The one factor is P(A|S), that a member fails if it is. P(S) is the figure of the event `faulty`.
    In independent events, a member fails by itself with P(A|¬S), or through `faulty` and its own `if_faulty`, which
    makes up the rest of P(A|S).
    """

    shares: Mapping[str, float]
    """Each member and each of its failure modes, with its share of that member's Q."""
    spared: frozenset[str]
    """Those whose P(A|S) is the lower of the two. They fail by themselves with that, and `if_sound` has the rest."""

    @property
    def factors_needed(self) -> int:
        return 1

    @property
    def faulty(self) -> str:
        return f"{self.name}[faulty specification]"

    def if_faulty(self, name: str) -> str:
        return f"{self.name}[{name}]"

    def if_sound(self, name: str) -> str:
        return f"{self.name}[{name} otherwise]"

    def split(self, totals: Mapping[str, Amount]) -> dict[str, Amount]:
        """Each member keeps its Q in total. One that is tried below P(S)·P(A|S) stays at that, its floor."""
        faulty = totals[self.faulty]
        probabilities = {}
        for name, share in self.shares.items():
            given_faulty = share * self.factors[0]
            given_sound = greatest(totals[name] - faulty * given_faulty, 0.0) / greatest(1 - faulty, _TINY)
            given_sound = least(given_sound, 1.0)
            alone = least(given_sound, given_faulty)
            if name in self.spared:
                probabilities[self.if_sound(name)] = _rest(given_sound, alone)
            else:
                # Tried above P(A|S), it fails with its whole Q whatever the specification is.
                alone = alone + greatest(totals[name] - given_faulty, 0.0)
            probabilities[name] = alone
            probabilities[self.if_faulty(name)] = _rest(given_faulty, alone)
        return probabilities

    def shared_by(self, first: str, second: str, totals: Mapping[str, float]) -> float:
        """How much likelier two members fail together than independent ones, as a share of the lower Q: their β."""
        faulty = totals[self.faulty]
        (given_faulty,) = self.factors
        excess = faulty / (1 - faulty) * (given_faulty - totals[first]) * (given_faulty - totals[second])
        return excess / (min(totals[first], totals[second]) + _TINY)


def _rest(whole: Amount, part: Amount) -> Amount:
    """The probability of the event that, in an or-gate with an independent `part`, gives `whole`."""
    return greatest(whole - part, 0.0) / greatest(1 - part, _TINY)
