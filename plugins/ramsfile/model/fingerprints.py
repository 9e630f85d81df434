"""The parts that make up a TUB's meaning. Sign-offs hash them; the diff and the history compare them.

Stored sign-offs rest on this file: a change to any part's name or content needs a new `ALGORITHM`, beside this one.
That is why it takes the frontmatter as it is written, and not from the typed classes, which may change.
"""

import hashlib
import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from ramsfile.base.problems import RefusalError
from ramsfile.documents.comparing import canonical, unwrapped
from ramsfile.documents.tub import Tub
from ramsfile.model.evidence import Evidence
from ramsfile.model.library import Library
from ramsfile.model.links import Picture
from ramsfile.model.resolved import Entry, ResolvedTub
from ramsfile.reading.markdown_links import MarkdownLink

ALGORITHM = 1

# Where answers come from and where files lie is no part of the meaning; their content is.
_NOT_OWN = ("kind", "id", "format", "aspects", "extends")
_DEFAULTS = (("status", "final"), ("quantified_by", "topaas"))


@dataclass(frozen=True)
class Meaning:
    parts: Mapping[str, Any]
    files: frozenset[str]
    """The other files whose content is among the parts."""
    lacks_files: bool
    """Whether it names a file that was not found."""

    def fingerprints(self) -> dict[str, str]:
        return {name: _digest(value) for name, value in sorted(self.parts.items())}


def _digest(value: Any) -> str:
    text = json.dumps(value, sort_keys=True, ensure_ascii=True, separators=(",", ":"))
    return hashlib.sha256(text.encode("ascii")).hexdigest()


def meaning_of(tub: ResolvedTub, library: Library, q: float | None, growth_file: str | None) -> Meaning:
    parts: dict[str, Any] = {"edition": tub.method.edition}
    if q is not None:
        # Nine digits, since the last ones of a computed Q may differ between machines.
        parts["q"] = f"{q:.8e}"
    for entry in tub.entries.values():
        parts |= _entry_parts(entry)
    parts["text"] = sorted([section.title, unwrapped(section.text)] for section in tub.own_sections)
    parts |= _own_field_parts(tub.document)

    files: list[str | None] = []
    for item in filter(None, map(library.evidence.get, tub.cited_items)):
        parts |= evidence_parts(item)
        if item.entry.file is not None:
            files.append(item.file)

    pictures = _picture_files(_images_of(tub), library)
    parts["images"] = sorted(library.source.checksum(file).fingerprint for file in pictures if file)
    files += pictures

    if tub.document.cross_checks.growth:
        files.append(growth_file)
    if growth_file:
        with suppress(RefusalError):
            parts["failure-log"] = library.source.checksum(growth_file).fingerprint

    filled = {name: value for name, value in parts.items() if value or value == 0}
    return Meaning(filled, frozenset(filter(None, files)), lacks_files=None in files)


def evidence_parts(item: Evidence) -> dict[str, Any]:
    written = item.register.raw.data["items"][item.id]
    return {
        f"evidence.{item.id}": canonical(_without("file", written)),
        f"file.{item.id}": item.checksum and item.checksum.fingerprint,
    }


def _entry_parts(entry: Entry) -> dict[str, Any]:
    key = entry.aspect.key
    written = entry.origin.raw.data["aspects"][key]
    parts = {f"answer.{key}": entry.answer, f"fields.{key}": canonical(_without("answer", written))}
    if rationale := entry.rationale:
        parts[f"rationale.{key}"] = unwrapped(rationale.text)
    return parts


def _own_field_parts(tub: Tub) -> dict[str, Any]:
    parts = {}
    for name, value in tub.raw.data.items():
        if name in _NOT_OWN or value is False or (name, value) in _DEFAULTS:
            continue
        if name == "code":
            value = [_without("source", entry) for entry in value]
        elif name == "cross_checks" and "growth" in value:
            value = {**value, "growth": _without("file", value["growth"])}
        parts[f"tub.{name}"] = canonical(value)
    return parts


def _without(key: str, mapping: Mapping[str, Any]) -> dict[str, Any]:
    rest = dict(mapping)
    rest.pop(key, None)
    return rest


def _images_of(tub: ResolvedTub) -> list[MarkdownLink]:
    images = []
    for section in tub.own_sections:
        images += tub.document.parts.images_in(section)
    for entry in tub.entries.values():
        if rationale := entry.rationale:
            images += entry.origin.parts.images_in(rationale)
    return images


def _picture_files(images: list[MarkdownLink], library: Library) -> list[str | None]:
    """The files of the images that are not on the web. None stands for one that cannot be used."""
    files: list[str | None] = []
    for image in images:
        try:
            target = library.links.image(image.address, image.place)
        except RefusalError:
            files.append(None)
            continue
        if isinstance(target, Picture):
            files.append(target.file)
    return files
