"""Brings a file into the RAMS file, and lists it in a register of evidence."""

import os
import posixpath
import re
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import count
from pathlib import Path, PurePosixPath

from ramsfile.authoring.editing import edited
from ramsfile.authoring.yaml_text import document_text
from ramsfile.base.file_names import is_reserved
from ramsfile.base.words import is_placeholder, one_line
from ramsfile.documents.register import Register
from ramsfile.model.library import Library
from ramsfile.reading.sources import FOREIGN_MARKERS, is_document_name, is_left_behind

FOLDER = "files"
_LONGEST_STEM = 60
_LONGEST_SUFFIX = 12


@dataclass(frozen=True)
class Attachment:
    reference: str
    """What a document writes to point at it."""
    files: Mapping[str, bytes]
    """What must be written for that."""


def plain_name(given: str) -> str:
    """A file name without folders, that each system can hold and that hides from no reader."""
    name = PurePosixPath(_last_step(given))
    stem = re.sub(r"[^\w-]+", "-", name.stem)[:_LONGEST_STEM].strip("-_") or "file"
    suffix = re.sub(r"[^\w.]", "", name.suffix)[:_LONGEST_SUFFIX].rstrip(".")
    plain = stem + suffix
    if is_left_behind(plain) or plain.casefold() in FOREIGN_MARKERS:
        return f"{stem}-file{suffix}"
    if is_reserved(plain):
        return f"file-{plain}"
    return plain


def _last_step(given: str) -> str:
    return unicodedata.normalize("NFC", given).replace("\\", "/").rpartition("/")[2]


def copied(root: Path, given_name: str, content: bytes, beside: str) -> Attachment:
    """A copy for a key of the document `beside` that names a file."""
    file = _place_for(root, given_name, content)
    return Attachment(_relative(file, beside), {file: content})


def registered(root: Path, library: Library, given_name: str, content: bytes) -> Attachment:
    """A copy with its item. A file that was brought in before keeps the item that it has."""
    file = _place_for(root, given_name, content)
    for item in library.evidence.all:
        if item.file == file:
            return Attachment(item.id, {})
    name = _free_id(library, PurePosixPath(file).stem)
    title = one_line(PurePosixPath(_last_step(given_name)).stem)
    if is_placeholder(title):
        title = PurePosixPath(file).name
    return Attachment(name, {file: content, **_with_item(root, library, name, title, file)})


def _place_for(root: Path, given_name: str, content: bytes) -> str:
    """A free name, or that of the same file. Names that differ only in case are one name on Windows."""
    name = PurePosixPath(plain_name(given_name))
    if is_document_name(name.name):
        # Markdown would be read as a document of the RAMS file, whatever it says.
        name = PurePosixPath(f"{name.stem}-{name.suffix[1:]}.txt")
    present = {path.name.casefold(): path for path in (root / FOLDER).glob("*")}
    for stem in _numbered(name.stem):
        other = present.get(f"{stem}{name.suffix}".casefold())
        if other is None:
            return f"{FOLDER}/{stem}{name.suffix}"
        if _holds(other, content):
            return f"{FOLDER}/{other.name}"
    raise AssertionError("there is always a next number")


def _holds(path: Path, content: bytes) -> bool:
    if path.is_symlink() or not path.is_file():
        return False
    return path.stat().st_size == len(content) and path.read_bytes() == content


def _numbered(name: str) -> Iterator[str]:
    yield name
    for number in count(2):
        yield f"{name}-{number}"


def _free_id(library: Library, stem: str) -> str:
    taken = {item.id.casefold() for item in library.evidence.all}
    for name in _numbered(stem.lower()):
        if name.casefold() not in taken and not is_placeholder(name):
            return name
    raise AssertionError("there is always a next number")


def _with_item(root: Path, library: Library, name: str, title: str, file: str) -> dict[str, bytes]:
    """The first register with the item in it, or a new register."""
    if not library.evidence.registers:
        stem = next(each for each in _numbered("evidence") if not os.path.lexists(root / f"{each}.md"))
        first = {"kind": Register.kind, "items": {name: {"title": title, "file": file}}}
        return {f"{stem}.md": document_text(first).encode()}
    register = library.evidence.registers[0]
    item = {"title": title, "file": _relative(file, register.file)}
    data = {**register.raw.data, "items": {**register.raw.data.get("items", {}), name: item}}
    return {register.file: edited(library.source, register, data, [])}


def _relative(file: str, beside: str) -> str:
    return posixpath.relpath(f"/{file}", f"/{posixpath.dirname(beside)}")
