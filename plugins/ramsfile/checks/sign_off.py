"""Whether approvals still cover the TUB."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from ramsfile.base.problems import Problem
from ramsfile.base.texts import Message, TextKeys
from ramsfile.documents.tub import Tub
from ramsfile.model.approvals import Approval

_KINDS_OF_PART = (
    *("answer", "fields", "rationale", "evidence", "file", "tub"),
    *("text", "images", "failure-log", "edition", "q"),
)
_PART_NAMES = TextKeys("words.part.{}", _KINDS_OF_PART)


@dataclass(frozen=True)
class SignOff:
    """An approval, held against the TUB as it now stands."""

    approval: Approval
    changed: tuple[str, ...]
    """The parts that differ from what was approved."""

    @property
    def valid(self) -> bool:
        return not self.changed


def approvers(sign_offs: Iterable[SignOff]) -> set[str]:
    """Who has a valid approval, in lower case."""
    return {each.approval.by.casefold() for each in sign_offs if each.valid}


def part_name(part: str) -> Message | str:
    """A part of a TUB's meaning, in words."""
    kind, _, name = part.partition(".")
    if kind not in _KINDS_OF_PART:
        return part
    return Message(_PART_NAMES[kind], name=name)


def check_sign_offs(tub: Tub, sign_offs: Sequence[SignOff], required: int, is_draft: bool) -> Iterator[Problem]:
    """A stale approval stops mattering once enough people have approved the TUB as it now stands."""
    valid = approvers(sign_offs)
    if len(valid) >= max(1, required):
        return
    latest = {each.approval.by.casefold(): each for each in sign_offs}
    stale = [each for name, each in latest.items() if name not in valid]
    problems = [_stale(tub, each) for each in stale]
    if len(valid) + len(stale) < required:
        problems.append(tub.problem("missing-approval", ("id",), tub=tub.id, count=len(valid), required=required))
    for found in problems:
        yield found.at_level("error") if required and not is_draft else found


def _stale(tub: Tub, sign_off: SignOff) -> Problem:
    approval = sign_off.approval
    changed = [part_name(part) for part in sign_off.changed]
    return tub.problem("stale-approval", ("id",), tub=tub.id, by=approval.by, date=approval.date, changed=changed)
