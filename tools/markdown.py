"""Pieces of a generated manual page."""

from collections.abc import Iterable, Sequence


def page(title: str, source: str, *parts: str) -> str:
    """A whole page, with a comment that names the `source` that it is made from."""
    top = f"<!-- Generated from {source} by `python dev.py generate`. -->\n# {title}"
    return "\n\n".join([top, *parts]) + "\n"


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """A table whose cells are Markdown already."""
    rule = ["---"] * len(header)
    return "\n".join(map(_row, [header, rule, *rows]))


def _row(cells: Sequence[str]) -> str:
    return "| " + " | ".join(cells) + " |"
