"""Binds the parts of a long PDF into one, with working references between them."""

import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from ramsfile.outputs.report.references import Listed
from ramsfile.outputs.report.typesetter import Part, Position, positions_in

ELSEWHERE = "ramsfile:"
"""Before a label, as the address of a link into another part. Users' links cannot have this scheme."""

# These catalogue entries of the first part would describe only that part.
_ABOUT_ONE_PART = ("/Outlines", "/PageLabels", "/Names")
_POINTS_ABOVE_TARGET = 10


def bind(parts: Sequence[Part], contents: Sequence[Listed]) -> bytes:
    """One PDF, with a bookmark for each entry of `contents`."""
    from pypdf import PdfReader, PdfWriter

    positions = positions_in(parts)
    first = PdfReader(io.BytesIO(parts[0].pdf))
    targets = _take_targets(first, 1, positions)
    # The first part brings the metadata and the colour profile of an archival PDF.
    writer = PdfWriter(clone_from=first)
    for key in _ABOUT_ONE_PART:
        writer.root_object.pop(key, None)
    pages = list(writer.pages)
    for part in parts[1:]:
        reader = PdfReader(io.BytesIO(part.pdf))
        targets += _take_targets(reader, len(pages) + 1, positions)
        pages += [writer.add_page(page) for page in reader.pages]
    _restore_targets(pages, targets)
    _add_bookmarks(writer, pages, contents, positions)
    bound = io.BytesIO()
    writer.write(bound)
    return bound.getvalue()


def _links(pages: Iterable[Any]) -> Iterator[Any]:
    for page in pages:
        for annotation in page.get("/Annots", ()):
            yield annotation.get_object()


def _take_targets(part: Any, first_page: int, positions: Mapping[str, Position]) -> list[Position | None]:
    """Where each link leads; None for the web. It is taken off the link, as it would not hold in the bound file."""
    finder = _TargetFinder(part, first_page, positions)
    targets = []
    for link in _links(part.pages):
        target = finder.target_of(link)
        if target is not None:
            link.pop("/A", None)
            link.pop("/Dest", None)
        targets.append(target)
    return targets


class _TargetFinder:
    """Tells where the links of one part lead in the whole report."""

    def __init__(self, part: Any, first_page: int, positions: Mapping[str, Position]) -> None:
        self._positions = positions
        self._pages_by_id = {}
        for number, page in enumerate(part.pages, start=first_page):
            self._pages_by_id[page.indirect_reference.idnum] = number, page
        self._named_destinations = part.named_destinations

    def target_of(self, link: Any) -> Position | None:
        """None for a link to the web."""
        address = link["/A"].get("/URI", "") if "/A" in link else ""
        if not address:
            return self._in_this_part(link)
        if address.startswith(ELSEWHERE):
            position = self._positions[address.removeprefix(ELSEWHERE)]
            return Position(position.page, position.from_top - _POINTS_ABOVE_TARGET)
        return None

    def _in_this_part(self, link: Any) -> Position:
        destination = link["/Dest"] if "/Dest" in link else link["/A"]["/D"]
        if isinstance(destination, str):
            destination = self._named_destinations[destination].dest_array
        page_reference, _kind, _left, from_bottom, *_ = destination
        number, page = self._pages_by_id[page_reference.idnum]
        return Position(number, float(page.mediabox.top - from_bottom))


def _restore_targets(pages: Sequence[Any], targets: Sequence[Position | None]) -> None:
    from pypdf.generic import ArrayObject, FloatObject, NameObject, NullObject

    for link, target in zip(_links(pages), targets, strict=True):
        if target is None:
            continue
        page = pages[target.page - 1]
        left = FloatObject(0)
        from_bottom = FloatObject(page.mediabox.top - target.from_top)
        same_zoom = NullObject()
        destination = [page.indirect_reference, NameObject("/XYZ"), left, from_bottom, same_zoom]
        link[NameObject("/Dest")] = ArrayObject(destination)


def _add_bookmarks(
    writer: Any, pages: Sequence[Any], contents: Sequence[Listed], positions: Mapping[str, Position]
) -> None:
    chapter = None
    for entry in contents:
        page = pages[positions[entry.label].page - 1]
        if entry.level == 1:
            chapter = writer.add_outline_item(title=entry.title, page_number=page, is_open=False)
        else:
            writer.add_outline_item(title=entry.title, page_number=page, parent=chapter, is_open=False)
