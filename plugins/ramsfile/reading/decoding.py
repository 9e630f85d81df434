"""Bytes to text, however they were saved."""

import codecs
import re
import unicodedata
from dataclasses import dataclass

from ramsfile.base.words import printable

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_LINE_END = re.compile(r"\r+\n|\r")
_PLAIN_ASCII = bytes((9, 10, *range(32, 127)))


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("ramsfile-cp1252", _as_windows_1252)


@dataclass(frozen=True)
class Saved:
    """How a file was saved, so that an edit can save it in the same way."""

    encoding: str = "utf-8"
    mark: bytes = b""
    line_end: str = "\n"

    def encode(self, text: str) -> bytes:
        text = text.replace("\n", self.line_end)
        try:
            return self.mark + text.encode(self.encoding)
        except UnicodeEncodeError:
            return text.encode("utf-8")


def decode_exactly(content: bytes) -> tuple[str, Saved]:
    """The text with only its line ends changed."""
    mark, encoding = next(((mark, name) for mark, name in _MARKS if content.startswith(mark)), (b"", "utf-8"))
    content = content[len(mark) :]
    head = content[:200]
    if not mark and head.count(0) * 4 > len(head):
        encoding = "utf-16-be" if head[::2].count(0) > head[1::2].count(0) else "utf-16-le"
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError:
        # Byte by byte, since a merge can leave UTF-8 and Windows-1252 in one file.
        text = content.decode(encoding, "ramsfile-cp1252" if encoding == "utf-8" else "replace")
        if encoding == "utf-8" and not mark and text == content.decode("cp1252", "replace"):
            encoding = "cp1252"
    saved = Saved(encoding, mark, "\r\n" if "\r\n" in text else "\n")
    return (_LINE_END.sub("\n", text) if "\r" in text else text), saved


def decode(content: bytes) -> str:
    """Text with one kind of line end and one spelling for each accent, that is safe to show."""
    if not content.translate(None, _PLAIN_ASCII):
        return content.decode("ascii")
    text = decode_exactly(content)[0].removesuffix("\x1a").replace("\ufeff", "")
    return unicodedata.normalize("NFC", printable(text))


def is_text(content: bytes) -> bool:
    """Whether line ends are a matter of saving. A PDF or an image may lack NUL bytes and still count byte for byte."""
    if content.startswith(tuple(mark for mark, _ in _MARKS)):
        return True
    return not content.startswith(b"%PDF") and not re.search(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]", content)
