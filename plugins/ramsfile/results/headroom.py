"""Each figure against its requirement, and what it would be if all software were ten times better or worse."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from ramsfile.checks.outcomes import meets
from ramsfile.results.analysis import Analysis
from ramsfile.results.sensitivity import STEP
from ramsfile.results.trees import Judged
from ramsfile.results.tubs import CheckedTub

Kind = Literal["outcome", "top-event", "tub"]


@dataclass(frozen=True)
class Headroom:
    kind: Kind
    result: "CheckedTub | Judged"
    figure: float
    """What the requirement is judged on."""
    requirement: float
    better: float
    worse: float

    @property
    def is_met(self) -> bool:
        return meets(self.figure, self.requirement)

    @property
    def is_met_if_worse(self) -> bool:
        return meets(self.worse, self.requirement)

    @property
    def is_on_the_edge(self) -> bool:
        return self.is_met and meets(self.requirement, self.figure)

    @property
    def use(self) -> float:
        """The figure as a multiple of its requirement."""
        return self.figure / self.requirement


def headrooms(analysis: Analysis) -> list[Headroom]:
    """Of all that has a figure and a requirement: the outcomes, the top events and then the TUBs."""
    found: list[Headroom] = []
    for outcome in analysis.outcomes:
        found += _of_judged("outcome", outcome)
    for tree in analysis.trees:
        found += _of_judged("top-event", tree)
    for tub in analysis.tubs:
        found += _of_tub(tub)
    return found


def _of_judged(kind: Kind, result: Judged) -> Iterator[Headroom]:
    if result.judged is None or not result.requirement:
        return
    better = result.software.judged_with_all_times(1 / STEP)
    worse = result.software.judged_with_all_times(STEP)
    yield Headroom(kind, result, result.judged, result.requirement, better, worse)


def _of_tub(tub: CheckedTub) -> Iterator[Headroom]:
    if tub.q is None or tub.figure is None or not tub.requirement:
        return
    yield Headroom("tub", tub, tub.figure, tub.requirement, _figure_at(tub, 1 / STEP), _figure_at(tub, STEP))


def _figure_at(tub: CheckedTub, factor: float) -> float:
    """Unforeseen input is no property of the software, and stays as it is."""
    q = min(1.0, (tub.q or 0) * factor)
    return q + (1 - q) * (tub.document.unforeseen_input or 0)
