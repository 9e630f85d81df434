"""Tells our own output from a user's file of the same name, such as a workbook that a supplier has filled in.

Each output ends in a checksum of what comes before it, in a place that its format leaves free. Saving it in
another program drops that checksum or breaks it.
"""

import hashlib
import struct
from collections.abc import Iterable
from pathlib import Path

from ramsfile.base.errors import RamsFileError
from ramsfile.base.writing import explained
from ramsfile.reading.locate import Location
from ramsfile.results.analysis import Analysis

_LABEL = b"ramsfile sha256 "
_STAMP_LENGTH = len(_LABEL) + 64
_ZIP_START = b"PK"
_NO_ZIP_COMMENT = b"\0\0"
"""A ZIP file ends in the length of its comment, and then that comment."""
_PDF_START = b"%PDF"
_PDF_END = b"startxref"
_PDF_COMMENT = b"%"
_XML_COMMENT = b"<!-- "


def stamped(content: bytes) -> bytes:
    """A ZIP, PDF or XML file, with its own checksum in a comment."""
    stamp = _LABEL + hashlib.sha256(content).hexdigest().encode()
    if content.startswith(_ZIP_START):
        return content[: -len(_NO_ZIP_COMMENT)] + struct.pack("<H", len(stamp)) + stamp
    if content.startswith(_PDF_START):
        before, end, after = content.rpartition(_PDF_END)
        return before + _PDF_COMMENT + stamp + b"\n" + end + after
    return content + _XML_COMMENT + stamp + b" -->\n"


def is_untouched(content: bytes) -> bool:
    """Whether it is still exactly what `stamped` gave."""
    start = content.rfind(_LABEL)
    if start < 0:
        return False
    before = content[:start]
    after = content[start + _STAMP_LENGTH :]
    as_zip = before[: -len(_NO_ZIP_COMMENT)] + _NO_ZIP_COMMENT
    as_pdf = before.removesuffix(_PDF_COMMENT) + after.removeprefix(b"\n")
    as_xml = before.removesuffix(_XML_COMMENT)
    return content in map(stamped, (as_zip, as_pdf, as_xml))


def guard(path: Path, location: Location, analysis: Analysis, force: bool) -> None:
    """Refuse to write over a file that is, or has become, the user's own."""
    with explained(path):
        if not path.exists():
            return
        if _is_one_of(path, location.root, analysis.library.source.found):
            raise RamsFileError.saying("messages.paths.part-of-rams-file", path=path)
        if not force and _holds_users_work(path):
            raise RamsFileError.saying("messages.paths.not-ours", path=path)


def _is_one_of(path: Path, folder: Path, names: Iterable[str]) -> bool:
    for name in names:
        other = folder / name
        if other.exists() and path.samefile(other):
            return True
    return False


def _holds_users_work(path: Path) -> bool:
    return path.stat().st_size > 0 and not is_untouched(path.read_bytes())
