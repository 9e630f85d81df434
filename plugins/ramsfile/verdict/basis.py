"""What the requirements rest on. A doubt about anything else is no reservation."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ramsfile.documents.citations import Citation
from ramsfile.documents.document import Document
from ramsfile.model.evidence import Evidence
from ramsfile.results.analysis import Analysis
from ramsfile.results.tubs import CheckedTub

if TYPE_CHECKING:
    from ramsfile.results.event_trees import CheckedOutcome
    from ramsfile.results.solving import Solution
    from ramsfile.results.trees import CheckedTree


@dataclass(frozen=True)
class Top:
    """A gate that a requirement is about: a top event, or one event tree's part of an outcome."""

    name: str
    """The id of that tree or that outcome."""
    document: Document
    path: tuple[str, ...]
    """Where in its document a reservation on its logic stands."""
    solution: "Solution"
    tubs: Sequence[CheckedTub]
    no_backups: frozenset[str] = frozenset()
    """Gates in which not to look for backups: another top has them, or their inputs back nothing up."""


@dataclass(frozen=True)
class Basis:
    trees: Sequence["CheckedTree"]
    """Those that have a requirement."""
    nodes: Sequence[str]
    """All gates, inputs and events of those trees, and of the outcomes."""
    tubs: Sequence[CheckedTub]
    """Those that have a requirement, or are among those nodes."""
    own_documents: Sequence[Document]
    """The dossier, and the trees and tasks that have a part in it."""
    evidence: Sequence[Evidence]
    outcomes: Sequence["CheckedOutcome"] = ()
    """Those that have a requirement."""
    tops: Sequence[Top] = ()

    @property
    def is_empty(self) -> bool:
        return not (self.trees or self.outcomes or self.tubs)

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
    outcomes = [outcome for outcome in analysis.outcomes if outcome.requirement is not None]
    tops = [Top(tree.id, tree.document, ("top",), tree.solution, tree.tubs) for tree in trees if tree.document]
    if outcomes:
        tops += _parts_of(outcomes, analysis, frozenset(analysis.forest.names_below(tree.id for tree in trees)))
    nodes: list[str] = []
    used = {tub for tub in analysis.tubs if tub.requirement is not None}
    for top in tops:
        nodes += [*top.solution.names, *top.solution.events]
        used.update(top.tubs)
    nodes = list(dict.fromkeys(nodes))
    tubs = [tub for tub in analysis.tubs if tub in used]
    if not trees and not outcomes and not tubs:
        return Basis((), (), (), (), ())
    documents = _own_documents(analysis, nodes, tubs)
    documents = list(dict.fromkeys([*documents, *(outcome.document for outcome in outcomes)]))
    return Basis(trees, nodes, tubs, documents, _evidence(analysis, documents, tubs), outcomes, tops)


def _parts_of(outcomes: Sequence["CheckedOutcome"], analysis: Analysis, in_trees: frozenset[str]) -> Iterator[Top]:
    from ramsfile.checks.event_trees import longer_sequences

    for outcome in outcomes:
        for term in outcome.solution.terms:
            tubs = [analysis.tubs_by_id[name] for name in term.solution.events_by_tub]
            no_backups = in_trees | longer_sequences(term.tree)
            if term.tree.document:
                yield Top(outcome.id, term.tree.document, ("steps",), term.solution, tubs, no_backups)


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
