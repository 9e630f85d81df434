"""Markdown files that have no `kind`."""

from typing import ClassVar

from ramsfile.documents.document import Document


class Page(Document, frozen=True):
    """Plain Markdown, which is published as an appendix."""

    kind: ClassVar[str] = "page"
    folder: ClassVar[str] = "appendices"


class Unreadable(Document, frozen=True):
    """A broken file that does not tell which kind it is meant to be."""

    kind: ClassVar[str] = "unreadable"
