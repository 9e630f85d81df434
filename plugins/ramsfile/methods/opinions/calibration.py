"""How the model's estimates compare with those of experts, in powers of ten (2011 report, §5.3.6)."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ramsfile.base.resources import method_data

FEWEST_PAIRS = 3
"""Through two points there is always a straight line."""


class Pair(NamedTuple):
    """Two estimates of one Q, each as its base-10 logarithm."""

    expert: float
    model: float


@dataclass(frozen=True)
class Calibration:
    pairs: Sequence[Pair]

    @property
    def bias(self) -> float:
        """By how many powers of ten the model is more optimistic than the experts, on average."""
        return sum(pair.expert - pair.model for pair in self.pairs) / len(self.pairs)

    @property
    def correlation(self) -> float | None:
        """Pearson's r. None if the experts or the model give all the same Q."""
        from statistics import correlation

        experts = [pair.expert for pair in self.pairs]
        models = [pair.model for pair in self.pairs]
        if len(set(experts)) == 1 or len(set(models)) == 1:
            return None
        return correlation(experts, models)

    @property
    def within_one_order(self) -> int:
        """How many pairs differ by a factor of ten at most."""
        return sum(round(abs(pair.expert - pair.model), 9) <= 1 for pair in self.pairs)


def published_calibration() -> Calibration:
    """The cases on which the model was tuned."""
    rows = method_data("second-opinions.yaml")["calibration"]
    return Calibration([Pair(-int(expert), -int(model)) for expert, model in rows])
