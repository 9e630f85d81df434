"""Starts a document in a RAMS file."""

import os
from dataclasses import dataclass
from pathlib import Path

from ramsfile.authoring.project import editor_schema
from ramsfile.authoring.templates import file_for, template
from ramsfile.base.errors import CallError, RamsFileError
from ramsfile.base.file_names import safe_file_name
from ramsfile.base.texts import Language
from ramsfile.base.words import shorten
from ramsfile.documents.document import Document
from ramsfile.documents.dossier import Dossier
from ramsfile.model.document_index import DocumentIndex
from ramsfile.model.library import read_library
from ramsfile.reading.converters import ID
from ramsfile.reading.locate import Location


@dataclass(frozen=True)
class NewDocument:
    path: Path
    text: str


def new_document(location: Location, kind: type[Document], name: str, language: str | None) -> NewDocument:
    """A template, and the free place where it belongs. Nothing is written."""
    if not ID.fullmatch(name) or name.startswith("-"):
        raise CallError.saying("messages.documents.bad-id", name=shorten(name))
    library = read_library(location.source())
    path = _free_path(location.root, library.documents, kind, name)
    t = Language(language or library.settings.language.code)
    schema = _schema_address(location.root.parent / editor_schema(kind.kind), path)
    return NewDocument(path, template(kind, name, t, library.settings.method, schema))


def _free_path(root: Path, documents: DocumentIndex, kind: type[Document], name: str) -> Path:
    if rival := _rival(documents, kind, name):
        raise _exists(root / rival.file)
    path = root / f"{safe_file_name(name)}.md"
    if documents.dossier:
        path = root / file_for(kind, name)
    if os.path.lexists(path):
        raise _exists(path)
    return path


def _rival(documents: DocumentIndex, kind: type[Document], name: str) -> Document | None:
    """The document that the new one could not stand beside."""
    if kind is Dossier:
        return documents.dossier
    for document in documents.by_id.values():
        if document.id.casefold() == name.casefold():
            return document
    return None


def _exists(path: Path) -> RamsFileError:
    return RamsFileError.saying("messages.documents.exists", path=path)


def _schema_address(schema: Path, document: Path) -> str | None:
    if not schema.is_file():
        return None
    return Path(os.path.relpath(schema, document.parent)).as_posix()
