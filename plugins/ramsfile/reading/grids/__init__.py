"""Spreadsheets and CSV files as grids of cells."""

import re

from ramsfile.base.problems import Place, RefusalError
from ramsfile.reading.grids.cells import FAULT_KEYS, Cell, Grid

__all__ = ["FAULT_KEYS", "Cell", "Grid", "read_grids"]

_OLD_OR_ENCRYPTED_START = b"\xd0\xcf\x11\xe0"
_ZIP_START = b"PK\x03\x04"
_OTHER_FORMAT = re.compile(
    rb"PK.{28}mimetypeapplication/vnd\.oasis|\W{0,20}<(?:\?xml|!doctype html|html)", re.IGNORECASE | re.DOTALL
)
_WORKBOOK_SUFFIXES = (".xlsx", ".xlsm")


def read_grids(file: str, content: bytes, encoding: str | None = None) -> list[Grid]:
    """One grid for each sheet of a workbook, or one for a CSV file, which may have this `encoding`."""
    if content.startswith(_OLD_OR_ENCRYPTED_START):
        raise RefusalError("invalid-sheet.encrypted", Place(file))
    if _OTHER_FORMAT.match(content):
        raise RefusalError("invalid-sheet.other-format", Place(file))
    # Each reader is imported only when it is needed, as most RAMS files need neither.
    if content.startswith(_ZIP_START) or file.lower().endswith(_WORKBOOK_SUFFIXES):
        from ramsfile.reading.grids.workbooks import read_workbook

        return read_workbook(file, content)
    from ramsfile.reading.grids.csv_files import read_csv

    return [read_csv(file, content, encoding)]
