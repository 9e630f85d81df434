"""All that is known of one fault tree."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, TypeAlias

from ramsfile.base.problems import Problem
from ramsfile.base.texts import Probability
from ramsfile.checks.outcomes import meets
from ramsfile.documents.fault_tree import FaultTree
from ramsfile.results.averaging import OverTime
from ramsfile.results.defaults import DefaultEffect, default_effects
from ramsfile.results.findings import Finding
from ramsfile.results.judged import JudgedFigure
from ramsfile.results.solving import Solution
from ramsfile.results.tubs import CheckedTub

if TYPE_CHECKING:
    from ramsfile.results.event_trees import CheckedOutcome

Judged: TypeAlias = "CheckedTree | CheckedOutcome"
"""What has a figure that follows from events, and may have a requirement."""


@dataclass(frozen=True, eq=False)
class CheckedTree(JudgedFigure):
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
    def probability(self) -> float | None:
        return self.solution.probability

    @property
    def requirement(self) -> float | None:
        if self.document is None:
            return None
        return self.document.requirement

    @cached_property
    def defaults(self) -> list[DefaultEffect]:
        """What the default of each of its signals does."""
        return list(default_effects(self.solution))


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
