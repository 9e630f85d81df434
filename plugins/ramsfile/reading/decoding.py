"""Bytes to text, however they were saved."""

import codecs
import re
import unicodedata
from dataclasses import dataclass

from ramsfile.base.words import printable

# A mark stands before any shorter one that it starts with.
_ENCODING_BY_MARK = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_BYTES_SAMPLED = 200
_LINE_END = re.compile(r"\r+\n|\r")
_PLAIN_ASCII = b"\t\n" + bytes(range(ord(" "), ord("~") + 1))
_DOS_END_OF_FILE = "\x1a"
_BYTE_ORDER_MARK = "\ufeff"
_BINARY_BYTE = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_CODE_PAGE = re.compile(r"\A(?:code ?page|cp|dos|oem|ibm|windows)[ _-]*(?=\d+\Z)")
_OR_WINDOWS_1252 = "ramsfile-cp1252"


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error(_OR_WINDOWS_1252, _as_windows_1252)


@dataclass(frozen=True)
class Saved:
    """How a file was saved, so that an edit can save it in the same way."""

    encoding: str = "utf-8"
    mark: bytes = b""
    line_end: str = "\n"

    def encode(self, text: str) -> bytes:
        """`text` saved in this way, or as UTF-8 if this encoding lacks one of its characters."""
        text = text.replace("\n", self.line_end)
        try:
            return self.mark + text.encode(self.encoding)
        except UnicodeEncodeError:
            return text.encode("utf-8")


def decode_exactly(content: bytes) -> tuple[str, Saved]:
    """The text with only its line ends changed."""
    mark = _mark_of(content)
    if mark:
        encoding = _ENCODING_BY_MARK[mark]
        text = _decode_leniently(content[len(mark) :], encoding)
    else:
        text, encoding = _decode_unmarked(content)
    if "\r" not in text:
        return text, Saved(encoding, mark)
    line_end = "\r\n" if "\r\n" in text else "\n"
    return _LINE_END.sub("\n", text), Saved(encoding, mark, line_end)


def _mark_of(content: bytes) -> bytes:
    for mark in _ENCODING_BY_MARK:
        if content.startswith(mark):
            return mark
    return b""


def _decode_unmarked(content: bytes) -> tuple[str, str]:
    """The text, and the encoding that it turns out to have."""
    if utf_16 := _likely_utf_16(content[:_BYTES_SAMPLED]):
        return _decode_leniently(content, utf_16), utf_16
    try:
        return content.decode("utf-8"), "utf-8"
    except UnicodeDecodeError:
        text = _decode_leniently(content, "utf-8")
    if text == content.decode("cp1252", "replace"):
        return text, "cp1252"
    return text, "utf-8"


def _likely_utf_16(sample: bytes) -> str | None:
    """In UTF-16, each Latin letter has a zero byte. The side that it stands on tells the byte order."""
    if sample.count(0) <= len(sample) / 4:
        return None
    zeros_before = sample[::2].count(0)
    zeros_after = sample[1::2].count(0)
    if zeros_before > zeros_after:
        return "utf-16-be"
    return "utf-16-le"


def _decode_leniently(content: bytes, encoding: str) -> str:
    if encoding == "utf-8":
        # Byte by byte, since a merge can leave UTF-8 and Windows-1252 in one file.
        return content.decode(encoding, _OR_WINDOWS_1252)
    return content.decode(encoding, "replace")


def decode(content: bytes) -> str:
    """Text with one kind of line end and one spelling for each accent, that is safe to show."""
    other_bytes = content.translate(None, delete=_PLAIN_ASCII)
    if not other_bytes:
        return content.decode("ascii")
    text, _ = decode_exactly(content)
    text = text.removesuffix(_DOS_END_OF_FILE).replace(_BYTE_ORDER_MARK, "")
    return unicodedata.normalize("NFC", printable(text))


def is_unicode(content: bytes) -> bool:
    """Whether the bytes show their encoding. `decode` takes any others for Windows-1252."""
    if content.isascii() or _mark_of(content) or _likely_utf_16(content[:_BYTES_SAMPLED]):
        return True
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        return False
    return True


def encoding_named(name: str) -> str | None:
    """Python's name for an encoding such as `cp850`, `850`, `Code page 850` or `Windows-1250`."""
    spelling = _CODE_PAGE.sub("cp", name.strip().lower())
    try:
        b"a".decode(spelling, "ignore")  # refuses a codec that is not for text
        return codecs.lookup(spelling).name
    except (LookupError, ValueError):
        return None


def in_utf_8(content: bytes, encoding: str) -> bytes:
    """Raises `UnicodeError` if it is not in `encoding`. A byte-order mark leaves no doubt, and wins."""
    if _mark_of(content):
        return content
    return content.decode(encoding).encode("utf-8")


def is_text(content: bytes) -> bool:
    """Whether line ends are a matter of saving. A PDF or an image may lack NUL bytes and still count byte for byte."""
    if _mark_of(content):
        return True
    if content.startswith(b"%PDF"):
        return False
    return _BINARY_BYTE.search(content) is None
