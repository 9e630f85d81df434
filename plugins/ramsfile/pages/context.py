"""What each page may draw on: the results, the history, and the way to each other page."""

from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from datetime import date
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING

from ramsfile.base.words import slug
from ramsfile.documents.answers import AnswerDocument
from ramsfile.documents.citations import Citation
from ramsfile.documents.document import Document
from ramsfile.documents.dossier import Dossier
from ramsfile.documents.fault_tree import FaultTree
from ramsfile.documents.page import Page
from ramsfile.documents.register import Register
from ramsfile.model.links import Passage
from ramsfile.model.tool_report import Reported, read_report
from ramsfile.pages import addresses
from ramsfile.pages import content as c
from ramsfile.pages.prose import Prose
from ramsfile.pages.provenance import Provenance
from ramsfile.pages.wording import Wording
from ramsfile.reading.markdown import Section
from ramsfile.results.analysis import Analysis
from ramsfile.results.trees import CheckedTree
from ramsfile.results.tubs import CheckedTub
from ramsfile.review.history import History
from ramsfile.verdict.judging import verdict_of

if TYPE_CHECKING:
    from ramsfile.review.last_issue import SinceLastIssue

_UNDATED = "2000-01-01"
_PARSED_BODIES_KEPT = 32


class Context:
    """`repository` is the web address to use if the dossier gives none. `since` is the revision of the last issue."""

    def __init__(
        self, analysis: Analysis, history: History, repository: str | None = None, since: str | None = None
    ) -> None:
        self._since = since
        self.analysis = analysis
        self.history = history
        self.verdict = verdict_of(analysis)
        self.library = analysis.library
        self.settings = analysis.library.settings
        self.method = self.settings.method
        self.dossier = analysis.library.documents.dossier
        self.is_draft = analysis.draft
        self.is_paper = False
        """True in the report, which says each thing once and leaves files, lines and commands to the site."""
        self.t = Wording(analysis.language.code)
        if self.dossier and self.dossier.repository:
            repository = self.dossier.repository
        self.provenance = Provenance(self.t, history, self.library.source, repository)
        self.prose = lru_cache(maxsize=_PARSED_BODIES_KEPT)(self._prose)
        self.appendices = _distinct_names(self.library.documents.of_kind(Page))
        """The name of each plain page in its address."""
        self.trees_of = _trees_by_tub(analysis.trees)
        """The trees that each TUB is in, by its id."""
        self.outcomes = {outcome.id: outcome for outcome in analysis.outcomes}
        self.heirs = _heirs_by_answer(analysis.tubs)
        """The TUBs that inherit each document's answer to an aspect."""

    def for_paper(self) -> "Context":
        paper = copy(self)
        paper.is_paper = True
        return paper

    @cached_property
    def tool_report(self) -> Mapping[str, Reported]:
        """What `measure` last wrote about each TUB, by its id."""
        return read_report(self.library)

    @cached_property
    def changes(self) -> "SinceLastIssue | None":
        from ramsfile.review.last_issue import since_last_issue

        return since_last_issue(self.analysis, self.history, self._since)

    @cached_property
    def has_approvals(self) -> bool:
        """Whether any document has one, even one that does not count."""
        return any(standing.entries for standing in self.verdict.standings.values())

    @cached_property
    def day_of_issue(self) -> str | None:
        """The dossier's date, else the revision's, else the last approval's. Never the clock, so builds repeat."""
        if self.settings.date:
            return self.settings.date
        if self.history.head:
            return self.history.head.date
        days = []
        for standing in self.verdict.standings.values():
            days += [entry.sign_off.approval.date for entry in standing.entries if entry.counts]
        return max(days, default=None)

    @property
    def date_of_issue(self) -> date:
        return date.fromisoformat(self.day_of_issue or _UNDATED)

    def ref(self, document: Document, anchor: str = "") -> c.Ref:
        """The page that shows a document. For one that cannot be read, that is the page of findings."""
        if document.folder:
            return addresses.page_of(document.kind, self.appendices.get(document, document.id), anchor)
        if isinstance(document, Dossier):
            return c.Ref(addresses.DOSSIER, anchor)
        if isinstance(document, Register):
            return c.Ref(addresses.EVIDENCE, anchor)
        return c.Ref(addresses.FINDINGS, anchor)

    def link(self, document: Document, anchor: str = "") -> c.Text:
        """A link that shows the document's title."""
        return c.Link(document.title, self.ref(document, anchor))

    def short_link(self, document: Document, anchor: str = "") -> c.Text:
        """A link that shows the document's id."""
        return c.Link(document.id, self.ref(document, anchor))

    def answer_ref(self, tub: CheckedTub, aspect: str) -> c.Ref:
        """Where a TUB's answer is substantiated. The report prints an inherited one only where it is given."""
        entry = tub.resolved.entries.get(aspect)
        if self.is_paper and entry:
            return self.ref(entry.origin, aspect)
        return self.ref(tub.document, aspect)

    def named(self, document: Document) -> c.Text:
        """For a table's first column: the title, with the id below it."""
        if document.given_title is None:
            return self.link(document)
        return c.subtitled(self.link(document), document.id)

    def body(self, document: Document, sections: Iterable[Section] | None = None) -> list[c.Block]:
        """Sections with their headings; by default all that the document has."""
        if sections is None:
            sections = document.body.sections
        blocks: list[c.Block] = []
        for section in sections:
            level = 1
            if section.title:
                level = 2
                blocks.append(c.Heading(level, section.title, slug(section.title)))
            blocks += self.prose(document).section(section, level)
        return blocks

    def cited(self, citations: Iterable[Citation]) -> c.Text:
        """Links to the evidence, each with the place in it."""
        return c.joined(map(self._citation, citations), "; ")

    def _citation(self, citation: Citation) -> c.Text:
        name: c.Text
        if item := self.library.evidence.get(citation.item):
            name = c.Link(item.title, addresses.page_of_item(item))
        else:
            name = [citation.item, " ", self.t.badge("missing", "bad")]
        if citation.where:
            return [name, ", ", citation.where]
        return name

    def _prose(self, document: Document) -> Prose:
        return Prose(self.library.links, document, self._ref_to_passage)

    def _ref_to_passage(self, passage: Passage) -> c.Ref:
        if isinstance(passage.document, AnswerDocument):
            aspect = self.method.aspect_named(passage.fragment)
            if aspect:
                return self.ref(passage.document, aspect.key)
        return self.ref(passage.document, slug(passage.fragment))


def tree_link(tree: CheckedTree) -> c.Text:
    return c.Link(tree.title, addresses.page_of(FaultTree.kind, tree.id))


def _distinct_names(pages: Iterable[Page]) -> Mapping[Document, str]:
    """Plain pages in different folders may have the same id."""
    names: dict[Document, str] = {}
    taken: set[str] = set()
    for page in pages:
        name = page.id
        if name.casefold() in taken:
            name = f"{page.id}.{len(taken)}"
        taken.add(name.casefold())
        names[page] = name
    return names


def _trees_by_tub(trees: Iterable[CheckedTree]) -> Mapping[str, Sequence[CheckedTree]]:
    found: dict[str, list[CheckedTree]] = {}
    for tree in trees:
        for tub in tree.tubs:
            found.setdefault(tub.id, []).append(tree)
    return found


def _heirs_by_answer(tubs: Iterable[CheckedTub]) -> Mapping[tuple[Document, str], Sequence[CheckedTub]]:
    found: dict[tuple[Document, str], list[CheckedTub]] = {}
    for tub in tubs:
        for key, entry in tub.resolved.entries.items():
            if entry.origin is not tub.document:
                found.setdefault((entry.origin, key), []).append(tub)
    return found
