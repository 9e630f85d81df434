"""What a commit touches and what a TUB rests on, in the same terms. The history rescores a TUB only if they overlap."""

from dataclasses import dataclass

from ramsfile.documents.answers import AnswerDocument
from ramsfile.documents.comparing import changed_parts
from ramsfile.documents.document import Document
from ramsfile.documents.fault_tree import FaultTree
from ramsfile.documents.page import Page
from ramsfile.documents.register import Register
from ramsfile.results.scoring import ScoredTub


@dataclass(frozen=True, slots=True)
class Dependencies:
    ids: frozenset[str] = frozenset()
    """Of documents and of the events in trees, in lower case: ids that differ only in case clash."""
    evidence: frozenset[str] = frozenset()
    files: frozenset[str] = frozenset()
    new_files: bool = False
    """For a commit: it adds a file. For a TUB: it names a file that is not there yet."""

    def __or__(self, other: "Dependencies") -> "Dependencies":
        return Dependencies(
            ids=self.ids | other.ids,
            evidence=self.evidence | other.evidence,
            files=self.files | other.files,
            new_files=self.new_files or other.new_files,
        )

    def overlaps(self, other: "Dependencies") -> bool:
        if self.new_files and other.new_files:
            return True
        return not (
            self.ids.isdisjoint(other.ids)
            and self.evidence.isdisjoint(other.evidence)
            and self.files.isdisjoint(other.files)
        )

    def has_document(self, name: str) -> bool:
        return name.casefold() in self.ids


def dependencies_of(tub: ScoredTub) -> Dependencies:
    ids = []
    for document in tub.resolved.lineage:
        ids.append(document.id)
        if isinstance(document, AnswerDocument):
            ids += document.extends  # also those that are not there yet
    return Dependencies(
        ids=frozenset(map(str.casefold, ids)),
        evidence=tub.resolved.cited_items,
        files=tub.meaning.files,
        new_files=tub.meaning.awaits_files,
    )


def touched_by(old: Document | None, new: Document | None) -> Dependencies:
    """What an edit from one version of a file to the next can change."""
    ids = [*_ids_claimed_by(old), *_ids_claimed_by(new)]
    evidence = changed_parts(_items_in(old), _items_in(new))
    return Dependencies(ids=frozenset(map(str.casefold, ids)), evidence=frozenset(evidence))


def _ids_claimed_by(document: Document | None) -> list[str]:
    if document is None or isinstance(document, Page):
        return []
    if isinstance(document, FaultTree):
        return [document.id, *document.events]
    return [document.id]


def _items_in(document: Document | None) -> dict[str, list[object]]:
    """For each evidence item of a register, its fields."""
    items: dict[str, list[object]] = {}
    if isinstance(document, Register):
        for field in document.parts.fields:
            if field.path[0] == "items" and len(field.path) > 1:
                items.setdefault(str(field.path[1]), []).append(field)
    return items
