"""Tells which document of one revision is which document of another, also after a move or a new id."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass

from ramsfile.documents.document import Document
from ramsfile.documents.dossier import Dossier
from ramsfile.documents.page import Unreadable

APPROVALS_KIND = "approvals"
SITE_KIND = "site"
"""An approvals file and the settings of the site are no documents, but they are compared like them."""

# As git finds a rename: half of the text is the same, counted in lines or in pieces of long lines.
_LEAST_SIMILARITY = 0.5
_PIECE = 64
_FENCES = "---\n---\n"


@dataclass(frozen=True, slots=True)
class Identity:
    kind: str
    id: str
    file: str
    formerly: tuple[str, ...] = ()
    text: str = ""


def identity_of(document: Document) -> Identity:
    return Identity(document.kind, document.id, document.file, document.formerly, document.text)


def predecessors(old: Iterable[Identity], new: Iterable[Identity]) -> dict[str, str]:
    """For the file of each new document, the file of the old one that it continues. Each old one is used once."""
    pairing = _Pairing(old, new)
    pairing.pair_equal(lambda each: (each.kind, each.id, each.file))
    pairing.pair_equal(lambda each: (each.kind, each.id))
    pairing.pair_where(_claims_former_id)
    pairing.pair_equal(lambda each: (each.kind, each.file))
    pairing.pair_where(_is_broken_or_mended)
    pairing.pair_where(_are_both_the_dossier)
    pairing.pair_similar()
    return pairing.found


class _Pairing:
    def __init__(self, old: Iterable[Identity], new: Iterable[Identity]) -> None:
        self._old = {each.file: each for each in old}
        self._new = {each.file: each for each in new}
        self.found: dict[str, str] = {}

    def _pair(self, old: Identity, new: Identity) -> None:
        if old.file in self._old and new.file in self._new:
            del self._old[old.file]
            del self._new[new.file]
            self.found[new.file] = old.file

    def pair_equal(self, key: Callable[[Identity], Hashable]) -> None:
        by_key = {key(each): each for each in self._old.values()}
        for new in list(self._new.values()):
            if old := by_key.get(key(new)):
                self._pair(old, new)

    def pair_where(self, belong_together: Callable[[Identity, Identity], bool]) -> None:
        for old, new in self._candidates():
            if belong_together(old, new):
                self._pair(old, new)

    def pair_similar(self) -> None:
        """The most similar ones first."""
        candidates = [(old, new) for old, new in self._candidates() if old.kind == new.kind and old.text and new.text]
        if not candidates:
            return
        pieces = {each.text: _pieces_of(each.text) for each in (*self._old.values(), *self._new.values())}
        rated = [(_similarity(pieces[old.text], pieces[new.text]), old, new) for old, new in candidates]
        for similarity, old, new in sorted(rated, key=lambda each: -each[0]):
            if similarity >= _LEAST_SIMILARITY:
                self._pair(old, new)

    def _candidates(self) -> Sequence[tuple[Identity, Identity]]:
        return [(old, new) for old in self._old.values() for new in self._new.values()]


def _claims_former_id(old: Identity, new: Identity) -> bool:
    return old.kind == new.kind and old.id in new.formerly


def _is_broken_or_mended(old: Identity, new: Identity) -> bool:
    kinds = {old.kind, new.kind}
    if Unreadable.kind not in kinds or not kinds.isdisjoint((APPROVALS_KIND, SITE_KIND)):
        return False
    return old.file == new.file or old.id == new.id


def _are_both_the_dossier(old: Identity, new: Identity) -> bool:
    return old.kind == new.kind == Dossier.kind


def _pieces_of(text: str) -> Counter[str]:
    """Each piece of the text, with the number of characters that it accounts for."""
    pieces: Counter[str] = Counter()
    for line in (_FENCES + text).splitlines(keepends=True):
        for start in range(0, len(line), _PIECE):
            piece = line[start : start + _PIECE]
            pieces[piece] += len(piece)
    return pieces


def _similarity(first: Counter[str], second: Counter[str]) -> float:
    return (first & second).total() / max(first.total(), second.total())
