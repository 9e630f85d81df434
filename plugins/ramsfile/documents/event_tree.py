"""An event tree, as its document writes it down."""

from collections.abc import Mapping
from typing import ClassVar, Literal

from msgspec import Struct

from ramsfile.base.problems import Problem
from ramsfile.documents.document import Document, Slot

State = Literal["works", "fails"]


class Initiator(Struct, frozen=True):
    title: str | None = None
    frequency: float | None = None
    """Per year."""
    error_factor: float | None = None
    evidence: Slot = ()


class StepEntry(Struct, frozen=True):
    title: str | None = None
    fails: str | None = None


class SequenceEntry(Struct, frozen=True):
    title: str | None = None
    when: Mapping[str, State] = {}
    outcome: str | None = None

    @property
    def failures(self) -> dict[str, bool]:
        """For each step that it names, whether that step fails."""
        return {step: state == "fails" for step, state in self.when.items()}

    @property
    def failed_steps(self) -> frozenset[str]:
        return frozenset(step for step, state in self.when.items() if state == "fails")


class OutcomeEntry(Struct, frozen=True):
    title: str | None = None
    requirement: float | None = None
    """Per year."""


class EventTree(Document, frozen=True):
    kind: ClassVar[str] = "event-tree"
    folder: ClassVar[str] = "event-trees"

    initiator: Initiator = Initiator()
    steps: Mapping[str, StepEntry] = {}
    sequences: Mapping[str, SequenceEntry] = {}
    outcomes: Mapping[str, OutcomeEntry] = {}

    @property
    def is_unstarted(self) -> bool:
        """Whether it is a draft that, like the template, has no frequency and nothing that fails a step."""
        if not self.is_draft or self.initiator.frequency is not None:
            return False
        if any(step.fails for step in self.steps.values()):
            return False
        return all(each.rule == "missing-key" for each in self.raw.problems)

    @property
    def problems(self) -> tuple[Problem, ...]:
        if self.is_unstarted:
            return (self.problem("unstarted-tree.event-tree", ("initiator",)),)
        return self.raw.problems
