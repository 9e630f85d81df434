"""What each page may draw on, and the phrases that many of them share."""

import re
from collections.abc import Collection, Iterable, Sequence
from datetime import date
from functools import cache, lru_cache
from urllib.parse import quote

from ramsfile.base.problems import Place
from ramsfile.base.words import one_line
from ramsfile.documents.citations import Citation
from ramsfile.documents.document import Document
from ramsfile.documents.page import Page
from ramsfile.model.links import Passage
from ramsfile.pages import addresses
from ramsfile.pages import content as c
from ramsfile.pages.phrases import caveats, q_text
from ramsfile.pages.prose import Prose
from ramsfile.reading.git import Commit
from ramsfile.reading.markdown import Section
from ramsfile.results.analysis import Analysis
from ramsfile.results.findings import Finding
from ramsfile.results.trees import CheckedTree
from ramsfile.results.tubs import CheckedTub
from ramsfile.review.history import History, Origin


class Context:
    def __init__(self, analysis: Analysis, history: History, repository: str | None = None) -> None:
        self.analysis, self.library, self.history = analysis, analysis.library, history
        self.t, self.method = analysis.language, analysis.library.settings.method
        dossier = self.library.documents.dossier
        address = (dossier and dossier.repository) or repository
        # A clone address may carry a token before its host, which no page should show.
        self.repository = re.sub(r"(?<=://)[^/]*@|(?:\.git)?/*$", "", address) if address else None
        self.is_draft = analysis.draft
        # Never the clock, so that a build repeats byte for byte.
        self.date_of_issue = date.fromisoformat(
            self.library.settings.date or (history.head and history.head.date) or "2000-01-01"
        )
        self.prose = lru_cache(maxsize=32)(lambda document: Prose(self.library.links, document, self.passage))
        self.origin = cache(self._origin)
        self.appendices: dict[Document, str] = {}
        taken: set[str] = set()
        for page in self.library.documents.of_kind(Page):
            name = page.id if page.id.casefold() not in taken else f"{page.id}.{len(taken)}"
            taken.add(name.casefold())
            self.appendices[page] = name
        self.trees_of: dict[str, list[CheckedTree]] = {}
        for tree in analysis.trees:
            for tub in tree.tubs:
                self.trees_of.setdefault(tub.id, []).append(tree)
        self.heirs: dict[tuple[Document, str], list[CheckedTub]] = {}
        """The TUBs that inherit each document's answer to an aspect."""
        for tub in analysis.tubs:
            for key, entry in tub.resolved.entries.items():
                if entry.origin is not tub.document:
                    self.heirs.setdefault((entry.origin, key), []).append(tub)

    def ref(self, document: Document, anchor: str = "") -> c.Ref:
        if document.folder:
            return addresses.page_of(document.kind, self.appendices.get(document, document.id), anchor)
        fixed = {"dossier": addresses.DOSSIER, "evidence": addresses.EVIDENCE}
        return c.Ref(fixed.get(document.kind, addresses.FINDINGS), anchor)

    def passage(self, passage: Passage) -> c.Ref:
        aspect = self.method.aspect_named(passage.fragment) if passage.document.kind in ("tub", "profile") else None
        return self.ref(passage.document, aspect.key if aspect else addresses.slug(passage.fragment))

    def link(self, document: Document, anchor: str = "") -> c.Text:
        return c.Link(document.title, self.ref(document, anchor))

    def link_by_id(self, name: str, anchor: str = "") -> c.Text:
        document = self.library.documents.by_id.get(name)
        return c.Link(name, self.ref(document, anchor)) if document else name

    def named(self, document: Document) -> c.Text:
        """For a table's first column: the title, with the id below it."""
        return (
            [self.link(document), c.LineBreak(), c.muted(document.id)]
            if document.given_title is not None
            else self.link(document)
        )

    def body(self, document: Document, sections: Iterable[Section] | None = None, level: int = 2) -> list[c.Block]:
        """Sections with their headings; by default all that the document has."""
        blocks: list[c.Block] = []
        for section in document.body.sections if sections is None else sections:
            if section.title:
                blocks.append(c.Heading(level, section.title, addresses.slug(section.title)))
            blocks += self.prose(document).section(section, level if section.title else level - 1)
        return blocks

    def cited(self, citations: Sequence[Citation]) -> c.Text:
        return c.joined([self._citation(citation) for citation in citations], "; ")

    def _citation(self, citation: Citation) -> c.Text:
        item = self.library.evidence.get(citation.item)
        name: c.Text = (
            c.Link(item.title, addresses.page_of("item", item.id))
            if item
            else [citation.item, " ", self.badge("missing", "bad")]
        )
        return [name, ", ", citation.where] if citation.where else name

    def badge(self, key: str, tone: c.Tone = "neutral") -> c.Badge:
        return c.Badge(self.t(f"pages.badge.{key}"), tone)

    def q(self, tub: CheckedTub) -> str:
        return q_text(self.t, tub.q, tub.quantified_by)

    def verdict(self, meets: bool | None) -> c.Text:
        return "–" if meets is None else self.badge("met", "good") if meets else self.badge("not-met", "bad")

    def standing(self, result: CheckedTub | CheckedTree) -> list[c.Text]:
        return [
            self.badge(key, "bad" if key == "no-figure" else "caution")
            for key in caveats(result, self.library.settings.is_early)
        ]

    def tone(self, result: CheckedTub | CheckedTree) -> c.Tone:
        if result.meets_requirement is False:
            return "bad"
        if caveats(result, self.library.settings.is_early):
            return "caution"
        return "good" if result.meets_requirement else "neutral"

    def date(self, day: str | None) -> str:
        return self.t.show(date.fromisoformat(day)) if day else ""

    def commit(self, commit: Commit) -> c.Text:
        return (
            c.Link(c.Code(commit.short), f"{self.repository}/commit/{commit.id}")
            if self.repository
            else c.Code(commit.short)
        )

    def _origin(self, origin: Origin) -> c.Text:
        if isinstance(origin, str):
            return self.t(f"pages.history.{origin}")
        return [self.commit(origin), f", {origin.author}, {self.date(origin.date)}"]

    def source(self, place: Place) -> c.Text:
        text, head = one_line(str(place)), self.history.head
        if not self.repository or head is None or place.file in self.history.changed_files:
            return text
        path = quote(self.library.source.in_repository(place.file), errors="replace")
        return c.Link(text, f"{self.repository}/blob/{head.id}/{path}?plain=1#L{place.line}")

    def revision(self) -> c.Text:
        head = self.history.head
        if head is None:
            return self.t("pages.history.none")
        dirty: list[c.Text] = [" ", self.badge("uncommitted", "caution")] if self.history.uncommitted else []
        return [self.commit(head), f", {self.date(head.date)}", *dirty]

    def finding(self, finding: Finding) -> c.Text:
        label = (
            self.badge("accepted")
            if finding.accepted
            else self.badge(finding.severity, "bad" if finding.severity == "error" else "caution")
        )
        where = c.muted([finding.rule, ", ", self.source(Place(finding.file, finding.line))])
        reason: list[c.Text] = (
            [c.LineBreak(), c.strong(self.t("pages.findings.reason")), " ", finding.accepted]
            if finding.accepted
            else []
        )
        return [label, " ", finding.message, " ", where, *reason]

    def findings(self, findings: Collection[Finding]) -> list[c.Block]:
        return c.titled(
            self.t("pages.findings.title"), "findings", c.bullets([self.finding(each) for each in findings])
        )

    def label(self, key: str) -> str:
        return self.t(f"pages.label.{key}")

    def left(self, key: str, width: float) -> c.Column:
        return c.Column(self.label(key), width)

    def right(self, key: str, width: float) -> c.Column:
        return c.Column(self.label(key), width, "right")
