"""Whether approvals still cover the TUB."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from ramsfile.base.problems import Problem
from ramsfile.base.texts import Message, TextKeys
from ramsfile.documents.comparing import changed_parts
from ramsfile.documents.document import Document
from ramsfile.documents.tub import Tub
from ramsfile.model.approvals import Approval
from ramsfile.model.parties import same_person

_NAMED_PARTS = ("answer", "fields", "rationale", "evidence", "file", "tub", "content", "document", "frequency")
_SINGLE_PARTS = ("text", "images", "failure-log", "source", "inherited", "edition", "q", "contents", "inputs")
_PART_NAMES = TextKeys("words.part.{}", (*_NAMED_PARTS, *_SINGLE_PARTS))


@dataclass(frozen=True)
class SignOff:
    """An approval, held against its document as it now stands."""

    approval: Approval
    changed: tuple[str, ...]
    """The parts that differ from what was approved."""

    @property
    def valid(self) -> bool:
        return not self.changed


def sign_offs_of(approvals: Sequence[Approval], fingerprints: Callable[[int], Mapping[str, str]]) -> list[SignOff]:
    """`fingerprints` gives those of the document as it stands, by the algorithm that is asked for."""
    present = {algorithm: fingerprints(algorithm) for algorithm in {each.algorithm for each in approvals}}
    sign_offs: list[SignOff] = []
    for approval in reversed(approvals):
        changed = tuple(changed_parts(approval.fingerprints, present[approval.algorithm]))
        sign_offs.append(SignOff(approval, changed or _missed_by(approval, sign_offs)))
    return sign_offs[::-1]


def _missed_by(approval: Approval, later: Sequence[SignOff]) -> tuple[str, ...]:
    """An approval that covers less must not stand in for a fuller one by the same person that has gone stale."""
    for each in later:
        if each.approval.algorithm > approval.algorithm and same_person(each.approval.by, approval.by):
            return each.changed
    return ()


def approvers(sign_offs: Iterable[SignOff]) -> set[str]:
    """Who has a valid approval, in lower case."""
    return {each.approval.by.casefold() for each in sign_offs if each.valid}


def part_name(part: str) -> Message:
    """A part of a document's meaning, in words. A key of the frontmatter stays as it is."""
    kind, _, name = part.partition(".")
    if kind in (_NAMED_PARTS if name else _SINGLE_PARTS):
        return Message(_PART_NAMES[kind], name=name)
    return Message("words.part.key", name=part)


def check_sign_offs(tub: Tub, sign_offs: Sequence[SignOff], required: int, is_draft: bool) -> Iterator[Problem]:
    """A stale approval stops mattering once enough people have approved the TUB as it now stands."""
    valid = approvers(sign_offs)
    if len(valid) >= max(1, required):
        return
    latest = {each.approval.by.casefold(): each for each in sign_offs}
    stale = [each for name, each in latest.items() if name not in valid]
    problems = [stale_approval(tub, each) for each in stale]
    if len(valid) + len(stale) < required:
        problems.append(tub.problem("missing-approval", ("id",), tub=tub.id, count=len(valid), required=required))
    for found in problems:
        yield found.at_level("error") if required and not is_draft else found


def stale_approval(document: Document, sign_off: SignOff) -> Problem:
    approval = sign_off.approval
    changed = [part_name(part) for part in sign_off.changed]
    return document.problem(
        "stale-approval", ("id",), tub=document.id, by=approval.by, date=approval.date, changed=changed
    )
