"""Says where a text stands that is too long for a cell."""

from collections.abc import Iterable, Iterator

from ramsfile.base.errors import RamsFileError
from ramsfile.base.problems import Place
from ramsfile.base.words import fold, shorten
from ramsfile.documents.document import Document
from ramsfile.outputs.spreadsheet import CELL_CHARACTERS, TooLongError
from ramsfile.outputs.workbook_rows import as_text


def refusal_of(error: TooLongError, documents: Iterable[Document]) -> RamsFileError:
    place = _place_of(error.text, documents) or error.sheet
    return RamsFileError.saying(
        "messages.export.too-long", place=str(place), text=shorten(error.text, 40), limit=CELL_CHARACTERS
    )


def _place_of(in_cell: str, documents: Iterable[Document]) -> Place | None:
    """The longest text that the cell has in it, apart from Markdown's escapes."""
    wanted = _letters(in_cell)
    found = []
    for document in documents:
        found += [(len(text), place) for text, place in _texts_of(document) if _letters(text) in wanted]
    return max(found)[1] if found else None


def _letters(text: str) -> str:
    return fold(text).replace("\\", "")


def _texts_of(document: Document) -> Iterator[tuple[str, Place]]:
    for field in document.parts.fields:
        yield as_text(field.value), document.place(*field.path)
    for section in document.parts.sections:
        yield section.text, Place(document.file, section.line)
