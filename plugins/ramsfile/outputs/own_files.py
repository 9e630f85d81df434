"""Tells our own output from a user's file of the same name, such as a workbook that a supplier has filled in.

Each output ends in a checksum of what comes before it, in a place that its format leaves free. Saving it in
another program drops that checksum or breaks it.
"""

import hashlib
import struct
from pathlib import Path

from ramsfile.base.errors import RamsFileError
from ramsfile.base.writing import explained
from ramsfile.reading.locate import Location
from ramsfile.results.analysis import Analysis

_LABEL = b"ramsfile sha256 "
_STAMP_LENGTH = len(_LABEL) + 64
_PDF_END = b"startxref"


def stamped(content: bytes) -> bytes:
    stamp = _LABEL + hashlib.sha256(content).hexdigest().encode()
    if content.startswith(b"PK"):
        return content[:-2] + struct.pack("<H", len(stamp)) + stamp  # the ZIP comment
    if content.startswith(b"%PDF"):
        before, end, after = content.rpartition(_PDF_END)
        return before + b"%" + stamp + b"\n" + end + after
    return content + b"<!-- " + stamp + b" -->\n"


def is_untouched(content: bytes) -> bool:
    start = content.rfind(_LABEL)
    if start < 0:
        return False
    after = content[start + _STAMP_LENGTH :]
    originals = (content[: start - 2] + b"\0\0", content[: start - 1] + after[1:], content[: start - len(b"<!-- ")])
    return any(stamped(original) == content for original in originals)


def guard(path: Path, location: Location, analysis: Analysis, force: bool) -> None:
    """Refuse to write over a file that is, or has become, the user's own."""
    with explained(path):
        if not path.exists():
            return
        if any(
            path.samefile(used) for name in analysis.library.source.found if (used := location.root / name).exists()
        ):
            raise RamsFileError(f"{path} is part of the RAMS file, so it is not replaced. Name another file.")
        if not force and path.stat().st_size and not is_untouched(path.read_bytes()):
            raise RamsFileError(
                f"{path} was not written by ramsfile, or was edited since. Name another file, or add --force."
            )
