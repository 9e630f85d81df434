"""Pieces of a generated manual page."""

from collections.abc import Iterable, Sequence


def page(title: str, source: str, *parts: str) -> str:
    return "\n\n".join([f"<!-- Generated from {source} by `python dev.py generate`. -->\n# {title}", *parts]) + "\n"


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)
