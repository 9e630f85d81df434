"""Rows of text in aligned columns."""

from collections.abc import Sequence

_GAP = "  "


def aligned(rows: Sequence[Sequence[str]], indent: str = "") -> list[str]:
    """One line for each row, with each cell padded to the width of its column."""
    columns = zip(*rows, strict=True)
    widths = [max(map(len, column)) for column in columns]
    lines = []
    for row in rows:
        padded = map(str.ljust, row, widths)
        line = indent + _GAP.join(padded)
        lines.append(line.rstrip())
    return lines
