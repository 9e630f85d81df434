"""The documents of one RAMS file, by kind, by id and by file."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import TypeVar, cast

from ramsfile.documents.document import Document
from ramsfile.documents.dossier import Analyst, Dossier
from ramsfile.documents.fault_tree import FaultTree
from ramsfile.documents.kinds import NAMED_KINDS
from ramsfile.documents.page import Unreadable
from ramsfile.documents.tub import Tub
from ramsfile.model.clashes import Claim, Clashes, clashes_among

Kind = TypeVar("Kind", bound=Document)


class DocumentIndex:
    """Cheap to make, since the history makes one for each commit: most is worked out on first use."""

    def __init__(self, documents: Iterable[Document]) -> None:
        self._by_kind: dict[type[Document], list[Document]] = {}
        for document in documents:
            self._by_kind.setdefault(type(document), []).append(document)

    def of_kind(self, kind: type[Kind]) -> Sequence[Kind]:
        """In the order of their files."""
        return cast(Sequence[Kind], self._by_kind.get(kind, ()))

    def has(self, kind: type[Document]) -> bool:
        return kind in self._by_kind

    def sorted_by_id(self, kind: type[Kind]) -> list[Kind]:
        return sorted(self.of_kind(kind), key=lambda document: document.id.casefold())

    @cached_property
    def all(self) -> Sequence[Document]:
        """In the order of their files."""
        documents: list[Document] = []
        for of_one_kind in self._by_kind.values():
            documents += of_one_kind
        return sorted(documents, key=lambda document: document.file)

    @cached_property
    def dossier(self) -> Dossier | None:
        """Of several, the first one at the top of the folder."""
        return min(self.of_kind(Dossier), key=lambda dossier: "/" in dossier.file, default=None)

    @property
    def analysts(self) -> Sequence[Analyst]:
        if self.dossier is None:
            return ()
        return self.dossier.analysts

    @cached_property
    def by_file(self) -> dict[str, Document]:
        return {document.file: document for document in self.all}

    @cached_property
    def by_id(self) -> dict[str, Document]:
        """What others can refer to. A broken file is included, since it may be what they mean."""
        found: dict[str, Document] = {}
        # Of two with one id the later one stays. A TUB goes early, so that it cannot hide the profile that it extends.
        kinds: list[type[Document]] = [Unreadable, Tub, *NAMED_KINDS]
        for kind in dict.fromkeys(kinds):
            found.update({document.id: document for document in self.of_kind(kind)})
        return found

    def named(self, name: str, *kinds: type[Document]) -> Document | None:
        """The document with this id, if it is of one of these kinds, or too broken to tell."""
        document = self.by_id.get(name)
        if isinstance(document, (*kinds, Unreadable)):
            return document
        return None

    def ids(self, *kinds: type[Document]) -> list[str]:
        found: list[str] = []
        for kind in kinds:
            found += [document.id for document in self.of_kind(kind)]
        return found

    @cached_property
    def clashes(self) -> Clashes:
        """Documents and the events of trees share one set of ids."""
        ids = self.ids(*NAMED_KINDS)
        for tree in self.of_kind(FaultTree):
            ids += tree.events
        if len(set(map(str.casefold, ids))) == len(ids):
            return {}  # the usual case, and the history asks for each commit
        claims: list[Claim] = []
        for kind in NAMED_KINDS:
            claims += [Claim(document.id, document, ("id",)) for document in self.of_kind(kind)]
        for tree in self.of_kind(FaultTree):
            claims += [Claim(name, tree, ("events", name)) for name in tree.events]
        return clashes_among(claims)
