"""A register of evidence."""

from collections.abc import Mapping
from typing import ClassVar

from msgspec import Struct

from ramsfile.documents.document import Document


class RegisterEntry(Struct, frozen=True):
    title: str | None = None
    version: str | None = None
    date: str | None = None
    author: str | None = None
    description: str | None = None
    file: str | None = None
    url: str | None = None
    reference: str | None = None
    confidential: bool | None = None


class Register(Document, frozen=True):
    kind: ClassVar[str] = "evidence"

    items: Mapping[str, RegisterEntry] = {}
