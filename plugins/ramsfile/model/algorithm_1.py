"""The parts of a TUB that approvals with `algorithm: 1` have hashed. They leave out its id and its source code.

Stored approvals rest on this file, so what it gives must never change. That is why it takes the frontmatter as it is
written, and not from the typed classes.
"""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from ramsfile.base.problems import RefusalError
from ramsfile.documents.comparing import canonical, unwrapped
from ramsfile.documents.tub import Tub
from ramsfile.model.evidence import Evidence
from ramsfile.model.library import Library
from ramsfile.model.links import Picture
from ramsfile.model.resolved import Entry, ResolvedTub
from ramsfile.reading.markdown_links import MarkdownLink

# Where answers come from and where files lie is no part of the meaning; their content is.
_NOT_OWN = ("kind", "id", "format", "aspects", "extends")
_DEFAULTS = (("status", "final"), ("quantified_by", "topaas"))


def parts_of(tub: ResolvedTub, library: Library, q: float | None, growth_file: str | None) -> dict[str, Any]:
    parts: dict[str, Any] = {"edition": tub.method.edition}
    if q is not None:
        # Nine digits, since the last ones of a computed Q may differ between machines.
        parts["q"] = f"{q:.8e}"
    for entry in tub.entries.values():
        parts |= _entry_parts(entry)
    parts["text"] = sorted([section.title, unwrapped(section.text)] for section in tub.own_sections)
    parts |= _own_field_parts(tub.document)
    for item in filter(None, map(library.evidence.get, tub.cited_items)):
        parts |= _evidence_parts(item)
    pictures = _picture_files(_images_of(tub), library)
    parts["images"] = sorted(library.source.checksum(file).fingerprint for file in pictures)
    if growth_file:
        with suppress(RefusalError):
            parts["failure-log"] = library.source.checksum(growth_file).fingerprint
    return {name: value for name, value in parts.items() if value or value == 0}


def _evidence_parts(item: Evidence) -> dict[str, Any]:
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


def _picture_files(images: list[MarkdownLink], library: Library) -> list[str]:
    files = []
    for image in images:
        with suppress(RefusalError):
            target = library.links.image(image.address, image.place)
            if isinstance(target, Picture):
                files.append(target.file)
    return files
