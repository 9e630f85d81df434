"""Writes a PDF one object at a time. pypdf's own writer keeps all objects in memory, which a long report outgrows."""

import hashlib
import io
import struct
import zlib
from typing import Any

from pypdf.generic import (
    ArrayObject,
    ByteStringObject,
    DictionaryObject,
    IndirectObject,
    NameObject,
    NumberObject,
    StreamObject,
)

_HEADER = b"%PDF-1.7\n%\x80\x80\x80\x80\n"
_OBJECTS_PER_STREAM = 200
# A row of the cross-reference stream: its kind, and two numbers whose meaning depends on that.
_ROW = struct.Struct(">BIH")
_WIDTHS = (1, 4, 2)
_FREE = 0
_AT_OFFSET = 1
_IN_STREAM = 2


def plain(value: Any) -> Any:
    """pypdf's object for a dictionary, a list, a whole number, bytes, or a name such as "/Page"."""
    kind = type(value)
    if kind is dict:
        return DictionaryObject({NameObject(key): plain(each) for key, each in value.items()})
    if kind is list:
        return ArrayObject(map(plain, value))
    if kind is int:
        return NumberObject(value)
    if kind is bytes:
        return ByteStringObject(value)
    if kind is str:
        return NameObject(value)
    return value


def stream(content: bytes, entries: dict[str, Any], compressed: bool = True) -> StreamObject:
    made = StreamObject()
    made.update(plain(entries))
    if compressed:
        made[NameObject("/Filter")] = NameObject("/FlateDecode")
        content = zlib.compress(content)
    made.set_data(content)
    return made


class PdfFile:
    def __init__(self) -> None:
        self._output = io.BytesIO()
        self._output.write(_HEADER)
        self._rows = [_ROW.pack(_FREE, 0, 0xFFFF)]
        self._waiting: dict[int, bytes] = {}

    def reserve(self) -> IndirectObject:
        """A reference to an object that is put later."""
        self._rows.append(_ROW.pack(_FREE, 0, 0))
        return IndirectObject(len(self._rows) - 1, 0, self)

    def add(self, value: Any) -> IndirectObject:
        reference = self.reserve()
        self.put(reference, value)
        return reference

    def put(self, reference: IndirectObject, value: Any) -> None:
        written = io.BytesIO()
        plain(value).write_to_stream(written)
        if isinstance(value, StreamObject):
            self._rows[reference.idnum] = _ROW.pack(_AT_OFFSET, self._output.tell(), 0)
            self._output.write(b"%d 0 obj\n%s\nendobj\n" % (reference.idnum, written.getvalue()))
            return
        self._waiting[reference.idnum] = written.getvalue() + b"\n"
        if len(self._waiting) == _OBJECTS_PER_STREAM:
            self._pack_waiting()

    def _pack_waiting(self) -> None:
        """Tags are many and alike, so they are compressed together."""
        holder = self.reserve()
        index = b""
        offset = 0
        for place, (number, written) in enumerate(self._waiting.items()):
            self._rows[number] = _ROW.pack(_IN_STREAM, holder.idnum, place)
            index += b"%d %d " % (number, offset)
            offset += len(written)
        entries = {"/Type": "/ObjStm", "/N": len(self._waiting), "/First": len(index)}
        self.put(holder, stream(index + b"".join(self._waiting.values()), entries))
        self._waiting = {}

    def finish(self, catalogue: IndirectObject, information: IndirectObject) -> bytes:
        """The whole file."""
        if self._waiting:
            self._pack_waiting()
        identity = hashlib.sha256(self._output.getbuffer()).digest()[:16]
        table = self.reserve()
        start = self._output.tell()
        self._rows[table.idnum] = _ROW.pack(_AT_OFFSET, start, 0)
        trailer = {
            "/Type": "/XRef",
            "/W": list(_WIDTHS),
            "/Size": len(self._rows),
            "/Root": catalogue,
            "/Info": information,
            "/ID": [identity, identity],
        }
        self.put(table, stream(b"".join(self._rows), trailer))
        self._output.write(b"startxref\n%d\n%%%%EOF" % start)
        return self._output.getvalue()
