"""The public API: plain, frozen results, apart from the classes that work them out."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path

from ramsfile.reading.locate import locate
from ramsfile.results import selection
from ramsfile.results.analysing import analyse
from ramsfile.results.event_trees import CheckedEventTree, CheckedOutcome
from ramsfile.results.findings import Finding
from ramsfile.results.trees import CheckedTree
from ramsfile.results.tubs import CheckedTub
from ramsfile.verdict.judging import verdict_of
from ramsfile.verdict.verdict import Outcome as VerdictOutcome
from ramsfile.verdict.verdict import Requirement, Reservation

__all__ = ["Answer", "FaultTree", "Finding", "RamsFile", "Tub", "load"]


@dataclass(frozen=True)
class Answer:
    """One answered aspect. `origin` is the id of the document that holds it."""

    name: str
    value: Fraction | None
    origin: str


@dataclass(frozen=True)
class Tub:
    """A TUB's results. Its figures are None if its meaning is in doubt."""

    id: str
    title: str
    score: Fraction | None
    substantiated_score: Fraction | None
    q: float | None
    quantified_by: str
    requirement: float | None
    provisional: bool
    draft: bool
    answers: Mapping[str, Answer]
    approved_by: tuple[str, ...]


@dataclass(frozen=True)
class FaultTree:
    """A top event. Its probability is None if an input has no figure.

    Its requirement is judged on the worse of the probability and the average over time.
    """

    id: str
    title: str
    probability: float | None
    requirement: float | None
    provisional: bool
    draft: bool
    average: float | None = None
    meets_requirement: bool | None = None


@dataclass(frozen=True)
class EventSequence:
    """One way through an event tree. Its probability is given the initiator, and its frequency is per year."""

    id: str
    probability: float | None
    frequency: float | None
    outcome: str | None


@dataclass(frozen=True)
class EventTree:
    """`frequency` is that of the initiator, per year."""

    id: str
    title: str
    frequency: float | None
    sequences: tuple[EventSequence, ...]


@dataclass(frozen=True)
class Outcome:
    """Its frequency is per year, over all event trees. It is None if a part of that sum has no figure."""

    id: str
    title: str
    frequency: float | None
    requirement: float | None
    provisional: bool
    draft: bool
    average: float | None = None
    meets_requirement: bool | None = None


@dataclass(frozen=True)
class RamsFile:
    """TUBs and trees by id, the open findings, the accepted warnings, and the verdict on the whole RAMS file."""

    title: str
    edition: int
    tubs: Mapping[str, Tub]
    trees: Mapping[str, FaultTree]
    findings: tuple[Finding, ...]
    accepted: tuple[Finding, ...]
    verdict: VerdictOutcome = "not-shown"
    requirements: tuple[Requirement, ...] = ()
    reservations: tuple[Reservation, ...] = ()
    accepted_reservations: tuple[Reservation, ...] = ()
    event_trees: Mapping[str, EventTree] = field(default_factory=dict)
    outcomes: Mapping[str, Outcome] = field(default_factory=dict)


def load(path: str | os.PathLike[str] = ".") -> RamsFile:
    """Read, check and score a RAMS file's folder, a project folder or one document.

    Faults in documents are findings. `RamsFileError` is raised only if there is nothing to read at `path`.
    """
    location = locate(Path(path))
    analysis = analyse(location)
    findings = selection.selected_findings(location, analysis)
    verdict = verdict_of(analysis)
    selected = selection.selected_trees(location, analysis)
    return RamsFile(
        title=analysis.title,
        edition=analysis.library.settings.method.edition,
        tubs={tub.id: _tub(tub) for tub in selection.selected_tubs(location, analysis)},
        trees={tree.id: _tree(tree) for tree in selected.trees},
        findings=tuple(finding for finding in findings if finding.accepted is None),
        accepted=tuple(finding for finding in findings if finding.accepted is not None),
        verdict=verdict.outcome,
        requirements=tuple(verdict.requirements),
        reservations=tuple(verdict.reservations),
        accepted_reservations=tuple(verdict.accepted),
        event_trees={tree.id: _event_tree(tree) for tree in selected.event_trees},
        outcomes={outcome.id: _outcome(outcome) for outcome in selected.outcomes},
    )


def _tree(tree: CheckedTree) -> FaultTree:
    return FaultTree(
        tree.id,
        tree.title,
        tree.probability,
        tree.requirement,
        tree.provisional,
        tree.draft,
        tree.average,
        tree.meets_requirement,
    )


def _event_tree(tree: CheckedEventTree) -> EventTree:
    sequences = [EventSequence(each.id, each.probability, each.frequency, each.outcome) for each in tree.sequences]
    return EventTree(tree.id, tree.title, tree.frequency, tuple(sequences))


def _outcome(outcome: CheckedOutcome) -> Outcome:
    return Outcome(
        outcome.id,
        outcome.title,
        outcome.frequency,
        outcome.requirement,
        outcome.provisional,
        outcome.draft,
        outcome.average,
        outcome.meets_requirement,
    )


def _tub(tub: CheckedTub) -> Tub:
    answers = {}
    for key, name in tub.resolved.answers.items():
        answers[key] = Answer(name, tub.values.get(key), tub.resolved.entries[key].origin.id)
    return Tub(
        id=tub.id,
        title=tub.title,
        score=tub.score,
        substantiated_score=tub.substantiated_score,
        q=tub.q,
        quantified_by=tub.quantified_by,
        requirement=tub.requirement,
        provisional=tub.provisional,
        draft=tub.draft,
        answers=answers,
        approved_by=tuple(dict.fromkeys(each.approval.by for each in tub.sign_offs if each.valid)),
    )
