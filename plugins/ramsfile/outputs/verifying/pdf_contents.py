"""All that a PDF shows or carries, as digests that do not depend on how the file is laid out."""

import hashlib
import io
import logging
from collections.abc import Collection, Iterator
from typing import Any

from pypdf import PdfReader
from pypdf.errors import LimitReachedError
from pypdf.generic import IndirectObject, StreamObject

_OF_ENCODING = ("/Length", "/Filter", "/DecodeParms", "/DL")
_OF_PAGE_APART = ("/Parent", "/Annots", "/Contents", "/CropBox", "/Rotate", "/Tabs", "/Thumb")
# These are compared apart, or signing sets them, or they only say how a viewer opens.
_OF_CATALOGUE_APART = (
    *("/Pages", "/Names", "/Outlines", "/StructTreeRoot"),
    *("/AcroForm", "/Perms", "/DSS", "/Extensions", "/Version", "/Metadata"),
    *("/PageMode", "/PageLayout", "/ViewerPreferences"),
)
_SPOKEN = ("/S", "/Alt", "/ActualText", "/E", "/T", "/Pg")

logging.getLogger("pypdf").setLevel(logging.ERROR)


class PdfContents:
    def __init__(self, content: bytes) -> None:
        # Where pypdf would have to repair the file, a viewer may repair it in another way.
        self.reader = PdfReader(io.BytesIO(content), strict=True)
        self.catalogue: Any = self.reader.root_object
        self.pages: list[Any] = list(self.reader.pages)
        self._digests = {page.indirect_reference.idnum: f"page {index}" for index, page in enumerate(self.pages)}
        if _counted_pages(self.catalogue["/Pages"]) != len(self.pages):
            raise ValueError("its count of pages is wrong")

    def digest(self, value: Any, without: Collection[str] = ()) -> str:
        """Of an object and all that it refers to. `without` are keys of the object itself."""
        if isinstance(value, IndirectObject):
            if value.idnum not in self._digests:
                self._digests[value.idnum] = "itself"
                self._digests[value.idnum] = self.digest(value.get_object())
            return self._digests[value.idnum]
        if isinstance(value, StreamObject):
            return _hashed([_data_of(value), self.digest(dict(value), _OF_ENCODING)])
        if isinstance(value, dict):
            return _hashed([(key, self.digest(each)) for key, each in sorted(value.items()) if key not in without])
        if isinstance(value, list):
            return _hashed([self.digest(each) for each in value])
        if isinstance(value, int | float):
            return f"{float(value):.3f}"
        return repr(value)

    def drawing_of(self, page: Any) -> str:
        """The page without its annotations."""
        streams = entry(page, "/Contents", [])
        if not isinstance(streams, list):
            streams = [streams]
        commands = [_data_of(each.get_object()) for each in streams]
        view = self.digest([list(page.cropbox), page.rotation])
        return _hashed([commands, view, self.digest(page, _OF_PAGE_APART)])

    def named(self, kind: str) -> dict[str, str]:
        """The digest of each attachment or each destination, by name."""
        names = entry(self.catalogue, "/Names", {})
        if kind not in names:
            return {}
        found: dict[str, str] = {}
        for name, value in _entries_of(names[kind]):
            found[str(name)] = found.get(str(name), "") + self.digest(value)
        return found

    def settings(self) -> dict[str, str]:
        """The rest of the file, where scripts, layers and the like would be."""
        found = {key: self.digest(each) for key, each in self.catalogue.items() if key not in _OF_CATALOGUE_APART}
        for kind in entry(self.catalogue, "/Names", {}):
            if kind != "/EmbeddedFiles":
                found[kind] = self.digest(self.named(kind))
        found["/Title"] = repr(self.reader.metadata and self.reader.metadata.title)
        found["/Outlines"] = self.digest(self._bookmarks(self.reader.outline))
        found["/StructTreeRoot"] = self._tags()
        return found

    def _bookmarks(self, outline: Any) -> Any:
        if isinstance(outline, list):
            return [self._bookmarks(each) for each in outline]
        return [outline.title, outline.page]

    def _tags(self) -> str:
        """What a screen reader makes of it. A signature may have added a tag for its field."""
        digest = hashlib.sha256()
        seen = set()
        due = [self.catalogue.get("/StructTreeRoot", {})]
        while due:
            tag = due.pop()
            if isinstance(tag, IndirectObject) and tag.idnum not in seen:
                seen.add(tag.idnum)
                due.append(tag.get_object())
            elif isinstance(tag, list):
                due += tag
            elif isinstance(tag, dict) and tag.get("/S") != "/Form":
                digest.update(self.digest({key: tag.get(key) for key in _SPOKEN}).encode())
                due.append(tag.get("/K", []))
            elif isinstance(tag, int):
                digest.update(b"%d " % tag)
        return digest.hexdigest()


def entry(dictionary: Any, key: str, default: Any) -> Any:
    """pypdf's own `get` does not follow a reference."""
    if key not in dictionary:
        return default
    return dictionary[key]


def _hashed(parts: list[Any]) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()


def _data_of(stream: Any) -> str:
    """pypdf unpacks no JPEG, and no very large stream. Such data count together with their filter."""
    packed = StreamObject.get_data(stream)
    try:
        data = stream.get_data()
    except LimitReachedError:
        data = packed
    still_packed_by = stream.get("/Filter", "") if data == packed else ""
    return f"{still_packed_by}{hashlib.sha256(data).hexdigest()}"


def _counted_pages(node: Any) -> int:
    """A viewer goes by the counts in the tree of pages, and pypdf does not."""
    if "/Kids" not in node:
        return 1
    count = sum(_counted_pages(kid.get_object()) for kid in node["/Kids"])
    return count if count == node["/Count"] else 0


def _entries_of(name_tree: Any) -> Iterator[tuple[Any, Any]]:
    if "/Names" in name_tree:
        yield from zip(name_tree["/Names"][::2], name_tree["/Names"][1::2], strict=True)
    for kid in entry(name_tree, "/Kids", []):
        yield from _entries_of(kid.get_object())
