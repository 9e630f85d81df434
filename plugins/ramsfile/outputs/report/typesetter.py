"""Runs Typst with only the fonts that it carries, so that each machine gives the same bytes."""

import json
import re
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import typst

from ramsfile.base.errors import RamsFileError
from ramsfile.base.retrying import scratch_folder
from ramsfile.base.words import shorten
from ramsfile.base.writing import explained
from ramsfile.model.links import Picture

MAIN_FILE = "main.typ"
_ARCHIVAL = "a-2b"
_PIXELS_PER_INCH = 200
_LINE_OF_ERROR = re.compile(r"main\.typ:(\d+):")


@dataclass(frozen=True)
class Position:
    page: int
    """Its number in the whole report."""
    from_top: float
    """In points."""


@dataclass(frozen=True)
class Part:
    """Some pages of a report that is too long to set at once."""

    pdf: bytes
    last_page: int
    positions: Mapping[str, Position]
    """By label."""


def positions_in(parts: Iterable[Part]) -> dict[str, Position]:
    """The positions in all of the parts, by label."""
    positions: dict[str, Position] = {}
    for part in parts:
        positions.update(part.positions)
    return positions


def archival_pdf(files: Mapping[str, bytes], epoch: int) -> bytes:
    """`MAIN_FILE` as PDF/A, dated `epoch`."""
    with _failure_explained(), _compiler(files) as compiler:
        return _compile_archival(compiler, epoch)


def archival_part(files: Mapping[str, bytes], epoch: int) -> Part:
    """As `archival_pdf`, with the positions that the template reports."""
    with _failure_explained(), _compiler(files) as compiler:
        pdf = _compile_archival(compiler, epoch)
        last_page, reported = json.loads(compiler.query("<positions>", "value", one=True))
    positions = {label: Position(page, from_top) for label, (page, from_top) in reported.items()}
    return Part(pdf, last_page, positions)


def _compile_archival(compiler: Any, epoch: int) -> bytes:
    return bytes(compiler.compile(pdf_standards=_ARCHIVAL, timestamp=epoch, pdf_tags=False))


@contextmanager
def _failure_explained() -> Iterator[None]:
    try:
        yield
    except typst.TypstError as error:
        cause = shorten(error.message, 300)
        raise RamsFileError.saying("messages.report.typst-failed", cause=cause) from None


def as_png(picture: Picture) -> bytes:
    """Also proves that the picture is sound."""
    name = f"picture.{picture.format}"
    source = f'#set page(width: auto, height: auto, margin: 0pt)\n#image("{name}", width: 16cm)'
    try:
        with _compiler({MAIN_FILE: source.encode(), name: picture.content}) as compiler:
            return bytes(compiler.compile(format="png", ppi=_PIXELS_PER_INCH))
    except typst.TypstError as error:
        cause = shorten(error.message, 200)
        raise RamsFileError.saying("messages.report.bad-image", file=picture.file, cause=cause) from None


def without_glyph(characters: Iterable[str]) -> set[str]:
    """The characters that no font has. It asks Typst, which names each line that an archival PDF cannot show."""
    asked = sorted(characters)
    source = "\n".join(map(_trial_line, asked))
    try:
        with _compiler({MAIN_FILE: source.encode()}) as compiler:
            compiler.compile(pdf_standards=_ARCHIVAL, timestamp=0)
    except typst.TypstError as error:
        lines = _LINE_OF_ERROR.findall(error.diagnostic)
        return {asked[int(line) - 1] for line in lines}
    return set()


def _trial_line(character: str) -> str:
    """A letter, which an accent can stand on; the character by its code; and a line break."""
    code = f"{ord(character):x}"
    return '#"a\\u{' + code + '}"\\'


@contextmanager
def _compiler(files: Mapping[str, bytes]) -> Iterator[Any]:
    """For `MAIN_FILE`. The root holds nothing but `files`, so nothing else can be read."""
    with explained(Path(tempfile.gettempdir())), scratch_folder() as scratch:
        for name, content in files.items():
            Path(scratch, name).write_bytes(content)
        yield typst.Compiler(str(Path(scratch, MAIN_FILE)), root=str(scratch), ignore_system_fonts=True)
