"""Which approvals count towards the verdict."""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, get_args

from ramsfile.base.problems import Problem
from ramsfile.base.texts import Message, TextKeys
from ramsfile.checks.sign_off import SignOff, sign_offs_of, stale_approval
from ramsfile.documents.dossier import Analyst
from ramsfile.model.approval_dates import postdated_approvals
from ramsfile.model.approvals import Approval
from ramsfile.model.parties import names_organisation, related_organisations, same_person
from ramsfile.results.analysis import Analysis
from ramsfile.verdict.subjects import Subject, subjects_of

Objection = Literal["supplier", "disagrees", "postdated", "repeated"]
"""Why an approval does not count."""
OBJECTIONS = TextKeys("verdict.objection.{}", get_args(Objection))
APPROVAL_RULES = ("stale-approval", "missing-approval")
"""The verdict counts approvals more strictly than `check` does, and applies these rules itself."""


@dataclass(frozen=True)
class Weighed:
    sign_off: SignOff
    objection: Objection | None

    @property
    def by(self) -> str:
        return self.sign_off.approval.by

    @property
    def counts(self) -> bool:
        return self.sign_off.valid and self.objection is None


@dataclass(frozen=True, eq=False)
class Standing:
    """The approvals of one document, oldest first."""

    subject: Subject
    entries: Sequence[Weighed]
    required: int

    @property
    def approvers(self) -> list[str]:
        """The different people whose approval counts."""
        return [each.by for each in self.entries if each.counts]

    @property
    def is_approved(self) -> bool:
        return len(self.approvers) >= max(1, self.required)

    @property
    def rests_on_algorithm_1(self) -> bool:
        return any(each.counts and each.sign_off.approval.algorithm == 1 for each in self.entries)

    @property
    def stale(self) -> list[Weighed]:
        """The last stale approval of each person who has not approved again. The supplier's do not matter."""
        found = []
        seen = self.approvers
        for each in reversed(self.entries):
            if each.sign_off.valid or each.objection == "supplier":
                continue
            if not any(same_person(each.by, name) for name in seen):
                seen.append(each.by)
                found.append(each)
        return found[::-1]


def standings_of(analysis: Analysis) -> list[Standing]:
    library = analysis.library
    analysts = library.documents.analysts
    postdated = postdated_approvals(library.source, analysis.approvals)
    standings = []
    for subject in subjects_of(analysis):
        entries: list[Weighed] = []
        for sign_off in _sign_offs(subject, analysis):
            objection = _objection(sign_off, subject, analysts)
            if objection is None and (subject.file, sign_off.approval.key) in postdated:
                objection = "postdated"
            entries.append(Weighed(sign_off, objection))
        entries = _with_latest_counting(entries, analysts)
        standings.append(Standing(subject, entries, library.settings.approvals_required))
    return standings


def _sign_offs(subject: Subject, analysis: Analysis) -> Sequence[SignOff]:
    if subject.file not in analysis.approvals:
        return ()
    tub = analysis.tubs_by_id.get(subject.document.id)
    if tub and tub.document is subject.document:
        return tub.sign_offs
    return sign_offs_of(analysis.approvals[subject.file].approvals, subject.fingerprints)


def _objection(sign_off: SignOff, subject: Subject, analysts: Sequence[Analyst]) -> Objection | None:
    if is_supplier(sign_off.approval.by, subject.suppliers, analysts):
        return "supplier"
    if sign_off.valid and not _agrees(sign_off.approval, subject):
        return "disagrees"
    return None


def _with_latest_counting(entries: Sequence[Weighed], analysts: Sequence[Analyst]) -> list[Weighed]:
    """Of the valid approvals by one person, under whatever spelling, only the last one counts."""
    counted: list[str] = []
    weighed = []
    for each in reversed(entries):
        if each.counts and any(_is_same_approver(each.by, name, analysts) for name in counted):
            weighed.append(Weighed(each.sign_off, "repeated"))
            continue
        if each.counts:
            counted.append(each.by)
        weighed.append(each)
    return weighed[::-1]


def is_supplier(by: str, suppliers: Collection[str], analysts: Sequence[Analyst]) -> bool:
    """Whether `by` names one of the suppliers, or a listed analyst who works for one."""
    if any(names_organisation(by, supplier) for supplier in suppliers):
        return True
    for analyst in analysts:
        employer = analyst.organisation or ""
        if _names_analyst(by, analyst) and any(related_organisations(employer, each) for each in suppliers):
            return True
    return False


def _names_analyst(by: str, analyst: Analyst) -> bool:
    both = f"{analyst.name or ''} {analyst.role or ''}"
    return any(same_person(by, name) for name in (analyst.name, analyst.role, both) if name)


def _is_same_approver(first: str, second: str, analysts: Sequence[Analyst]) -> bool:
    if same_person(first, second):
        return True
    return any(_names_analyst(first, each) and _names_analyst(second, each) for each in analysts)


def _agrees(approval: Approval, subject: Subject) -> bool:
    """Whether the figures that a reader sees in the entry are those of the document that it approves."""
    score = None if subject.score is None else str(subject.score)
    if approval.score != score or approval.quantified_by != subject.quantified_by:
        return False
    if approval.q is None or subject.q is None:
        return approval.q == subject.q
    return math.isclose(approval.q, subject.q, rel_tol=1e-7)


def check_standing(standing: Standing) -> Iterator[Problem]:
    """A stale approval stops mattering once enough people have approved the document as it now stands."""
    if standing.is_approved:
        return
    document = standing.subject.document
    stale = standing.stale
    for each in stale:
        yield stale_approval(document, each.sign_off)
    count = len(standing.approvers)
    if count + len(stale) >= standing.required:
        return
    values = {"tub": document.id, "count": count, "required": standing.required}
    if reasons := list(_not_counted(standing)):
        yield document.problem("missing-approval.not-counted", ("id",), reasons=reasons, **values)
    else:
        yield document.problem("missing-approval", ("id",), **values)


def _not_counted(standing: Standing) -> Iterator[Message]:
    for each in standing.entries:
        if each.sign_off.valid and each.objection:
            yield Message("verdict.not-counted", by=each.by, why=Message(OBJECTIONS[each.objection]))
