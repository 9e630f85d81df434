"""Copies the objects of one part into the bound PDF."""

import io
from collections.abc import Callable
from typing import Any

from pypdf import PdfReader
from pypdf.generic import ArrayObject, DictionaryObject, IndirectObject, StreamObject

from ramsfile.outputs.report.pdf_file import PdfFile


class PartCopier:
    """Each object that a copied one refers to is copied too, once, unless it has a stand-in."""

    def __init__(self, pdf: bytes, target: PdfFile) -> None:
        self.reader = PdfReader(io.BytesIO(pdf))
        self.catalogue: Any = self.reader.root_object
        self._target = target
        self._references: dict[int, IndirectObject] = {}
        self._due: list[IndirectObject] = []

    def stand_in(self, original: Any, reference: IndirectObject) -> None:
        """Let all references to an object of the part lead to `reference`."""
        self._references[original.indirect_reference.idnum] = reference

    def copy(self, value: Any) -> Any:
        """The value, with references that hold in the bound file."""
        if isinstance(value, IndirectObject):
            return self._reference_to(value)
        if isinstance(value, ArrayObject):
            return ArrayObject(map(self.copy, value))
        if not isinstance(value, DictionaryObject):
            return value
        copied = DictionaryObject()
        if isinstance(value, StreamObject):
            copied = StreamObject()
            copied.set_data(StreamObject.get_data(value))  # as it is, still compressed
        copied.update({key: self.copy(each) for key, each in value.items()})
        return copied

    def _reference_to(self, original: IndirectObject) -> IndirectObject:
        if original.pdf is self._target:
            return original
        if original.idnum not in self._references:
            self._references[original.idnum] = self._target.reserve()
            self._due.append(original)
        return self._references[original.idnum]

    def finish(self, adapt: Callable[[Any, IndirectObject], None]) -> None:
        """Write all that was referred to. `adapt` may first change each dictionary, and hears its new reference."""
        while self._due:
            original = self._due.pop()
            reference = self._references[original.idnum]
            value = original.get_object()
            if isinstance(value, DictionaryObject):
                adapt(value, reference)
            self._target.put(reference, self.copy(value))
        # Its objects refer back to it, so without this they would wait for a collection of garbage.
        self.reader.close()
