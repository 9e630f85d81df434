"""One document as a form, and the file that a filled-in form comes to."""

import os
from typing import Any

from msgspec import Struct

from ramsfile.authoring.editing import edited
from ramsfile.authoring.templates import file_for
from ramsfile.authoring.yaml_text import document_text
from ramsfile.base import limits
from ramsfile.base.file_names import safe_file_name
from ramsfile.base.problems import Problem
from ramsfile.base.texts import Language
from ramsfile.documents.document import Document
from ramsfile.documents.dossier import Dossier
from ramsfile.documents.kinds import KINDS, read_document
from ramsfile.editor.fields import fields_of
from ramsfile.editor.refusals import FORBIDDEN, NOT_FOUND, EditorError
from ramsfile.editor.sections import passages_of, section_edits
from ramsfile.editor.values import as_data, as_fields, with_empty_keys
from ramsfile.editor.workspace import Workspace, version_of
from ramsfile.model.library import Library
from ramsfile.outputs.serialising import Json
from ramsfile.reading.converters import ID
from ramsfile.reading.decoding import decode_exactly
from ramsfile.reading.raw_documents import default_id
from ramsfile.reading.schemas import shape_of
from ramsfile.reading.sources import is_document_name


class Values(Struct):
    """What a form holds: the fields and the sections, or else the whole text."""

    fields: dict[str, Any] = {}
    sections: dict[str, str] = {}
    text: str | None = None


class Filled(Struct):
    file: str
    version: str | None
    """The hash of the file that the form started from. None for a new document."""
    values: Values


class InvalidValuesError(Exception):
    def __init__(self, problems: list[Problem]) -> None:
        super().__init__()
        self.problems = problems


def content_of(workspace: Workspace, file: str) -> bytes | None:
    """Of a document. None if it does not exist."""
    if not is_document_name(file):
        raise EditorError("editor.refused.outside", status=FORBIDDEN, file=file)
    return workspace.content_of(file)


def form_of(workspace: Workspace, file: str, new_kind: str | None, as_text: bool) -> Json:
    """A file that does not exist gives an empty form of `new_kind`. One that fields cannot show whole is text."""
    content = content_of(workspace, file)
    if content is not None:
        document = read_document(file, content)
    elif new_kind and new_kind in KINDS:
        document = read_document(file, _first_text(file, new_kind))
    else:
        raise EditorError("editor.refused.no-document", status=NOT_FOUND, file=file)
    has_fields = content is None or (document.kind in KINDS and document.can_be_edited)
    form = {"file": file, "version": version_of(content), "kind": document.kind, "id": document.id}
    if has_fields and not as_text:
        return form | _with_fields(document, workspace.language)
    text, _ = decode_exactly(content or b"")
    return form | {"hasFields": has_fields, "values": {"text": text}}


def _first_text(file: str, kind: str) -> bytes:
    data = {"kind": kind}
    if KINDS[kind].folder:
        data["id"] = default_id(file.replace("/id.", "/"))
        data["status"] = "draft"
    return document_text(data).encode()


def _with_fields(document: Document, t: Language) -> Json:
    passages = passages_of(document, t)
    return {
        "fields": fields_of(document.kind, t.code),
        "sections": [{"key": each.key, "label": each.title, "hint": each.hint} for each in passages],
        "values": {
            "fields": as_fields(document.raw.data, shape_of(document.kind), t),
            "sections": {each.key: each.typed for each in passages if each.typed},
        },
    }


def file_of(workspace: Workspace, filled: Filled) -> bytes:
    """The content that a save would write."""
    present = content_of(workspace, filled.file)
    workspace.refuse_if_changed(filled.file, filled.version)
    if filled.values.text is None:
        content = _from_fields(workspace, filled, present)
    else:
        _, saved = decode_exactly(present or b"")
        content = saved.encode(filled.values.text.replace("\r\n", "\n"))
    if len(content) > limits.DOCUMENT_BYTES:
        raise EditorError("editor.refused.too-large", limit=limits.DOCUMENT_BYTES // limits.MEGABYTE)
    return content


def _from_fields(workspace: Workspace, filled: Filled, present: bytes | None) -> bytes:
    file = filled.file
    kind = filled.values.fields.get("kind")
    if not isinstance(kind, str) or kind not in KINDS:
        raise EditorError("editor.refused.request")
    data, problems = as_data(filled.values.fields, kind, file)
    if problems:
        raise InvalidValuesError(problems)
    if present is None:
        present = document_text(_in_order_of_schema(data, kind)).encode()
    document = read_document(file, present)
    data = with_empty_keys(data, document.raw.data, shape_of(kind))
    edits = section_edits(passages_of(document, workspace.language), filled.values.sections)
    return edited(workspace.location.source({file: present}), document, data, edits)


def _in_order_of_schema(data: dict[str, Any], kind: str) -> dict[str, Any]:
    ordered = {key: data[key] for key in ("kind", *shape_of(kind)["properties"]) if key in data}
    return ordered | data


def file_for_new(workspace: Workspace, library: Library, kind: str, name: str) -> str:
    """The free place for a new document with this id."""
    if kind not in KINDS or (kind == Dossier.kind and library.documents.dossier):
        raise EditorError("editor.refused.request")
    if not ID.fullmatch(name) or name.startswith("-"):
        raise EditorError("editor.refused.bad-id")
    file = file_for(KINDS[kind], safe_file_name(name))
    is_taken = any(other.casefold() == name.casefold() for other in library.documents.by_id)
    if is_taken or os.path.lexists(workspace.path_of(file)):
        raise EditorError("editor.refused.taken-id", name=name)
    return file
