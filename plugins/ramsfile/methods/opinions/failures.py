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
        return len(self.times) if self.counts is None else sum(self.counts)
