"""Where the parts of each event tree stand in the forest."""

from collections.abc import Mapping
from dataclasses import dataclass

from ramsfile.documents.event_tree import EventTree
from ramsfile.methods.expressions import Term
from ramsfile.methods.variation import laws


@dataclass(frozen=True)
class SequenceGate:
    id: str
    title: str
    gate: str
    """The forest's name for the sequence, given the initiator."""
    outcome: str | None = None
    """None in an Open-PSA model."""


@dataclass(frozen=True, eq=False)
class EventTreeGates:
    """For an Open-PSA model, one initiating event. That has only sequences."""

    id: str
    title: str
    frequency: float | None
    """Of the initiator, per year."""
    sequences: tuple[SequenceGate, ...]
    steps: Mapping[str, str]
    """By step, the gate for its failure."""
    outcomes: Mapping[str, str]
    """By outcome, the gate for all of this tree's sequences that end in it."""
    document: EventTree | None = None

    @property
    def frequency_law(self) -> Term:
        """How the initiator's frequency varies from trial to trial."""
        error_factor = self.document.initiator.error_factor if self.document else None
        return laws.around_mean(self.frequency or 0.0, error_factor, f"initiator {self.id}")

    def has_part_in(self, outcome: str) -> bool:
        """Whether it lists the outcome, or has a sequence that ends in it."""
        return outcome in self.outcomes or (self.document is not None and outcome in self.document.outcomes)


@dataclass(frozen=True)
class Outcome:
    id: str
    title: str
    requirement: float | None
    """Per year, for the sum over all event trees."""
    document: EventTree
    """The one that states its requirement, or else the first that lists it."""
    in_doubt: bool
    """Whether a part of its sum may be missing."""
