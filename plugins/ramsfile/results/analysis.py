"""One run over a RAMS file: all scores, all top events and all findings."""

from collections.abc import Iterable, Iterator
from itertools import chain

from ramsfile.base import limits
from ramsfile.base.errors import CallError
from ramsfile.base.problems import Problem, suggestion
from ramsfile.base.texts import Language
from ramsfile.base.words import shorten
from ramsfile.checks import answers, documentation, dossier, figures, loose_ends, redundancy, references, structure
from ramsfile.model.approvals import Approval, approvals_file, read_approvals
from ramsfile.model.assessments import Assessment, Resolver
from ramsfile.model.library import Library, read_library
from ramsfile.model.tree_documents import TubFigures, forest_of_library
from ramsfile.reading.documents import Document
from ramsfile.reading.locate import Location
from ramsfile.reading.sources import is_approval_name
from ramsfile.results.findings import Finding, Grader, check_accepts, in_order
from ramsfile.results.rating import rate
from ramsfile.results.trees import SolvedTree
from ramsfile.results.tubs import ScoredTub


def analyse(location: Location, pending: dict[str, bytes] | None = None, node_limit: int | None = None) -> "Analysis":
    return Analysis(read_library(location.source(pending), alone=location.alone), node_limit)


class Analysis:
    def __init__(self, library: Library, node_limit: int | None = None) -> None:
        self.library, self.language = library, library.language
        self.usage = structure.usage(library)
        self._problems: list[Problem] = []
        self.approvals = self._read_approvals()
        resolver = Resolver(library)
        self.profiles = [resolver.resolve(document) for document in _by_id(library.of_kind("profile"))]
        self.tubs = [
            ScoredTub(
                rate(resolver.resolve(each), library), self.usage, self.approvals.get(approvals_file(each.id), ())
            )
            for each in _by_id(library.of_kind("tub"))
        ]
        self.tubs_by_id = {tub.id: tub for tub in self.tubs}
        self.tasks = _by_id(library.of_kind("task"))
        self.forest = forest_of_library(library, [_figures(tub) for tub in self.tubs])
        self.trees = self._solve_trees(node_limit or library.settings.get("node_limit", limits.BDD_NODES))
        self.all_findings = self._findings()
        self.findings = [finding for finding in self.all_findings if finding.accepted is None]
        self.accepted = [finding for finding in self.all_findings if finding.accepted is not None]
        self.errors = [finding for finding in self.findings if finding.severity == "error"]

    @property
    def title(self) -> str:
        dossier = self.library.dossier
        return dossier.title if dossier and "title" in dossier.data else self.language("words.rams-file")

    @property
    def draft(self) -> bool:
        return any(map(self.library.is_draft, self.library.documents))

    def tub_named(self, name: str) -> ScoredTub:
        if name not in self.tubs_by_id:
            hint = Language().show(suggestion(name, self.tubs_by_id))
            raise CallError(f'This RAMS file has no TUB "{shorten(name)}".{hint} `ramsfile score` lists them.')
        return self.tubs_by_id[name]

    def findings_of(self, document: Document) -> list[Finding]:
        return in_order([*self._by_file.get(document.file, ()), *self._by_document.get(document.id, ())])

    def _read_approvals(self) -> dict[str, list[Approval]]:
        found = {}
        for file in filter(is_approval_name, self.library.names):
            found[file], problems = read_approvals(self.library.source, file)
            self._problems += problems
        return found

    def _solve_trees(self, node_limit: int) -> list[SolvedTree]:
        documents = {**self.library.by_id, **({"": self.library.dossier} if self.library.dossier else {})}
        pairs = zip(self.forest.trees, self.library.of_kind("fault-tree"), strict=True)
        if self.library.in_doubt:
            self.forest.broken.update(tree.top for tree in self.forest.trees)
        solved = [
            SolvedTree(tree, self.forest, node_limit, document, self.tubs_by_id, documents) for tree, document in pairs
        ]
        return sorted(solved, key=lambda tree: tree.id.casefold())

    def _all_problems(self) -> Iterator[Problem]:
        library = self.library
        yield from chain(library.source.problems, self._problems, *library.clashes.values())
        for document in library.documents:
            yield from document.problems
            yield from references.check_links(document, library)
        yield from dossier.check_dossier(library)
        yield from references.check_evidence(library)
        yield from references.check_report_files(library)
        for profile in self.profiles:
            yield from _profile_problems(profile, library)
        for task in self.tasks:
            yield from structure.check_task(task, library)
        yield from self.forest.problems
        yield from loose_ends.check_loose_ends(self.forest, library)
        assessments = {tub.id: tub.assessment for tub in self.tubs}
        for tree in self.trees:
            yield from tree.problems
            if tree.document and tree.probability is not None:
                yield from redundancy.check_redundancy(tree.document, self.forest, assessments)

    def _findings(self) -> list[Finding]:
        grade = Grader(self.library).finding
        for tub in self.tubs:
            tub.findings = list(map(grade, tub.problems))
        findings = [*map(grade, self._all_problems()), *(finding for tub in self.tubs for finding in tub.findings)]
        errors = {(finding.document, finding.rule) for finding in findings if finding.severity == "error"}
        findings += [grade(found) for document in self.library.documents for found in check_accepts(document, errors)]
        findings = in_order(findings)
        self._by_file: dict[str, list[Finding]] = {}
        self._by_document: dict[str, list[Finding]] = {}
        for finding in findings:
            holder = self.library.by_file.get(finding.file)
            if holder and finding.document in (holder.id, None):
                self._by_file.setdefault(finding.file, []).append(finding)
            else:
                self._by_document.setdefault(finding.document or "", []).append(finding)
        for tub in self.tubs:
            tub.findings = in_order([*tub.findings, *self.findings_of(tub.document), *self._behind(tub)])
        for tree in self.trees:
            tree.findings = self.findings_of(tree.document) if tree.document else []
        return findings

    def _behind(self, tub: ScoredTub) -> Iterator[Finding]:
        """The findings elsewhere that bear on a TUB: on its sign-offs, and on the evidence that it cites."""
        yield from (each for each in self._by_document.get("", ()) if each.file == approvals_file(tub.id))
        grade = Grader(self.library).finding
        for citation in tub.assessment.citations:
            if self.library.supports(citation):
                continue
            yield from (
                each
                for each in self._by_file.get(citation.document.file, ())
                if each.rule == "unknown-evidence" and each.line == citation.place.line
            )
            yield from map(grade, self.library.evidence_clashes.get(citation.item.casefold(), ()))
            item = self.library.evidence(citation.item)
            registers = (
                [item.register] if item else [each for each in self.library.of_kind("evidence") if not each.readable]
            )
            yield from map(
                grade,
                item.problems if item and item.problems else [found for each in registers for found in each.problems],
            )


def _by_id(documents: Iterable[Document]) -> list[Document]:
    return sorted(documents, key=lambda document: document.id.casefold())


def _figures(tub: ScoredTub) -> TubFigures:
    return TubFigures(tub.document, tub.q, tub.opinions.digrel.modes if tub.opinions.digrel else {})


def _profile_problems(profile: Assessment, library: Library) -> Iterator[Problem]:
    yield from profile.problems
    yield from answers.check_entries(profile)
    yield from figures.contradictions(profile)
    yield from figures.weak_figures(profile, library)
    yield from documentation.check_documentation(profile, library)
    yield from documentation.check_unused_rationales(profile)
