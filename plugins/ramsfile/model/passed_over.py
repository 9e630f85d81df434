"""Documents that lie in the RAMS file's folder, and yet are not read."""

import posixpath
import re
from collections.abc import Iterator

from ramsfile.base import limits
from ramsfile.base.problems import RefusalError
from ramsfile.base.words import fold
from ramsfile.documents.document import Document
from ramsfile.documents.kinds import NAMED_KINDS, read_document
from ramsfile.model.document_index import DocumentIndex
from ramsfile.reading.sources import Source

_MARKDOWN_SOMEWHERE = re.compile(r"\.(?:md|markdown|mdown|mkd)(?![a-z])", re.IGNORECASE)


def passed_over(source: Source, documents: DocumentIndex) -> Iterator[str]:
    """Their files. A leftover copy of a document that is read, as editors and merges leave them, is not among them."""
    for name in source.all_names():
        if name not in documents.by_file and _MARKDOWN_SOMEWHERE.search(posixpath.basename(name)):
            try:
                document = read_document(name, source.read(name, limits.DOCUMENT_BYTES))
            except RefusalError:
                continue
            if isinstance(document, NAMED_KINDS) and not _is_a_copy(document, documents):
                yield name


def _is_a_copy(copy: Document, documents: DocumentIndex) -> bool:
    originals = [each.id for each in documents.of_kind(type(copy))]
    if copy.id in originals:
        return True
    if ("id",) in copy.parts.entries:
        return False
    # With no `id` of its own, the copy's id is its file's name: that of the original, with something around it.
    stem = fold(posixpath.basename(copy.file))
    return any(fold(name) in stem for name in originals)
