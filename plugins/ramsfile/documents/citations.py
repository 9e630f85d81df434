"""A document's mention of an evidence item, such as `test-report §4.2`."""

from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from ramsfile.base.problems import Place
from ramsfile.base.words import is_placeholder
from ramsfile.reading.field_paths import FieldPath, aspect_of

if TYPE_CHECKING:
    from ramsfile.documents.document import Document


class Citation(NamedTuple):
    item: str
    where: str
    """The place within the item, such as "§4.2"."""
    document: "Document"
    path: FieldPath

    @property
    def place(self) -> Place:
        return self.document.place(*self.path)

    @property
    def aspect(self) -> str | None:
        return aspect_of(self.path)


def citation_in(document: "Document", path: FieldPath, text: str) -> Citation | None:
    """None for a placeholder."""
    cited = item_and_place(text)
    if cited is None:
        return None
    return Citation(*cited, document, path)


@lru_cache(maxsize=4096)
def item_and_place(text: str) -> tuple[str, str] | None:
    """The id and the place in a citation's text. None for a placeholder."""
    if is_placeholder(text):
        return None
    item, _, where = " ".join(text.split()).partition(" ")
    return item.rstrip(","), where
