"""What the requirements rest on. A doubt about anything else is no reservation."""

from collections.abc import Sequence
from dataclasses import dataclass

from ramsfile.documents.citations import Citation
from ramsfile.documents.document import Document
from ramsfile.model.evidence import Evidence
from ramsfile.results.analysis import Analysis
from ramsfile.results.trees import CheckedTree
from ramsfile.results.tubs import CheckedTub


@dataclass(frozen=True)
class Basis:
    trees: Sequence[CheckedTree]
    """Those that have a requirement."""
    nodes: Sequence[str]
    """All gates, inputs and events of those trees."""
    tubs: Sequence[CheckedTub]
    """Those that have a requirement, or are in one of those trees."""
    own_documents: Sequence[Document]
    """The dossier, and the trees and tasks that have a part in it."""
    evidence: Sequence[Evidence]

    @property
    def documents(self) -> list[Document]:
        """All of them, with the profiles and the registers."""
        found = list(self.own_documents)
        for tub in self.tubs:
            found += tub.resolved.lineage
        found += [item.register for item in self.evidence]
        return list(dict.fromkeys(found))


def basis_of(analysis: Analysis) -> Basis:
    trees = [tree for tree in analysis.trees if tree.requirement is not None]
    nodes: list[str] = []
    used = {tub for tub in analysis.tubs if tub.requirement is not None}
    for tree in trees:
        nodes += [*tree.solution.names, *tree.solution.events]
        used.update(tree.tubs)
    nodes = list(dict.fromkeys(nodes))
    tubs = [tub for tub in analysis.tubs if tub in used]
    if not trees and not tubs:
        return Basis((), (), (), (), ())
    documents = _own_documents(analysis, nodes, tubs)
    return Basis(trees, nodes, tubs, documents, _evidence(analysis, documents, tubs))


def _own_documents(analysis: Analysis, nodes: Sequence[str], tubs: Sequence[CheckedTub]) -> list[Document]:
    index = analysis.library.documents
    found: list[Document] = []
    if index.dossier:
        found.append(index.dossier)
    for name in nodes:
        owner = index.by_id.get(analysis.forest.nodes[name].document or "")
        if owner and owner.id not in analysis.tubs_by_id:
            found.append(owner)
    for tub in tubs:
        found += tub.tasks
    return list(dict.fromkeys(found))


def _evidence(analysis: Analysis, documents: Sequence[Document], tubs: Sequence[CheckedTub]) -> list[Evidence]:
    citations: list[Citation] = []
    for document in documents:
        citations += document.citations
    names = {citation.item for citation in citations}
    for tub in tubs:
        names |= tub.resolved.cited_items
    return list(filter(None, map(analysis.library.evidence.get, sorted(names))))
