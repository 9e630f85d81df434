"""All findings of a RAMS file, and which of them bear on each document."""

from collections.abc import Iterable, Iterator, Sequence

from ramsfile.base.problems import Problem
from ramsfile.base.texts import Language
from ramsfile.checks.accepts import check_accepts
from ramsfile.documents.citations import Citation
from ramsfile.documents.document import Document
from ramsfile.model.approvals import approvals_file
from ramsfile.model.library import Library
from ramsfile.model.resolved import ResolvedTub
from ramsfile.results.findings import Finding, Grader, in_order, worded


class FindingIndex:
    def __init__(self, problems: Iterable[Problem], library: Library) -> None:
        self._evidence = library.evidence
        self._grader = Grader(library.documents, library.settings)
        self._problems: dict[Finding, Problem] = {}
        graded = [self._grade(found) for found in problems]
        self.notices: Sequence[Finding] = in_order(each for each in graded if each.severity == "notice")
        findings = [each for each in graded if each.severity != "notice"]
        findings += self._faulty_accepts(findings, library.documents.all)
        self.all: Sequence[Finding] = in_order(findings)
        self._by_file: dict[str, list[Finding]] = {}
        self._by_document: dict[str | None, list[Finding]] = {}
        for finding in self.all:
            holder = library.documents.by_file.get(finding.file)
            if holder and finding.document in (holder.id, None):
                self._by_file.setdefault(finding.file, []).append(finding)
            else:
                self._by_document.setdefault(finding.document, []).append(finding)

    def _grade(self, found: Problem) -> Finding:
        finding = self._grader.finding(found)
        self._problems[finding] = found
        return finding

    def reworded(self, finding: Finding, t: Language) -> Finding:
        """One that this index did not word stays as it is."""
        if finding not in self._problems:
            return finding
        return worded(self._problems[finding], t, finding.severity, finding.accepted)

    def _faulty_accepts(self, findings: Sequence[Finding], documents: Iterable[Document]) -> list[Finding]:
        errors = {(finding.document, finding.rule) for finding in findings if finding.severity == "error"}
        found: list[Finding] = []
        for document in documents:
            found += map(self._grade, check_accepts(document, errors))
        return found

    def of(self, document: Document) -> list[Finding]:
        """Those in its file, and those about it in other files."""
        return in_order([*self._by_file.get(document.file, ()), *self._by_document.get(document.id, ())])

    def of_tub(self, tub: ResolvedTub, problems: Iterable[Problem]) -> list[Finding]:
        """Its own, and those on the answers that it inherits, on its sign-offs and on the evidence that it cites."""
        findings = [*map(self._grade, problems), *self.of(tub.document)]
        findings += self._on_approvals_of(tub.id)
        for citation in tub.citations:
            if not self._evidence.supports(citation):
                findings += self._on_citation(citation)
                findings += map(self._grade, self._problems_of_item(citation.item))
        return in_order(each for each in findings if each.severity != "notice")

    def _on_citation(self, citation: Citation) -> Iterator[Finding]:
        for finding in self._by_file.get(citation.document.file, ()):
            if finding.rule == "unknown-evidence" and finding.line == citation.place.line:
                yield finding

    def _problems_of_item(self, name: str) -> Iterator[Problem]:
        yield from self._evidence.clashes.get(name.casefold(), ())
        if item := self._evidence.get(name):
            yield from item.problems or item.register.problems
            return
        for register in self._evidence.registers:
            if not register.readable:
                yield from register.problems

    def _on_approvals_of(self, name: str) -> list[Finding]:
        findings = self._by_document.get(None, ())
        file = approvals_file(name, [each.file for each in findings])
        return [each for each in findings if each.file == file]
