"""Which evidence is cited, and where. That decides what is published."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from ramsfile.documents.citations import Citation
from ramsfile.documents.document import Document
from ramsfile.model.evidence import Evidence, EvidenceIndex


@dataclass(frozen=True)
class CitationIndex:
    by_item: Mapping[str, Sequence[Citation]]
    """By evidence id, in the order of the files."""
    items: Sequence[Evidence]
    """The items that are cited, by id."""
    withheld_files: frozenset[str]
    """Evidence files that no output may hold: the confidential ones, and those that nothing cites."""


def index_citations(documents: Iterable[Document], evidence: EvidenceIndex) -> CitationIndex:
    by_item: dict[str, list[Citation]] = {}
    for document in documents:
        for citation in document.citations:
            by_item.setdefault(citation.item, []).append(citation)
    cited = {item.id: item for item in reversed(evidence.all) if item.id in by_item}
    items = sorted(cited.values(), key=lambda item: item.id.casefold())
    return CitationIndex(by_item, items, _withheld_files(evidence.all, items))


def _withheld_files(everything: Sequence[Evidence], cited: Sequence[Evidence]) -> frozenset[str]:
    cited_files = {item.file for item in cited}
    withheld = set()
    for item in everything:
        if item.file and (item.confidential or item.file not in cited_files):
            withheld.add(item.file)
    return frozenset(withheld)
