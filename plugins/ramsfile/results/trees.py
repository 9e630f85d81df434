"""All that is known of one fault tree."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, TypeAlias

from ramsfile.base.problems import Problem
from ramsfile.base.texts import Probability
from ramsfile.checks.outcomes import meets
from ramsfile.documents.fault_tree import FaultTree
from ramsfile.model.trees.forest import Forest
from ramsfile.results.averaging import OverTime
from ramsfile.results.defaults import DefaultEffect, default_effects
from ramsfile.results.findings import Finding
from ramsfile.results.sensitivity import SoftwareEffect
from ramsfile.results.solving import Solution
from ramsfile.results.tubs import CheckedTub

if TYPE_CHECKING:
    from ramsfile.results.uncertainty import Uncertainty

if TYPE_CHECKING:
    from ramsfile.results.event_trees import CheckedOutcome

Judged: TypeAlias = "CheckedTree | CheckedOutcome"
"""What has a figure that follows from events, and may have a requirement."""


@dataclass(frozen=True, eq=False)
class CheckedTree:
    """A tree of an Open-PSA model that stands by itself has only a solution."""

    solution: Solution
    document: FaultTree | None = None
    tubs: Sequence[CheckedTub] = ()
    findings: Sequence[Finding] = ()
    rests_on_draft: bool = False
    """Whether the dossier is a draft, or a document that defines one of its nodes."""

    @property
    def id(self) -> str:
        return self.solution.top

    @property
    def title(self) -> str:
        if self.document:
            return self.document.title
        return self.forest.nodes[self.id].title or self.id

    @property
    def forest(self) -> Forest:
        return self.solution.forest

    @property
    def probability(self) -> float | None:
        return self.solution.probability

    @property
    def average(self) -> float | None:
        """Over time."""
        return self.solution.over_time.average

    @property
    def judged(self) -> float | None:
        """What its requirement is judged on: the worse of its probability and its average."""
        return self.solution.over_time.judged

    @cached_property
    def uncertainty(self) -> "Uncertainty | Problem | None":
        """From the usual number of trials."""
        from ramsfile.results.uncertainty import sample

        return sample(self.solution.over_time, self.requirement)

    @property
    def requirement(self) -> float | None:
        if self.document is None:
            return None
        return self.document.requirement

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
    def defaults(self) -> list[DefaultEffect]:
        """What the default of each of its signals does."""
        return list(default_effects(self.solution))

    @cached_property
    def software(self) -> SoftwareEffect:
        missed = self.requirement if self.meets_requirement is False else None
        return SoftwareEffect(self.solution, self.tubs, missed)


def missed_if_tested_together(result: Judged) -> float | None:
    """For one that meets its requirement only because tests do not coincide: its average if they did."""
    if result.requirement is None or not result.meets_requirement:
        return None
    together = result.solution.over_time.if_tested_together
    if together is None or meets(together, result.requirement):
        return None
    return together


def check_requirement(tree: FaultTree, over_time: OverTime) -> Iterator[Problem]:
    if tree.requirement is None or over_time.judged is None or meets(over_time.judged, tree.requirement):
        return
    yield tree.problem(
        "requirement-not-met.average" if over_time.average_is_worse else "requirement-not-met.tree",
        ("requirement",),
        name=tree.id,
        q=Probability(over_time.judged),
        requirement=Probability(tree.requirement),
    )
