"""Whether approvals still cover the TUB."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from ramsfile.base.problems import Problem
from ramsfile.base.texts import Message
from ramsfile.model.approvals import Approval
from ramsfile.reading.documents import Document


@dataclass(frozen=True)
class SignOff:
    approval: Approval
    changed: tuple[str, ...]
    """The parts that differ from what was approved."""

    @property
    def valid(self) -> bool:
        return not self.changed


def approvers(sign_offs: Iterable[SignOff]) -> set[str]:
    return {each.approval.by.casefold() for each in sign_offs if each.valid}


def part_name(part: str) -> Message | str:
    """A part of a TUB's meaning, in words."""
    kind, _, name = part.partition(".")
    known = (
        "answer",
        "fields",
        "rationale",
        "evidence",
        "file",
        "tub",
        "text",
        "images",
        "failure-log",
        "edition",
        "q",
    )
    return Message(f"words.part.{kind}", name=name) if kind in known else part


def check_sign_offs(tub: Document, sign_offs: Sequence[SignOff], required: int, draft: bool) -> Iterator[Problem]:
    """A stale approval stops mattering once enough people have approved the TUB as it now stands."""
    valid = approvers(sign_offs)
    if len(valid) >= max(1, required):
        return
    latest = {each.approval.by.casefold(): each for each in sign_offs if each.approval.by.casefold() not in valid}
    for stale in latest.values():
        changed = [part_name(part) for part in stale.changed]
        found = tub.problem(
            "stale-approval", ("id",), tub=tub.id, by=stale.approval.by, date=stale.approval.date, changed=changed
        )
        yield found.at_level("error") if required and not draft else found
    if len(valid) + len(latest) < required:
        found = tub.problem("missing-approval", ("id",), tub=tub.id, count=len(valid), required=required)
        yield found if draft else found.at_level("error")
