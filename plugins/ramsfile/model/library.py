"""All that one RAMS file holds, before any of it is scored."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from ramsfile.base import limits
from ramsfile.base.problems import Place, problem
from ramsfile.base.texts import Language
from ramsfile.documents.document import Document
from ramsfile.documents.kinds import document_from
from ramsfile.documents.page import Page, Unreadable
from ramsfile.documents.register import Register
from ramsfile.model.citation_index import CitationIndex, index_citations
from ramsfile.model.dependencies import Dependencies, dependencies_of
from ramsfile.model.document_index import DocumentIndex
from ramsfile.model.evidence import EvidenceIndex
from ramsfile.model.links import Links
from ramsfile.model.settings import Settings, settings_of
from ramsfile.reading.sources import Source, is_document_name


@dataclass(frozen=True, eq=False)
class Library:
    source: Source
    documents: DocumentIndex
    evidence: EvidenceIndex
    settings: Settings
    names: Sequence[str] = ()
    """The files of its documents and its sign-offs."""
    alone: bool = False
    """Whether it is one document with no RAMS file around it, so that what it refers to cannot be checked."""

    def in_language(self, language: Language) -> "Library":
        """As if the dossier had chosen this language."""
        return replace(self, settings=replace(self.settings, language=language))

    @cached_property
    def citations(self) -> CitationIndex:
        return index_citations(self.documents.all, self.evidence)

    @cached_property
    def dependencies(self) -> Dependencies:
        return dependencies_of(self.documents.dossier, self.settings.method)

    @cached_property
    def links(self) -> Links:
        return Links(self.source, self.documents, self.citations)


def read_library(
    source: Source, alone: bool = False, read: Callable[[Source, str], Document] = document_from
) -> Library:
    """`read` is for a caller that keeps the documents that it has read before."""
    names = source.names()
    if len(names) > limits.DOCUMENTS:
        source.problems.append(problem("limit-exceeded.documents", Place("."), limit=limits.DOCUMENTS))
        names = []
    files = [read(source, name) for name in names if is_document_name(name)]
    return library_of(source, files, names=names, alone=alone)


def library_of(
    source: Source,
    files: Collection[Document],
    evidence: EvidenceIndex | None = None,
    names: Sequence[str] = (),
    alone: bool = False,
) -> Library:
    """`evidence` is for a caller that has read these same registers and their files before."""
    documents = DocumentIndex(files)
    if evidence is None:
        evidence = EvidenceIndex(documents.of_kind(Register), source)
    if documents.has(Page) or documents.has(Unreadable):
        documents = DocumentIndex(_without_evidence_files(files, evidence))
    return Library(source, documents, evidence, settings_of(documents), names, alone)


def _without_evidence_files(files: Collection[Document], evidence: EvidenceIndex) -> list[Document]:
    """Markdown that a register lists is evidence. As a page it would be published, cited or not."""
    listed = {item.file for item in evidence.all}
    return [each for each in files if not (isinstance(each, Page | Unreadable) and each.file in listed)]
