"""Holds a scored TUB against the rules and against its approvals."""

from collections.abc import Sequence
from dataclasses import dataclass

from ramsfile.base.problems import Problem
from ramsfile.checks.sign_off import SignOff, sign_offs_of
from ramsfile.model.approvals import ApprovalFile, read_approvals
from ramsfile.model.usage import Usage
from ramsfile.reading.sources import Source
from ramsfile.results import checking
from ramsfile.results.scoring import ScoredTub


@dataclass(frozen=True)
class ExaminedTub:
    scored: ScoredTub
    sign_offs: Sequence[SignOff]
    problems: Sequence[Problem]


class Examiner:
    """These steps take most of an analysis. The editor has a subclass that remembers their results."""

    def approvals(self, source: Source, file: str) -> ApprovalFile:
        return read_approvals(source, file)

    def examine(self, tub: ScoredTub, usage: Usage, approvals: ApprovalFile | None) -> ExaminedTub:
        sign_offs = sign_offs_of(approvals.approvals, tub.fingerprints) if approvals else []
        return ExaminedTub(tub, sign_offs, list(checking.problems_of_tub(tub, usage, sign_offs)))
