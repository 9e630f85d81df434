"""Joins the tags of the parts into one tree, which keeps a bound PDF accessible."""

from typing import Any

from pypdf.generic import IndirectObject

from ramsfile.outputs.report.part_copier import PartCopier
from ramsfile.outputs.report.pdf_file import PdfFile, plain

# By these numbers a page or a link finds its tags.
_KEYS_INTO_PARENT_TREE = ("/StructParents", "/StructParent")


class BoundTags:
    def __init__(self, file: PdfFile) -> None:
        self.root = file.reserve()
        self._file = file
        self._document = file.reserve()
        self._children: list[IndirectObject] = []
        self._parents: list[IndirectObject] = []
        self._by_id: dict[bytes, IndirectObject] = {}
        self._roles: dict[str, Any] = {}
        self._parts = 0
        self._parents_in_part: dict[int, Any] = {}

    def begin_part(self, part: PartCopier, left_out: int) -> None:
        """Take over the part's tags, except for the first `left_out`."""
        root = part.catalogue["/StructTreeRoot"]
        [document] = root["/K"]
        part.stand_in(root, self.root)
        part.stand_in(document, self._document)
        self._children += map(part.copy, document["/K"][left_out:])
        self._roles.update(root.get("/RoleMap", {}))
        numbers = root["/ParentTree"]["/Nums"]
        self._parents_in_part = dict(zip(numbers[::2], numbers[1::2], strict=True))
        self._parts += 1

    def adapt(self, part: PartCopier, entries: Any, reference: IndirectObject) -> None:
        """Each part counts its numbers and ids from the start, so those of a page, a link or a tag are given anew."""
        for key in _KEYS_INTO_PARENT_TREE:
            if key in entries:
                parent = self._parents_in_part[entries[key]]
                entries[plain(key)] = plain(len(self._parents))
                self._parents.append(part.copy(parent))
        if entries.get("/Type") != "/StructElem":
            return
        if "/ID" in entries:
            new_id = self._unique(entries["/ID"])
            entries[plain("/ID")] = plain(new_id)
            self._by_id[new_id] = reference
        for attributes in entries.get("/A", ()):
            if "/Headers" in attributes:
                attributes[plain("/Headers")] = plain([self._unique(each) for each in attributes["/Headers"]])

    def _unique(self, id_in_part: Any) -> bytes:
        return b"%d-%s" % (self._parts, id_in_part.original_bytes)

    def write(self) -> None:
        """Call it after the last part."""
        document = {"/Type": "/StructElem", "/S": "/Document", "/P": self.root, "/K": self._children}
        self._file.put(self._document, document)
        root = {
            "/Type": "/StructTreeRoot",
            "/K": [self._document],
            "/RoleMap": self._roles,
            "/ParentTree": {"/Nums": _flat(list(enumerate(self._parents)))},
            "/ParentTreeNextKey": len(self._parents),
            "/IDTree": {"/Names": _flat(sorted(self._by_id.items()))},
        }
        self._file.put(self.root, root)


def _flat(pairs: list[tuple[Any, IndirectObject]]) -> list[Any]:
    flat: list[Any] = []
    for pair in pairs:
        flat += pair
    return flat
