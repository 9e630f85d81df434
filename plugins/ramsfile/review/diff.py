"""What a change between two revisions means."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeVar

from ramsfile.base.errors import RamsFileError
from ramsfile.base.texts import Language
from ramsfile.documents.event_tree import EventTree
from ramsfile.documents.fault_tree import FaultTree
from ramsfile.documents.tub import Tub
from ramsfile.model.library import read_library
from ramsfile.reading.git import Git
from ramsfile.reading.locate import Location
from ramsfile.reading.revisions import Objects
from ramsfile.results.analysing import analyse_library
from ramsfile.results.findings import Finding
from ramsfile.review.changes import REQUIREMENT_PARTS, Change, compare
from ramsfile.review.sides import Side, Sides, side_at, side_of
from ramsfile.review.sign_off_changes import SignOffChange, sign_off_changes
from ramsfile.review.tree_changes import TreeChange, tree_change
from ramsfile.review.weakening.finding import weakenings
from ramsfile.review.weakening.weakening import Weakening
from ramsfile.verdict.verdict import Outcome, Reservation, Verdict

Item = TypeVar("Item")


@dataclass(frozen=True)
class VerdictChange:
    before: Outcome | None
    """None if there was no RAMS file yet."""
    after: Verdict
    new: Sequence[Reservation]
    """Open or accepted ones that were not so before."""
    gone: Sequence[Reservation]

    @property
    def has_moved(self) -> bool:
        return self.before not in (None, self.after.outcome)


@dataclass(frozen=True)
class Difference:
    base: str
    head: str | None
    """None for the working tree."""
    language: Language
    verdict: VerdictChange
    weakenings: Sequence[Weakening]
    tubs: Sequence[Change]
    trees: Sequence[TreeChange]
    outcomes: Sequence[TreeChange]
    """Their figures are frequencies per year."""
    documents: Sequence[Change]
    """All else, and the parts of the trees."""
    sign_offs: Sequence[SignOffChange]
    new_findings: Sequence[Finding]
    gone_findings: Sequence[Finding]
    newly_accepted: Sequence[Finding]

    @property
    def is_empty(self) -> bool:
        if self.verdict.has_moved or self.verdict.new or self.verdict.gone or self.weakenings:
            return False
        findings = self.new_findings or self.gone_findings or self.newly_accepted
        return not (self.tubs or self.trees or self.outcomes or self.documents or self.sign_offs or findings)

    @property
    def lost_event_trees(self) -> list[str]:
        """The figures of their sequences are lost, and drop out of the outcomes."""
        event_trees = [each for each in self.documents if each.document_kind == EventTree.kind and not each.is_new]
        return [each.id for each in event_trees if each.kind in ("removed", "unreadable")]

    @property
    def worse(self) -> list[str]:
        """The ids of all whose figure gets worse or is lost."""
        trees = [tree.id for tree in (*self.outcomes, *self.trees) if tree.is_worse]
        tubs = [tub.id for tub in self.tubs if tub.q_worse]
        return [*self.lost_event_trees, *trees, *tubs]


def difference(location: Location, base: str, head: str | None, language: Language | None = None) -> Difference:
    """By default in the language of the later side's dossier."""
    if location.repository is None:
        raise RamsFileError.saying("messages.git.no-repository", path=location.root)
    with Git(location.repository) as git:
        objects = Objects(git)
        base_id = git.resolve(base)
        head_id = None if head is None else git.resolve(head)
        after = side_at(objects, head_id, location, language) if head_id else _working_tree(location, language)
        before = side_at(objects, base_id, location, after.analysis.language)
        return difference_between(Sides(before, after), base_id, head_id)


def _working_tree(location: Location, language: Language | None) -> Side:
    library = read_library(location.source(), alone=location.alone)
    return side_of(analyse_library(library.in_language(language or library.settings.language)))


def difference_between(sides: Sides, base: str, head: str | None) -> Difference:
    old = sides.before.analysis
    new = sides.after.analysis
    changes = list(_changes(sides))
    trees = filter(None, (tree_change(*pair) for pair in sides.pairs(sides.before.trees, sides.after.trees)))
    return Difference(
        base=base,
        head=head,
        language=new.language,
        verdict=_verdict_change(sides),
        weakenings=weakenings(sides),
        tubs=sorted((each for each in changes if each.document_kind == Tub.kind), key=_most_important_first),
        trees=sorted(trees, key=lambda tree: tree.id),
        outcomes=list(filter(None, (tree_change(*pair) for pair in sides.outcome_pairs()))),
        documents=sorted(filter(_is_not_told_elsewhere, changes), key=lambda each: each.id),
        sign_offs=sign_off_changes(sides),
        new_findings=_lacking(new.findings, old.findings, _gist_of_finding),
        gone_findings=_lacking(old.findings, new.findings, _gist_of_finding),
        newly_accepted=_lacking(new.accepted, old.accepted, _gist_of_finding),
    )


def _changes(sides: Sides) -> Iterator[Change]:
    for before, after in sides.pairs(sides.before.states, sides.after.states):
        if change := compare(before, after):
            yield change


def _most_important_first(change: Change) -> tuple[object, ...]:
    return not change.q_worse, not change.q_moved, not change.answers, change.id


def _is_not_told_elsewhere(change: Change) -> bool:
    if change.document_kind == Tub.kind or change.given or change.withdrawn:
        return False
    if change.document_kind != FaultTree.kind or change.kind == "unreadable":
        return True
    return any(part not in REQUIREMENT_PARTS for part in change.others)


def _verdict_change(sides: Sides) -> VerdictChange:
    before = sides.before.verdict
    after = sides.after.verdict
    old = [*before.reservations, *before.accepted]
    new = [*after.reservations, *after.accepted]
    return VerdictChange(
        before=before.outcome if sides.before.documents else None,
        after=after,
        new=_lacking(new, old, _gist_of_reservation),
        gone=_lacking(old, new, _gist_of_reservation),
    )


def _lacking(these: Sequence[Item], others: Sequence[Item], gist: Callable[[Item], Hashable]) -> list[Item]:
    """Those that the other side lacks."""
    left = Counter(map(gist, others))
    found = []
    for item in these:
        left[gist(item)] -= 1
        if left[gist(item)] < 0:
            found.append(item)
    return found


def _gist_of_finding(finding: Finding) -> Hashable:
    """Without its place: a moved finding is the same finding."""
    return finding.rule, finding.severity, finding.document, finding.aspect, finding.message, finding.accepted


def _gist_of_reservation(reservation: Reservation) -> Hashable:
    return reservation.rule, reservation.document, reservation.message, reservation.accepted
