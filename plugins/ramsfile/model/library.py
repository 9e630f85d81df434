"""All documents of one RAMS file, by id, with the settings that its dossier gives them."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from ramsfile.base import limits
from ramsfile.base.problems import Place, Problem, RefusalError, problem
from ramsfile.base.texts import Language
from ramsfile.base.words import closest
from ramsfile.base.yaml_tree import Map
from ramsfile.methods.questionnaire import DEFAULT_EDITION, questionnaire
from ramsfile.model.evidence import Citation, Evidence, citations_in, read_evidence
from ramsfile.reading.documents import PAGE, UNREADABLE, Document, read_document, unreadable
from ramsfile.reading.sources import Source, is_document_name

NAMED_KINDS = ("tub", "profile", "task", "fault-tree")
_DECISIVE_KEYS = ("edition", "format", "status")


def document_from(source: Source, name: str) -> Document:
    try:
        return read_document(name, source.read(name, limits.DOCUMENT_BYTES))
    except RefusalError as refusal:
        return unreadable(name, refusal.problem)


def read_library(source: Source, alone: bool = False) -> "Library":
    names = source.names()
    if len(names) > limits.DOCUMENTS:
        source.problems.append(problem("limit-exceeded.documents", Place("."), limit=limits.DOCUMENTS))
        names = []
    return Library(source, [document_from(source, name) for name in names if is_document_name(name)], names, alone)


class Library:
    """Cheap to make, since the history makes one for each commit: most is worked out on first use."""

    def __init__(
        self, source: Source, files: Iterable[Document], names: Sequence[str] = (), alone: bool = False
    ) -> None:
        self.source, self.names, self.alone = source, names, alone
        self._by_kind: dict[str, list[Document]] = {}
        for document in files:
            self._by_kind.setdefault(document.kind, []).append(document)
        self.known_evidence: dict[str, Evidence | None] = {}
        self._drop_evidence_files()
        self.dossier = min(self.of_kind("dossier"), key=lambda dossier: "/" in dossier.file, default=None)
        self.settings: Map = self.dossier.data if self.dossier else Map()
        self.method = questionnaire(self.settings.get("edition", DEFAULT_EDITION))
        self.language = Language(self.settings.get("language", "en"))

    def _drop_evidence_files(self) -> None:
        """Markdown that a register lists is evidence. As a page it would be published, cited or not."""
        if PAGE in self._by_kind or UNREADABLE in self._by_kind:
            listed = {item.file for item in self.all_evidence}
            for kind in (PAGE, UNREADABLE):
                self._by_kind[kind] = [document for document in self.of_kind(kind) if document.file not in listed]

    def of_kind(self, kind: str) -> list[Document]:
        return self._by_kind.get(kind, [])

    @cached_property
    def documents(self) -> list[Document]:
        return sorted((each for documents in self._by_kind.values() for each in documents), key=lambda each: each.file)

    @cached_property
    def by_file(self) -> dict[str, Document]:
        return {document.file: document for document in self.documents}

    @property
    def is_early(self) -> bool:
        """Before there is running software, each result is only an indication (§1.5)."""
        return self.settings.get("phase") in ("design", "realisation")

    @property
    def is_running(self) -> bool:
        return self.settings.get("phase") in ("testing", "production")

    def is_draft(self, document: Document | None = None) -> bool:
        return self.settings.get("status") == "draft" or (
            document is not None and document.data.get("status") == "draft"
        )

    @cached_property
    def in_doubt(self) -> bool:
        """Whether the edition is unclear or the method may not be used, which leaves no TUB a score."""
        if self.dossier is None:
            return any("/" not in document.file for document in self.of_kind(UNREADABLE))
        unclear = [str(path[0]) for path in self.dossier.rejected]
        unclear += [str(each.message.values["key"]) for each in self.dossier.problems if each.rule == "duplicate-key"]
        return (
            not self.dossier.readable
            or len(self.of_kind("dossier")) > 1
            or self.settings.get("quality_assurance") is False
            or any(closest(key, _DECISIVE_KEYS) for key in unclear)
        )

    @cached_property
    def by_id(self) -> dict[str, Document]:
        return {document.id: document for kind in (UNREADABLE, *NAMED_KINDS) for document in self.of_kind(kind)}

    def named(self, name: str, *kinds: str) -> Document | None:
        document = self.by_id.get(name)
        return document if document and document.kind in (*kinds, UNREADABLE) else None

    def ids(self, *kinds: str) -> list[str]:
        return [document.id for kind in kinds for document in self.of_kind(kind)]

    @cached_property
    def clashes(self) -> dict[str, list[Problem]]:
        """By id in lower case: the problems of those that claim the same one."""
        claims = [(each.id, each, ("id",)) for kind in NAMED_KINDS for each in self.of_kind(kind)]
        events = [
            (name, tree, ("events", name))
            for tree in self.of_kind("fault-tree")
            for name in tree.data.get("events", ())
        ]
        return _clashes([*claims, *events])

    @cached_property
    def evidence_clashes(self) -> dict[str, list[Problem]]:
        registers = self.of_kind("evidence")
        return _clashes([(name, each, ("items", name)) for each in registers for name in each.data.get("items", ())])

    def evidence(self, name: str) -> Evidence | None:
        if name not in self.known_evidence:
            register = next((each for each in self.of_kind("evidence") if name in each.data.get("items", ())), None)
            self.known_evidence[name] = read_evidence(register, name, self.source) if register else None
        return self.known_evidence[name]

    @cached_property
    def all_evidence(self) -> list[Evidence]:
        registers = self.of_kind("evidence")
        items = [read_evidence(each, name, self.source) for each in registers for name in each.data.get("items", ())]
        self.known_evidence |= {item.id: item for item in reversed(items)}
        return items

    def supports(self, citation: Citation) -> bool:
        item = self.evidence(citation.item)
        return item is not None and item.sound and citation.item.casefold() not in self.evidence_clashes

    @cached_property
    def citations(self) -> dict[str, list[Citation]]:
        """By evidence id, in the order of the files."""
        found: dict[str, list[Citation]] = {}
        for document in self.documents:
            for citation in citations_in(document):
                found.setdefault(citation.item, []).append(citation)
        return found

    @cached_property
    def cited_evidence(self) -> list[Evidence]:
        items = {item.id: item for item in reversed(self.all_evidence) if item.id in self.citations}
        return sorted(items.values(), key=lambda item: item.id.casefold())

    @cached_property
    def withheld_files(self) -> set[str]:
        """Evidence files that no output may hold: the confidential ones, and those that nothing cites."""
        confidential = {item.file for item in self.all_evidence if item.confidential}
        uncited = {item.file for item in self.all_evidence} - {item.file for item in self.cited_evidence}
        return {file for file in confidential | uncited if file}


def _clashes(claims: Sequence[tuple[str, Document, tuple[str, ...]]]) -> dict[str, list[Problem]]:
    if len({name.casefold() for name, _, _ in claims}) == len(claims):
        return {}
    first: dict[str, tuple[Document, tuple[str, ...]]] = {}
    found: dict[str, list[Problem]] = {}
    for name, document, path in sorted(claims, key=lambda claim: claim[1].file):
        if earlier := first.get(name.casefold()):
            clash = document.problem("duplicate-id", path, id=name, other=str(earlier[0].place(*earlier[1])))
            found.setdefault(name.casefold(), []).append(clash)
        else:
            first[name.casefold()] = document, path
    return found
