"""The result of one run over a RAMS file: all scores, all top events and all findings."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from ramsfile.base.texts import Language
from ramsfile.documents.document import Document
from ramsfile.documents.task import Task
from ramsfile.model.approvals import ApprovalFile
from ramsfile.model.library import Library
from ramsfile.model.resolved import ResolvedAnswers
from ramsfile.model.trees.forest import Forest
from ramsfile.model.usage import Usage
from ramsfile.results.finding_index import FindingIndex
from ramsfile.results.findings import Finding
from ramsfile.results.tubs import CheckedTub

if TYPE_CHECKING:
    from ramsfile.results.event_trees import CheckedEventTree, CheckedOutcome
    from ramsfile.results.trees import CheckedTree


@dataclass(frozen=True, eq=False)
class Analysis:
    """Profiles, TUBs, tasks and trees are in the order of their ids."""

    library: Library
    usage: Usage
    approvals: Mapping[str, ApprovalFile]
    """By the name of the file."""
    profiles: Sequence[ResolvedAnswers]
    tubs: Sequence[CheckedTub]
    tasks: Sequence[Task]
    forest: Forest
    trees: Sequence["CheckedTree"]
    _findings: FindingIndex
    event_trees: Sequence["CheckedEventTree"] = ()
    outcomes: Sequence["CheckedOutcome"] = ()

    @property
    def language(self) -> Language:
        return self.library.settings.language

    @property
    def title(self) -> str:
        dossier = self.library.documents.dossier
        if dossier and dossier.given_title:
            return dossier.title
        return self.language("words.rams-file")

    @cached_property
    def draft(self) -> bool:
        """Whether any document is a draft."""
        return any(document.is_draft for document in self.library.documents.all)

    @cached_property
    def tubs_by_id(self) -> Mapping[str, CheckedTub]:
        return {tub.id: tub for tub in self.tubs}

    @property
    def all_findings(self) -> Sequence[Finding]:
        return self._findings.all

    @cached_property
    def findings(self) -> Sequence[Finding]:
        """The open ones."""
        return [finding for finding in self.all_findings if finding.accepted is None]

    @cached_property
    def accepted(self) -> Sequence[Finding]:
        return [finding for finding in self.all_findings if finding.accepted is not None]

    @cached_property
    def errors(self) -> Sequence[Finding]:
        return [finding for finding in self.findings if finding.severity == "error"]

    @property
    def notices(self) -> Sequence[Finding]:
        """Remarks that are no findings: they affect neither the exit status nor the verdict."""
        return self._findings.notices

    def reworded(self, findings: Iterable[Finding], t: Language) -> list[Finding]:
        """Findings of this analysis, for someone who reads another language than the RAMS file's."""
        return [self._findings.reworded(finding, t) for finding in findings]

    def findings_of(self, document: Document) -> list[Finding]:
        return self._findings.of(document)
