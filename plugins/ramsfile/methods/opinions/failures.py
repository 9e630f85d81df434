"""A log of failures, as the growth models take it."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Failures:
    times: Sequence[float]
    """When each failure happened, or with `counts` when each period ended."""
    end: float
    counts: Sequence[int] | None = None

    @property
    def total(self) -> int:
        """The number of failures."""
        if self.counts is None:
            return len(self.times)
        return sum(self.counts)
