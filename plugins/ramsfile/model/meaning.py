"""What a document means: its own parts, and the content of all that it cites, each under a name.

Approvals hash these parts; the diff and the history compare them. Where a file lies is no part of the meaning.
Stored approvals rest on this file: a change to a part's name or content needs a new algorithm in `fingerprints.py`.
"""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import Any
from urllib.parse import unquote

from ramsfile.base.problems import RefusalError
from ramsfile.documents.answers import AnswerDocument
from ramsfile.documents.comparing import as_shown
from ramsfile.documents.document import Document
from ramsfile.documents.event_tree import EventTree
from ramsfile.documents.register import Register
from ramsfile.model.evidence import Evidence
from ramsfile.model.library import Library
from ramsfile.model.links import Picture
from ramsfile.model.resolved import Entry, ResolvedAnswers, ResolvedTub
from ramsfile.model.source_code import files_named
from ramsfile.reading.markdown import Section
from ramsfile.reading.markdown_links import MarkdownLink

TUB_FIELD = "tub."
"""Stands before the keys of a TUB in the names of its parts."""

_NO_MEANING = ("kind", "id", "format")
_DEFAULTS = {"status": "final", "quantified_by": "topaas", "cots": False, "legacy": False}
_FILE_PARTS = {"cross_checks.growth.file": "failure-log"}


@dataclass(frozen=True)
class Meaning:
    parts: Mapping[str, Any]
    evidence: frozenset[str]
    """The ids that it cites."""
    files: frozenset[str]
    """The other files whose content is among the parts."""
    awaits_files: bool
    """Whether a file that it names is missing."""


def meaning_of(document: Document, library: Library) -> Meaning:
    """For any kind but a TUB or a profile, which inherit."""
    collector = _Collector(library)
    if isinstance(document, Register):
        collector.add_fields(document, without="items")
        collector.add_evidence(document.items)
    else:
        collector.add_fields(document)
        collector.add_files(document)
        collector.add_evidence(citation.item for citation in document.citations)
    if isinstance(document, EventTree):
        collector.add("steps", list(document.steps))  # their order is that of the drawing
    collector.add_text(document, [each for each in document.parts.sections if each.title or each.text.strip()])
    return collector.meaning()


def meaning_of_profile(profile: ResolvedAnswers, library: Library, without: Collection[str] = ()) -> Meaning:
    """What the profile itself says, apart from the aspects in `without`."""
    document = profile.document
    collector = _Collector(library)
    collector.add_fields(document, without="aspects")
    for key, entry in profile.entries.items():
        if entry.origin is document and key not in without:
            collector.add_entry(entry)
    collector.add_text(document, profile.own_sections)
    return collector.meaning()


def meaning_of_tub(tub: ResolvedTub, library: Library, q: float | None) -> Meaning:
    document = tub.document
    collector = _Collector(library)
    collector.add("edition", tub.method.edition)
    collector.add("q", figure_part(q))
    for entry in tub.entries.values():
        collector.add_entry(entry)
    collector.add_text(document, tub.own_sections)
    collector.add(f"{TUB_FIELD}id", tub.id)
    collector.add_fields(document, without="aspects", prefix=TUB_FIELD)
    collector.add("inherited", _inherited_settings(tub))
    collector.add_evidence(tub.cited_items)
    collector.add_files(document)
    collector.add_sources(document)
    return collector.meaning()


def figure_part(figure: float | None) -> str | None:
    """Nine digits, since the last ones of a computed figure may differ between machines."""
    if figure is None:
        return None
    return f"{figure:.8e}"


def evidence_parts(item: Evidence) -> dict[str, Any]:
    """The register's entry, and the content of its file."""
    return {
        f"evidence.{item.id}": item.register.parts.entries.get(("items", item.id)),
        f"file.{item.id}": item.checksum and item.checksum.fingerprint,
    }


def item_behind(part: str) -> str | None:
    """The id of the evidence item, for the name of one of its parts."""
    kind, _, item = part.partition(".")
    return item if item and kind in ("evidence", "file") else None


def _inherited_settings(tub: ResolvedTub) -> dict[str, Any]:
    """What its ancestors settle for it, besides answers."""
    settings: dict[str, Any] = {}
    if tub.supplier and tub.document.supplier is None:
        settings["supplier"] = tub.supplier
    for ancestor in tub.lineage[1:]:
        if isinstance(ancestor, AnswerDocument) and ancestor.accept:
            settings[f"accept.{ancestor.id}"] = ancestor.parts.entries[("accept",)]
    return settings


class _Collector:
    def __init__(self, library: Library) -> None:
        self._library = library
        self._parts: dict[str, Any] = {}
        self._images: list[str] = []
        self._evidence: set[str] = set()
        self._files: set[str] = set()
        self._awaits_files = False

    def meaning(self) -> Meaning:
        self.add("images", self._images)
        return Meaning(self._parts, frozenset(self._evidence), frozenset(self._files), self._awaits_files)

    def add(self, name: str, value: Any) -> None:
        if value not in (None, "", [], {}):
            self._parts[name] = value

    def add_fields(self, document: Document, without: str = "", prefix: str = "") -> None:
        for path, value in document.parts.entries.items():
            key = path[0]
            if key in _NO_MEANING or key == without or value == _DEFAULTS.get(key):
                continue
            if prefix and len(path) > 1:
                self._parts.setdefault(prefix + key, {})[path[1]] = value
            elif prefix and isinstance(value, dict) and value:
                self._parts.setdefault(prefix + key, {}).update(value)  # `tdt` stands beside the other cross-checks
            elif len(path) > 1:
                self._parts[".".join(path)] = value  # an entry counts even with nothing in it
            else:
                self.add(prefix + key, value)

    def add_entry(self, entry: Entry) -> None:
        key = entry.aspect.key
        fields = dict(entry.origin.parts.entries.get(("aspects", key), {}))
        self.add(f"answer.{key}", fields.pop("answer", None))
        self.add(f"fields.{key}", fields)
        if rationale := entry.rationale:
            self.add(f"rationale.{key}", as_shown(rationale.text))
            self._add_images(entry.origin, rationale)
        for citations in entry.citations.values():
            self.add_evidence(citation.item for citation in citations)

    def add_text(self, document: Document, sections: list[Section]) -> None:
        self.add("text", [[section.title, as_shown(section.text)] for section in sections])
        for section in sections:
            self._add_images(document, section)

    def _add_images(self, document: Document, section: Section) -> None:
        for image in document.parts.images_in(section):
            try:
                target = self._library.links.image(image.address, image.place)
                if isinstance(target, Picture):
                    self._images.append(self._content_of(target.file))
            except RefusalError:
                self._await_image(image)

    def _await_image(self, image: MarkdownLink) -> None:
        """It may yet be added, or else be mended."""
        try:
            self._files.add(self._library.source.find(unquote(image.address), image.place))
        except RefusalError:
            self._awaits_files = True

    def add_evidence(self, names: Iterable[str]) -> None:
        for name in sorted(set(names) - self._evidence):
            self._evidence.add(name)
            item = self._library.evidence.get(name)
            if item is None:
                continue
            for part, value in evidence_parts(item).items():
                self.add(part, value)
            if item.file:
                self._files.add(item.file)
            elif item.entry.file:
                self._awaits_files = True

    def add_files(self, document: Document) -> None:
        for reference in document.parts.files:
            key = ".".join(step for step in reference.path if isinstance(step, str))
            contents = self._parts.setdefault(_FILE_PARTS.get(key, f"content.{key}"), [])
            try:
                contents.append(self._content_of(self._library.source.find(reference.text, document.place())))
            except RefusalError:
                contents.append(f"missing: {reference.text}")
                self._awaits_files = True

    def add_sources(self, document: Document) -> None:
        for reference in document.parts.sources:
            contents = self._parts.setdefault("source", {}).setdefault(str(reference.path[1]), [])
            try:
                names = files_named(self._library.source, reference.text, document.place())
                contents += map(self._content_of, names)
            except RefusalError:
                contents.append(f"missing: {reference.text}")
                self._awaits_files = True
            contents.sort()

    def _content_of(self, file: str) -> str:
        self._files.add(file)
        return self._library.source.checksum(file).fingerprint
