"""Binds the parts of a long PDF into one, with working references between them."""

import io
from collections.abc import Sequence
from typing import Any

from ramsfile.outputs.report.pandoc_ast import Listed
from ramsfile.outputs.report.typesetter import Part

ELSEWHERE = "ramsfile:"
"""Before a label, as the address of a link into another part. Users' links cannot have this scheme."""


def bind(parts: Sequence[Part], contents: Sequence[Listed]) -> bytes:
    from pypdf import PdfReader, PdfWriter
    from pypdf.generic import ArrayObject, FloatObject, NameObject, NullObject

    # The first part brings the metadata and the colour profile of an archival PDF.
    writer = PdfWriter(clone_from=io.BytesIO(parts[0].pdf))
    for key in ("/Outlines", "/PageLabels", "/Names"):
        writer.root_object.pop(key, None)
    pages: list[Any] = list(writer.pages)
    for part in parts[1:]:
        pages += [writer.add_page(page) for page in PdfReader(io.BytesIO(part.pdf)).pages]
    positions = {label: position for part in parts for label, position in part.positions.items()}
    for link in (each.get_object() for page in pages for each in page.get("/Annots", ())):
        address = link["/A"].get("/URI", "") if "/A" in link else ""
        if address.startswith(ELSEWHERE):
            number, from_top = positions[address.removeprefix(ELSEWHERE)]
            page = pages[number - 1]
            view = NameObject("/XYZ"), FloatObject(0), FloatObject(page.mediabox.top - from_top + 10), NullObject()
            link[NameObject("/Dest")] = ArrayObject([page.indirect_reference, *view])
            del link["/A"]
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
