"""The table of kinds, and the step from a file to the class of its kind."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import msgspec

from ramsfile.base import limits
from ramsfile.base.problems import Place, RefusalError, problem
from ramsfile.documents.document import Document
from ramsfile.documents.dossier import Dossier
from ramsfile.documents.event_tree import EventTree
from ramsfile.documents.fault_tree import FaultTree
from ramsfile.documents.page import Page, Unreadable
from ramsfile.documents.profile import Profile
from ramsfile.documents.register import Register
from ramsfile.documents.task import Task
from ramsfile.documents.tub import Tub
from ramsfile.reading.decoding import decode
from ramsfile.reading.legacy_encodings import guess_for
from ramsfile.reading.raw_documents import RawDocument, broken, read_raw
from ramsfile.reading.rereading import reread_raw
from ramsfile.reading.schemas import shape_of, without_own_keys
from ramsfile.reading.sources import Source

_CLASSES: tuple[type[Document], ...] = (Dossier, Register, Profile, Tub, Task, FaultTree, EventTree)

KINDS: Mapping[str, type[Document]] = {each.kind: each for each in _CLASSES}
"""Each class, by what the frontmatter calls it."""
NAMED_KINDS = tuple(each for each in _CLASSES if each.folder)
"""The kinds that others refer to by id. Their ids must all differ."""


def read_document(file: str, content: bytes) -> Document:
    """Never raises: what is wrong with the file is in the document's problems."""
    raw = read_raw(file, decode(content), tuple(KINDS))
    guess = guess_for(content)
    if guess and guess.better:
        doubt = problem(
            "unclear-encoding.document", Place(file, guess.line), word=guess.word, others=guess.alternatives
        )
        raw = replace(raw, problems=(*raw.problems, doubt.at_level("notice").about(raw.id)))
    return _typed(raw)


def reread_document(earlier: Document, content: bytes) -> Document:
    """As `read_document`, and faster. It is for a caller that needs no lines and columns."""
    raw = reread_raw(earlier.raw, decode(content))
    if raw is None:
        return read_document(earlier.file, content)
    return _typed(raw)


def document_from(source: Source, file: str) -> Document:
    """Never raises either, not even for a file that cannot be opened."""
    try:
        content = source.read(file, limits.DOCUMENT_BYTES)
    except RefusalError as refusal:
        return _typed(broken(file, refusal.problem))
    return read_document(file, content)


def _typed(raw: RawDocument) -> Document:
    data: dict[str, Any] = raw.data
    if raw.kind and raw.has_own_keys:
        data = without_own_keys(data, shape_of(raw.kind))
    return msgspec.convert({**data, "id": raw.id, "raw": raw}, _class_of(raw))


def _class_of(raw: RawDocument) -> type[Document]:
    if raw.kind:
        return KINDS[raw.kind]
    if raw.readable:
        return Page
    return Unreadable
