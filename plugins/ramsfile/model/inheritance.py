"""Follows `extends`: later parents win from earlier ones, and a document's own answers from all."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from ramsfile.base import limits
from ramsfile.base.problems import Problem, RefusalError, suggestion
from ramsfile.documents.answers import AnswerDocument
from ramsfile.documents.document import Document
from ramsfile.documents.profile import Profile
from ramsfile.documents.tub import Tub
from ramsfile.methods.questionnaire import Questionnaire
from ramsfile.model.document_index import DocumentIndex
from ramsfile.model.resolved import Entry, ResolvedAnswers, ResolvedTub


@dataclass(frozen=True)
class _Heritage:
    """What a document hands down."""

    entries: Mapping[str, Entry]
    lineage: tuple[Document, ...]
    problems: tuple[Problem, ...] = ()
    depth: int = 0
    displaced: tuple[Entry, ...] = ()


class Resolver:
    """Resolves each document once, however many others inherit from it."""

    def __init__(self, documents: DocumentIndex, method: Questionnaire) -> None:
        self._documents = documents
        self._method = method
        self._known: dict[Document, _Heritage] = {}

    def tub(self, document: Tub) -> ResolvedTub:
        found = self._heritage(document, heirs=())
        return ResolvedTub(document, self._method, found.entries, found.lineage, found.problems, found.displaced)

    def profile(self, document: Profile) -> ResolvedAnswers:
        found = self._heritage(document, heirs=())
        return ResolvedAnswers(document, self._method, found.entries, found.lineage, found.problems)

    def _heritage(self, document: Document, heirs: tuple[Document, ...]) -> _Heritage:
        if not isinstance(document, AnswerDocument):
            return _Heritage({}, (document,))
        if document not in self._known:
            self._known[document] = self._resolve(document, chain=(*heirs, document))
        return self._known[document]

    def _resolve(self, document: AnswerDocument, chain: tuple[Document, ...]) -> _Heritage:
        entries: dict[str, Entry] = {}
        lineage: list[Document] = [document]
        problems: list[Problem] = []
        displaced: list[Entry] = []
        depth = 0
        for index in range(len(document.extends)):
            try:
                parent = self._parent(document, index, chain)
            except RefusalError as refusal:
                problems.append(refusal.problem.about(document.id))
                continue
            displaced += parent.displaced
            displaced += self._displaced(entries, parent.entries)
            entries |= parent.entries
            lineage += parent.lineage
            problems += parent.problems
            depth = max(depth, parent.depth + 1)
        entries = self._with_own_entries(document, entries)
        kept = {(each.origin, each.aspect.key): each for each in displaced}
        return _Heritage(
            entries, tuple(dict.fromkeys(lineage)), tuple(dict.fromkeys(problems)), depth, tuple(kept.values())
        )

    def _displaced(self, earlier: Mapping[str, Entry], later: Mapping[str, Entry]) -> Iterator[Entry]:
        """The earlier entries that lose to the very answer that they were written to replace."""
        for key, entry in earlier.items():
            ancestors = self._known[entry.origin].lineage[1:]
            if key in later and later[key].origin in ancestors:
                yield entry

    def _parent(self, document: AnswerDocument, index: int, chain: tuple[Document, ...]) -> _Heritage:
        name = document.extends[index]
        place = document.place("extends", index)
        parent = self._documents.named(name, Profile, Tub)
        if parent is None:
            hint = suggestion(name, self._documents.ids(Profile, Tub))
            raise RefusalError("broken-extends", place, name=name, hint=hint)
        if parent in chain:
            cycle = (*chain[chain.index(parent) :], parent)
            raise RefusalError("cycle", place, path=" → ".join(each.id for each in cycle))
        if len(chain) <= limits.INHERITANCE_DEPTH:
            heritage = self._heritage(parent, chain)
            if heritage.depth < limits.INHERITANCE_DEPTH:
                return heritage
        raise RefusalError("limit-exceeded.inheritance", place, limit=limits.INHERITANCE_DEPTH)

    def _with_own_entries(self, document: AnswerDocument, inherited: Mapping[str, Entry]) -> dict[str, Entry]:
        entries = {}
        for key, aspect in self._method.aspects.items():
            # An entry with nothing filled in, as a template leaves it, hides no inherited answer.
            if key in inherited and (key not in document.aspects or document.leaves_blank(key)):
                entries[key] = inherited[key]
            elif key in document.aspects:
                entries[key] = Entry(aspect, document, document.aspects[key])
        return entries
