"""Runs Typst with only the fonts that it carries, so that each machine gives the same bytes."""

import json
import re
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import typst

from ramsfile.base.errors import RamsFileError
from ramsfile.base.words import shorten
from ramsfile.base.writing import explained
from ramsfile.model.links import Picture

_ARCHIVAL = "a-2b"
_PIXELS_PER_INCH = 200


@dataclass(frozen=True)
class Part:
    pdf: bytes
    last_page: int = 0
    positions: Mapping[str, tuple[int, float]] = field(default_factory=dict)
    """By label: its page, and its distance from the top in points."""


@contextmanager
def _compiler(files: Mapping[str, bytes]) -> Iterator[Any]:
    """For `main.typ`. The root holds nothing but `files`, so nothing else can be read."""
    with explained(Path(tempfile.gettempdir())), tempfile.TemporaryDirectory(prefix="ramsfile-") as scratch:
        for name, content in files.items():
            Path(scratch, name).write_bytes(content)
        yield typst.Compiler(str(Path(scratch, "main.typ")), root=scratch, ignore_system_fonts=True)


def compile_typst(files: Mapping[str, bytes], **options: Any) -> bytes:
    with _compiler(files) as compiler:
        return bytes(compiler.compile(**options))


def archival_pdf(files: Mapping[str, bytes], epoch: int, with_positions: bool) -> Part:
    try:
        with _compiler(files) as compiler:
            pdf = compiler.compile(pdf_standards=_ARCHIVAL, timestamp=epoch, pdf_tags=False)
            return (
                Part(pdf, *json.loads(compiler.query("<positions>", "value", one=True)))
                if with_positions
                else Part(pdf)
            )
    except typst.TypstError as error:
        cause = shorten(error.message, 300)
        raise RamsFileError(f"Typst cannot set the PDF: {cause}. The DOCX report does not need it.") from None


def as_png(picture: Picture) -> bytes:
    """Also proves that the picture is sound."""
    name = f"picture.{picture.format}"
    source = f'#set page(width: auto, height: auto, margin: 0pt)\n#image("{name}", width: 16cm)'
    try:
        return compile_typst({"main.typ": source.encode(), name: picture.content}, format="png", ppi=_PIXELS_PER_INCH)
    except typst.TypstError as error:
        raise RamsFileError(
            f"The image {picture.file} cannot be read: {shorten(error.message, 200)}. Save it again."
        ) from None


def without_glyph(characters: Iterable[str]) -> set[str]:
    """Asks Typst, which names each line that an archival PDF cannot show."""
    asked = sorted(characters)
    lines = [f'#"a\\u{{{ord(character):x}}}"\\' for character in asked]
    try:
        compile_typst({"main.typ": "\n".join(lines).encode()}, pdf_standards=_ARCHIVAL, timestamp=0)
    except typst.TypstError as error:
        return {asked[int(line) - 1] for line in re.findall(r"main\.typ:(\d+):", error.diagnostic)}
    return set()
