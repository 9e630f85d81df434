"""The parts that make up a TUB's meaning. Sign-offs hash them; the diff and the history compare them.

Stored sign-offs rest on this file: a change to any part's name or content needs a new `ALGORITHM`, beside this one.
"""

import hashlib
import json
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from ramsfile.base.problems import RefusalError
from ramsfile.model.assessments import Assessment
from ramsfile.model.evidence import Evidence
from ramsfile.model.library import Library
from ramsfile.model.links import Picture, image_target, references_in
from ramsfile.reading.documents import Document
from ramsfile.reading.markdown import Section

ALGORITHM = 1
MISSING = "?"

# Where answers come from and where files lie is no part of the meaning; their content is.
_NOT_OWN = ("kind", "id", "format", "aspects", "extends")
_FENCE = re.compile(r"(^ {0,3}(?:```|~~~).*?^ {0,3}(?:```|~~~))", re.MULTILINE | re.DOTALL)


@dataclass(frozen=True)
class Meaning:
    parts: Mapping[str, Any]
    files: frozenset[str]
    """The other files whose content is among the parts. `MISSING` stands for any that were not found."""

    def fingerprints(self) -> dict[str, str]:
        return {name: _digest(value) for name, value in sorted(self.parts.items())}


def _digest(value: Any) -> str:
    text = json.dumps(value, sort_keys=True, ensure_ascii=True, separators=(",", ":"))
    return hashlib.sha256(text.encode("ascii")).hexdigest()


def changed_parts(before: Mapping[str, Any], after: Mapping[str, Any]) -> list[str]:
    return [name for name in {**after, **before} if before.get(name) != after.get(name)]


def meaning_of(tub: Assessment, library: Library, q: float | None, growth_file: str | None) -> Meaning:
    # Nine digits, since the last ones of a computed Q may differ between machines.
    parts: dict[str, Any] = {"edition": tub.method.edition, "q": None if q is None else f"{q:.8e}"}
    files = set()
    sections = own_sections(tub)
    texts = [(tub.document, section) for section in sections]
    for key, entry in tub.entries.items():
        parts[f"answer.{key}"] = entry.answer
        parts[f"fields.{key}"] = canonical({name: value for name, value in entry.data.items() if name != "answer"})
        if section := entry.rationale:
            parts[f"rationale.{key}"] = even(section.text)
            texts.append((entry.origin, section))
    parts["text"] = sorted([section.title, even(section.text)] for section in sections)
    parts |= {f"tub.{name}": canonical(value) for name, value in _own_fields(tub)}
    for name in tub.cited_items:
        if item := library.evidence(name):
            parts |= evidence_parts(item)
            files.add(item.file or (MISSING if "file" in item.data else ""))
    pictures = [
        file for document, section in texts if "![" in section.text for file in _pictures(library, document, section)
    ]
    parts["images"] = sorted(library.source.checksum(file).fingerprint for file in pictures if file != MISSING)
    if growth_file:
        with suppress(RefusalError):
            parts["failure-log"] = library.source.checksum(growth_file).fingerprint
    files |= {growth_file or (MISSING if "growth" in tub.data.get("cross_checks", ()) else ""), *pictures}
    return Meaning({name: value for name, value in parts.items() if value or value == 0}, frozenset(files - {""}))


def evidence_parts(item: Evidence) -> dict[str, Any]:
    return {
        f"evidence.{item.id}": canonical({key: value for key, value in item.data.items() if key != "file"}),
        f"file.{item.id}": item.checksum.fingerprint if item.checksum else None,
    }


def own_sections(tub: Assessment) -> list[Section]:
    """The text of the document that is no rationale of one of its own answers."""
    used = {id(entry.rationale) for entry in tub.entries.values() if entry.origin is tub.document}
    return [section for section in tub.document.body.sections if id(section) not in used and not section.is_empty]


def _own_fields(tub: Assessment) -> Iterator[tuple[str, Any]]:
    for name, value in tub.data.items():
        if name == "code":
            value = [{key: figure for key, figure in part.items() if key != "source"} for part in value]
        elif name == "cross_checks" and "growth" in value:
            value = {**value, "growth": {key: each for key, each in value["growth"].items() if key != "file"}}
        is_default = value is False or (name, value) in (("status", "final"), ("quantified_by", "topaas"))
        if name not in _NOT_OWN and not is_default:
            yield name, value


def canonical(value: Any) -> Any:
    if isinstance(value, str):
        return " ".join(value.split())
    if isinstance(value, dict):
        return {key: canonical(each) for key, each in value.items() if each not in ({}, [])}
    if isinstance(value, list):
        return [canonical(each) for each in value]
    return int(value) if isinstance(value, float) and value.is_integer() else value


@lru_cache(maxsize=8192)
def even(text: str) -> str:
    """Text without its line wrapping. In a code block, layout is content."""
    if "```" not in text and "~~~" not in text:
        return " ".join(text.split())
    pieces = _FENCE.split(text)
    return "\n".join(piece if index % 2 else " ".join(piece.split()) for index, piece in enumerate(pieces)).strip()


def _pictures(library: Library, document: Document, section: Section) -> Iterator[str]:
    # The definitions of reference-style images may stand anywhere in the body.
    definitions = "\n".join(re.findall(r"^ {0,3}\[[^^\]\n]+\]:.*$", document.body.text, re.MULTILINE))
    for is_image, address, place in references_in(f"{section.text}\n\n{definitions}", document.file, section.text_line):
        try:
            if is_image and isinstance(target := image_target(library, address, place), Picture):
                yield target.file
        except RefusalError:
            yield MISSING
