"""Binds the parts of a long PDF into one, with working references between them."""

import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from ramsfile.outputs.report.pandoc_ast import Listed
from ramsfile.outputs.report.typesetter import Part

ELSEWHERE = "ramsfile:"
"""Before a label, as the address of a link into another part. Users' links cannot have this scheme."""

_Target = tuple[int, float]
"""A page number in the whole report, and a distance from the top of that page."""


def bind(parts: Sequence[Part], contents: Sequence[Listed]) -> bytes:
    from pypdf import PdfReader, PdfWriter
    from pypdf.generic import ArrayObject, FloatObject, NameObject, NullObject

    positions = {label: position for part in parts for label, position in part.positions.items()}
    # The first part brings the metadata and the colour profile of an archival PDF.
    first = PdfReader(io.BytesIO(parts[0].pdf))
    targets = _take_targets(first, 1, positions)
    writer = PdfWriter(clone_from=first)
    for key in ("/Outlines", "/PageLabels", "/Names"):
        writer.root_object.pop(key, None)
    pages: list[Any] = list(writer.pages)
    for part in parts[1:]:
        reader = PdfReader(io.BytesIO(part.pdf))
        targets += _take_targets(reader, len(pages) + 1, positions)
        pages += [writer.add_page(page) for page in reader.pages]
    for link, target in zip(_links(pages), targets, strict=True):
        if target:
            page = pages[target[0] - 1]
            view = NameObject("/XYZ"), FloatObject(0), FloatObject(page.mediabox.top - target[1]), NullObject()
            link[NameObject("/Dest")] = ArrayObject([page.indirect_reference, *view])
    chapter = None
    for entry in contents:
        page = pages[positions[entry.label][0] - 1]
        item = writer.add_outline_item(
            title=entry.title, page_number=page, parent=chapter if entry.level > 1 else None, is_open=False
        )
        chapter = chapter if entry.level > 1 else item
    bound = io.BytesIO()
    writer.write(bound)
    return bound.getvalue()


def _links(pages: Iterable[Any]) -> Iterator[Any]:
    return (each.get_object() for page in pages for each in page.get("/Annots", ()))


def _take_targets(part: Any, first_page: int, positions: Mapping[str, _Target]) -> list[_Target | None]:
    """Where each link leads; None for the web. It is taken off the link, as it would not hold in the bound file."""
    pages = {page.indirect_reference.idnum: (number, page) for number, page in enumerate(part.pages, first_page)}
    named = part.named_destinations
    targets: list[_Target | None] = []
    for link in _links(part.pages):
        address = link["/A"].get("/URI", "") if "/A" in link else ""
        if address.startswith(ELSEWHERE):
            number, from_top = positions[address.removeprefix(ELSEWHERE)]
            targets.append((number, from_top - 10))
        elif address:
            targets.append(None)
            continue
        else:
            place = link["/Dest"] if "/Dest" in link else link["/A"]["/D"]
            place = named[place].dest_array if isinstance(place, str) else place
            number, page = pages[place[0].idnum]
            targets.append((number, float(page.mediabox.top - place[3])))
        link.pop("/A", None)
        link.pop("/Dest", None)
    return targets
