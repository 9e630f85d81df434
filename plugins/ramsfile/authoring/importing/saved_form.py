"""Puts a TUB that the workshop form has saved in its place, unless that would undo newer work."""

import re

from ramsfile.authoring.importing.draft import Draft
from ramsfile.authoring.templates import file_for
from ramsfile.base import limits
from ramsfile.base.problems import Place, problem
from ramsfile.documents.document import Document
from ramsfile.documents.form_saves import NOTHING, form_save_of, version_of, without_form_comment
from ramsfile.documents.kinds import read_document
from ramsfile.documents.tub import Tub
from ramsfile.model.library import Library
from ramsfile.reading.decoding import decode_exactly
from ramsfile.reading.raw_documents import default_id

_COPY_NUMBER = re.compile(r" ?\(\d+\)")


def import_saved_form(name: str, content: bytes, library: Library, draft: Draft) -> dict[str, bytes]:
    """Returns what the form has for a document that it clashes with, by that document's file."""
    saved = read_document(name, content)
    save = form_save_of(saved)
    if save is None or not isinstance(saved, Tub) or not saved.is_whole or library.documents.dossier is None:
        draft.problems.append(problem("older-form.not-saved", Place(name)))
        return {}
    # The comment is there for `check`, which has nothing to add after this.
    text = without_form_comment(decode_exactly(content)[0])
    present = _document_with_id(library, saved)
    if present is None:
        if NOTHING in save.started_from:
            draft.add_new_file(file_for(Tub, saved.id), text)
        else:
            draft.problems.append(problem("older-form.removed", save.place, tub=saved.id))
        return {}
    if version_of(present) == version_of(saved):
        return {}
    _, how = decode_exactly(library.source.read(present.file, limits.DOCUMENT_BYTES))
    if version_of(present) not in save.started_from:
        draft.problems.append(problem("older-form.import", save.place, file=present.file))
        return {present.file: how.encode(text)}
    draft.files[present.file] = how.encode(text)
    return {}


def _document_with_id(library: Library, saved: Tub) -> Document | None:
    """A TUB that gives no id has that of its file, to whose name a browser may have added a number."""
    names = [saved.id]
    if "id" not in saved.raw.data:
        names.append(default_id(_COPY_NUMBER.sub("", saved.file)))
    documents = {name.casefold(): document for name, document in library.documents.by_id.items()}
    for name in names:
        if name.casefold() in documents:
            return documents[name.casefold()]
    return None
