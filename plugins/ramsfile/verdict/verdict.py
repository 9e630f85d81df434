"""What a verdict consists of."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from ramsfile.documents.document import Document
from ramsfile.reading.field_paths import FieldPath
from ramsfile.verdict.approvals import Standing

Outcome = Literal["met", "not-met", "not-shown"]


@dataclass(frozen=True)
class Requirement:
    """A TUB, a top event or an outcome against its requirement."""

    id: str
    figure: float | None
    """For a TUB, its Q together with the probability of unforeseen input."""
    requirement: float
    met: bool | None
    """None without a figure."""
    per_year: bool = False
    """True for an outcome. The others are per demand."""


@dataclass(frozen=True)
class Reservation:
    """A reason to doubt a figure that a requirement rests on. The message says what would lift it."""

    rule: str
    document: str | None
    message: str
    file: str
    line: int
    column: int
    is_finding: bool
    """Whether `check` also has it as an error or a warning."""
    can_be_accepted: bool
    accepted: str | None = None
    """The reason, if its document accepts it."""
    keys: FieldPath = field(default=(), compare=False, repr=False)
    """As a finding has them."""
    statement: str = field(default="", compare=False, repr=False)
    """The doubt itself, as the report words it."""


@dataclass(frozen=True)
class Verdict:
    requirements: Sequence[Requirement]
    """Those of the outcomes, then those of the top events, then those of the TUBs."""
    reservations: Sequence[Reservation]
    """The open ones."""
    accepted: Sequence[Reservation]
    standings: Mapping[Document, Standing]
    """The approvals of each document that can be approved."""
    unjudged: Sequence[str]
    """The outcomes, trees and TUBs that no requirement applies to."""
    mission_times: Mapping[str, float]
    """In hours, for each tree that has one."""
    other_methods: Sequence[str]
    """The TUBs whose Q does not come from TOPAAS."""
    house_events: Mapping[str, bool]
    """Those that a figure rests on, each with whether it is taken to have happened."""
    bought_or_old: Sequence[str]
    """The TUBs that are marked `cots` or `legacy`."""
    reserved: frozenset[str]
    """The outcomes, trees and TUBs on whose figure an open reservation bears."""
    met_by_staggering: Mapping[str, float]
    """For each figure that meets its requirement only because tests do not coincide: its average if they did."""

    @property
    def missed(self) -> list[Requirement]:
        return [each for each in self.requirements if each.met is False]

    @property
    def without_figure(self) -> list[Requirement]:
        return [each for each in self.requirements if each.met is None]

    @property
    def outcome(self) -> Outcome:
        if self.missed:
            return "not-met"
        if not self.requirements or self.without_figure or self.reservations:
            return "not-shown"
        return "met"

    @property
    def approvers(self) -> dict[str, int]:
        """For each person, of how many documents their approval counts."""
        counts: dict[str, int] = {}
        for standing in self.standings.values():
            for name in standing.approvers:
                counts[name] = counts.get(name, 0) + 1
        return counts

    @cached_property
    def by_document(self) -> Mapping[str | None, Sequence[Reservation]]:
        """The open and the accepted reservations, by the id that they name."""
        found: dict[str | None, list[Reservation]] = {}
        for each in (*self.reservations, *self.accepted):
            found.setdefault(each.document, []).append(each)
        return found
