"""What a top event and an outcome have in common."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from ramsfile.base.problems import Problem
from ramsfile.checks.outcomes import meets
from ramsfile.model.trees.forest import Forest
from ramsfile.results.sensitivity import SoftwareEffect
from ramsfile.results.solving import Solution
from ramsfile.results.tubs import CheckedTub

if TYPE_CHECKING:
    from ramsfile.results.outcome_sums import OutcomeSum
    from ramsfile.results.uncertainty import Uncertainty


class JudgedFigure(ABC):
    """A figure that follows from events, held against its requirement."""

    solution: "Solution | OutcomeSum"
    tubs: Sequence[CheckedTub]
    rests_on_draft: bool

    @property
    @abstractmethod
    def requirement(self) -> float | None:
        """The highest figure that is allowed, if there is one."""

    @property
    def forest(self) -> Forest:
        return self.solution.forest

    @property
    def average(self) -> float | None:
        """Over time."""
        return self.solution.over_time.average

    @property
    def judged(self) -> float | None:
        """What its requirement is judged on: the worse of its figure and its average."""
        return self.solution.over_time.judged

    @cached_property
    def uncertainty(self) -> "Uncertainty | Problem | None":
        """From the usual number of trials."""
        from ramsfile.results.uncertainty import sample

        return sample(self.solution.over_time, self.requirement)

    @property
    def meets_requirement(self) -> bool | None:
        """None without a figure or a requirement."""
        if self.judged is None or self.requirement is None:
            return None
        return meets(self.judged, self.requirement)

    @property
    def provisional(self) -> bool:
        return any(tub.provisional for tub in self.tubs)

    @property
    def draft(self) -> bool:
        return self.rests_on_draft or any(tub.draft for tub in self.tubs)

    @cached_property
    def software(self) -> SoftwareEffect:
        missed = self.requirement if self.meets_requirement is False else None
        return SoftwareEffect(self.solution, self.tubs, missed)
