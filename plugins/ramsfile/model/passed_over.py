"""Documents that lie in the RAMS file's folder, and yet are not read."""

import posixpath
import re
from collections.abc import Iterator

from ramsfile.base.problems import RefusalError
from ramsfile.base.words import fold
from ramsfile.documents.kinds import NAMED_KINDS, read_document
from ramsfile.model.document_index import DocumentIndex
from ramsfile.reading.sources import Source

_MARKDOWN_SOMEWHERE = re.compile(r"\.(?:md|markdown|mdown|mkd)(?![a-z])", re.IGNORECASE)
_LARGEST_FILE = 1_000_000


def passed_over(source: Source, documents: DocumentIndex) -> Iterator[str]:
    """Their files. A leftover copy of a document that is read, as editors and merges leave them, is not among them."""
    for name in source.all_names():
        if name not in documents.by_file and _MARKDOWN_SOMEWHERE.search(posixpath.basename(name)):
            try:
                document = read_document(name, source.read(name, _LARGEST_FILE))
            except RefusalError:
                continue
            if isinstance(document, NAMED_KINDS) and not _is_a_copy(name, document.id, documents):
                yield name


def _is_a_copy(file: str, written_id: str, documents: DocumentIndex) -> bool:
    if written_id in documents.by_id:
        return True
    # With no `id` of its own, the copy's id is its file's name: that of the original, with something around it.
    stem = fold(posixpath.basename(file))
    return fold(written_id) in stem and any(fold(name) in stem for name in documents.by_id)
