"""Binds the parts of a long PDF into one, with its tags, its page numbers and working references between the parts."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from pypdf.generic import FloatObject, IndirectObject, NullObject, TextStringObject

from ramsfile.base.progress import counted
from ramsfile.outputs.report.bookmarks import add_bookmarks
from ramsfile.outputs.report.bound_tags import BoundTags
from ramsfile.outputs.report.part_copier import PartCopier
from ramsfile.outputs.report.pdf_file import PdfFile, plain, stream
from ramsfile.outputs.report.references import ELSEWHERE, Listed
from ramsfile.outputs.report.typesetter import LEAD_IN_HEADINGS, Part, Position, positions_in

# These catalogue entries of the first part would describe only that part.
_ABOUT_ONE_PART = ("/Pages", "/Outlines", "/PageLabels", "/Names", "/StructTreeRoot", "/Metadata")
_PAGE_COUNT = re.compile(rb"(?<=<xmpTPg:NPages>)\d+")
_POINTS_ABOVE_TARGET = 10
_A4_HEIGHT = 841.89


def bind(parts: Sequence[Part], footers: bytes, contents: Sequence[Listed], page_word: str) -> bytes:
    """`footers` has a page with only a footer for each page but the cover. `contents` become bookmarks."""
    binder = _Binder(sum(part.pages for part in parts), positions_in(parts), page_word)
    binder.add_footers(footers)
    for part in counted(parts, "messages.report.binding-part"):
        binder.add_part(part)
    return binder.finish(contents)


class _Binder:
    def __init__(self, page_count: int, positions: Mapping[str, Position], page_word: str) -> None:
        self._file = PdfFile()
        self._tags = BoundTags(self._file)
        self._page_tree = self._file.reserve()
        self._pages = [self._file.reserve() for _ in range(page_count)]
        self._pages_done = 0
        self._positions = positions
        self._page_word = page_word
        self._footers: dict[int, IndirectObject] = {}
        self._draw_footer = self._file.add(stream(b"/Artifact BMC q /Footer Do Q EMC\n", {}))
        self._catalogue: dict[str, Any] = {}
        self._information = self._file.reserve()

    def add_footers(self, pdf: bytes) -> None:
        """Each becomes a drawing, which its page shows."""
        footers = PartCopier(pdf, self._file)
        pages: Any = footers.reader.pages
        for number, page in zip(range(2, len(self._pages) + 1), pages, strict=False):
            resources = footers.copy(page.raw_get("/Resources"))
            form = {"/Type": "/XObject", "/Subtype": "/Form", "/BBox": page["/MediaBox"], "/Resources": resources}
            self._footers[number] = self._file.add(stream(page["/Contents"].get_data(), form))
        footers.finish(lambda _entries, _reference: None)

    def add_part(self, part: Part) -> None:
        copier = PartCopier(part.pdf, self._file)
        is_first = self._pages_done == 0
        pages = list(copier.reader.pages)[-part.pages :]
        numbered = dict(enumerate(pages, start=self._pages_done + 1))
        copier.stand_in(copier.catalogue["/Pages"], self._page_tree)
        for number, page in numbered.items():
            copier.stand_in(page, self._pages[number - 1])
        self._tags.begin_part(copier, left_out=0 if is_first else LEAD_IN_HEADINGS)
        links = _Links(copier, numbered, self._positions)
        for number, page in numbered.items():
            self._mend_links(page, links)
            self._add_page(copier, page, number)
        if is_first:
            self._take_catalogue(copier)
        copier.finish(lambda entries, reference: self._tags.adapt(copier, entries, reference))
        self._pages_done += part.pages

    def _mend_links(self, page: Any, links: "_Links") -> None:
        for annotation in page.get("/Annots", ()):
            link = annotation.get_object()
            target = links.target_of(link)
            if target is None:
                continue
            link.pop("/A", None)
            link[plain("/Dest")] = self._destination(target)
            link[plain("/Contents")] = TextStringObject(f"{self._page_word} {target.page}")

    def _destination(self, target: Position) -> Any:
        same_zoom = NullObject()
        return plain([self._pages[target.page - 1], "/XYZ", 0, FloatObject(_A4_HEIGHT - target.from_top), same_zoom])

    def _add_page(self, copier: PartCopier, page: Any, number: int) -> None:
        reference = self._pages[number - 1]
        self._tags.adapt(copier, page, reference)
        if number in self._footers:
            resources = dict(page["/Resources"])
            resources["/XObject"] = {**resources.get("/XObject", {}), "/Footer": self._footers[number]}
            page[plain("/Resources")] = plain(resources)
            page[plain("/Contents")] = plain([self._draw_footer, page.raw_get("/Contents")])
        self._file.put(reference, copier.copy(page))

    def _take_catalogue(self, first: PartCopier) -> None:
        """The first part brings the metadata, the colour profile and the attachments."""
        for key, value in first.catalogue.items():
            if key not in _ABOUT_ONE_PART:
                self._catalogue[key] = first.copy(value)
        self._catalogue["/Names"] = {"/EmbeddedFiles": first.copy(first.catalogue["/Names"]["/EmbeddedFiles"])}
        metadata = _PAGE_COUNT.sub(b"%d" % len(self._pages), first.catalogue["/Metadata"].get_data())
        entries = {"/Type": "/Metadata", "/Subtype": "/XML"}
        self._catalogue["/Metadata"] = self._file.add(stream(metadata, entries, compressed=False))
        self._file.put(self._information, first.copy(first.reader.trailer["/Info"]))

    def finish(self, contents: Sequence[Listed]) -> bytes:
        self._tags.write()
        self._file.put(self._page_tree, {"/Type": "/Pages", "/Kids": self._pages, "/Count": len(self._pages)})
        bookmarks = add_bookmarks(self._file, contents, lambda label: self._destination(self._positions[label]))
        whole = {"/Pages": self._page_tree, "/StructTreeRoot": self._tags.root, "/Outlines": bookmarks}
        return self._file.finish(self._file.add(self._catalogue | whole), self._information)


class _Links:
    """Tells where the links of one part lead in the whole report."""

    def __init__(self, part: PartCopier, pages: Mapping[int, Any], positions: Mapping[str, Position]) -> None:
        self._positions = positions
        self._page_numbers = {page.indirect_reference.idnum: number for number, page in pages.items()}
        self._named_destinations = part.reader.named_destinations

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
        page, _kind, _left, from_bottom, *_ = destination
        return Position(self._page_numbers[page.idnum], _A4_HEIGHT - float(from_bottom))
